export type Env = Readonly<Record<string, string | undefined>>;

export interface Expansion {
  /** References to unset variables stay as written. */
  text: string;
  /** `text` with references in place of the environment's values. */
  masked: string;
  /** What was taken from the environment. */
  values: string[];
  unset: string[];
}

/** Expands `${VAR}` and `${VAR:default}`. Without an environment, only defaults apply. An empty variable is unset. */
export function expand(written: string, env: Env | undefined): Expansion {
  const result: Expansion = { text: "", masked: "", values: [], unset: [] };
  const append = (text: string, masked = text): void => {
    result.text += text;
    result.masked += masked;
  };
  let rest = written;
  for (let reference = nextReference(rest); reference; reference = nextReference(rest)) {
    const { start, end, name, fallback } = reference;
    const value = env?.[name];
    append(rest.slice(0, start));
    rest = rest.slice(end);
    if (value) {
      append(value, `\${${name}}`);
      result.values.push(value);
    } else if (fallback !== undefined) {
      // A default may hold references of its own.
      rest = fallback + rest;
    } else {
      append(`\${${name}}`);
      result.unset.push(name);
    }
  }
  append(rest);
  return result;
}

export function describeUnset(names: readonly string[], env: Env | undefined): string {
  const unique = [...new Set(names)];
  const list = unique.join(", ");
  if (!env) return `Variables (${list}) are not expanded in Restricted Mode. Trust the workspace to use them.`;
  const where = "in the environment, or in a .env file beside the configuration";
  return unique.length > 1
    ? `The variables ${list} are not set. Set them ${where}.`
    : `The variable ${list} is not set. Set it ${where}.`;
}

interface Reference {
  start: number;
  end: number;
  name: string;
  fallback?: string;
}

function nextReference(text: string): Reference | undefined {
  const match = /\$\{\s*(?:env:(?=\w+\}))?([A-Za-z_]\w*)\s*([:}])/.exec(text);
  if (!match) return undefined;
  const [head, name = "", stop] = match;
  const after = match.index + head.length;
  if (stop === "}") return { start: match.index, end: after, name };
  for (let index = after, depth = 1; index < text.length; index++) {
    if (text[index] === "{") depth++;
    if (text[index] === "}" && --depth === 0) {
      // `:-` is the shell's spelling; graphql-config allows quotes around a default.
      const fallback = text
        .slice(after, index)
        .trim()
        .replace(/^-/, "")
        .replace(/^(["'])(.*)\1$/, "$2");
      return { start: match.index, end: index + 1, name, fallback };
    }
  }
  return undefined;
}
