import { parse, print, visit } from "graphql";

export interface Undeferred {
  document: string;
  /** The variables that only the removed directives used. */
  unsent: string[];
}

/**
 * A server's document without `@defer` and `@stream`, so that the same data comes in one response. Undefined where it
 * has neither.
 */
export function undeferred(document: string): Undeferred | undefined {
  if (!/@(?:defer|stream)\b/.test(document)) return undefined;
  const written = parse(document, { noLocation: true });
  const used = new Set<string>();
  const whole = visit(written, {
    Directive: ({ name }) => (name.value === "defer" || name.value === "stream" ? null : undefined),
    Variable: ({ name }, key) => void (key !== "variable" && used.add(name.value)),
  });
  if (whole === written) return undefined;
  const unsent: string[] = [];
  const sent = visit(whole, {
    VariableDefinition({ variable: { name } }) {
      if (used.has(name.value)) return undefined;
      unsent.push(name.value);
      return null;
    },
  });
  return { document: print(sent), unsent };
}
