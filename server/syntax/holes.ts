import type { Span } from "../base/span";

/** What an interpolation of unknown value seems to stand for, judged by the text around it. */
export type HoleRole =
  /** Whole definitions, between others. */
  | "definitions"
  /** Inside a string or a comment. */
  | "text"
  /** Anything inside a definition: selections, names, arguments, values, directives. */
  | "syntax";

/** Its span is that of the stand-in text. */
export interface Hole extends Span {
  role: HoleRole;
}

export const STAND_IN = "gqlens__";

export interface Surroundings {
  role: HoleRole;
  /** Stand-in texts, the most likely first. */
  fillers: string[];
}

const TOKEN = /"""(?:\\"""|[\s\S])*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|#.*|\.\.\.|\w+|[^\s,]/g;

/** Reads GraphQL text piece by piece, and says what may come next. */
export class ContextReader {
  private readonly open: string[] = [];
  private last = "";
  /** A string or comment that the next piece continues. */
  private pending = "";
  private inHeader = false;
  private tail = "";

  read(piece: string): void {
    const text = this.pending + piece;
    this.pending = "";
    this.tail = (this.tail + piece).slice(-80);
    for (const match of text.matchAll(TOKEN)) {
      const [token] = match;
      if (match.index + token.length === text.length && isUnfinished(token)) this.pending = token;
      if (token.startsWith("#")) continue;
      if (token === "{" || token === "(" || token === "[") this.open.push(token);
      else if (token === "}" || token === ")" || token === "]") this.open.pop();
      if (this.open.length === 0) this.inHeader = token !== "}";
      this.last = token;
    }
  }

  isBetweenDefinitions(): boolean {
    return this.open.length === 0 && !this.inHeader && !this.pending;
  }

  /** `after` is the text that follows, and `index` keeps stand-ins apart. */
  surroundings(after: string, index: number): Surroundings {
    const name = `${STAND_IN}${index}`;
    if (this.pending) return { role: "text", fillers: [name] };
    const pair = ` ${name}:${name} `;
    const all = [
      name,
      " ",
      pair,
      `{${name}}`,
      ` $${name}:${name} `,
      `:${name} `,
      "0",
      ` on ${name} `,
      ` ${name} on ${name} `,
    ];
    const first = (filler: string): Surroundings => ({ role: "syntax", fillers: [filler, ...all] });
    if (this.isBetweenDefinitions()) {
      const header = /^\s*\{/.test(after) && !/^\s*\n/.test(after);
      return { role: "definitions", fillers: [header ? `query ${name}` : " ", "query ", `query ${name}`] };
    }
    const next = after.trimStart().charAt(0);
    const glued = /\w$/.test(this.tail) || /^\w/.test(after);
    // A blank here would make the next argument's name this one's value.
    if (this.last === ":" && next !== ":") return { role: "syntax", fillers: [name] };
    if (glued || [":", "$", "@", "...", "=", "on"].includes(this.last) || next === ":") return first(name);
    const inValue = this.open.includes("(");
    if (inValue && this.open.at(-1) !== "[") return first(this.open.length === 1 ? ` $${name}:${name} ` : pair);
    // `field ${directives} {`: the selections belong to the field, and can be checked.
    const followsField = /[\w)][ \t]+$/.test(this.tail) || this.tail.endsWith(")");
    return first(followsField && next === "{" && this.open.length > 0 ? " " : name);
  }
}

function isUnfinished(token: string): boolean {
  if (token.startsWith('"""')) return token.length < 6 || !token.endsWith('"""');
  return token.startsWith("#") || (token.startsWith('"') && !/^"(?:\\.|[^"\\])*"$/.test(token));
}
