import type { Span } from "../base/span";
import { CLOSERS, isUnclosed, OPENERS, tokensIn } from "./tokens";

/** What an interpolation of unknown value seems to stand for, judged by the text around it. */
export type HoleRole =
  /** Whole definitions, between others. */
  | "definitions"
  /** Inside a string or a comment. */
  | "text"
  /** Anything inside a definition: selections, names, arguments, values, directives. */
  | "syntax";

/** An interpolation of unknown value. Its span is that of the stand-in text that replaces it. */
export interface Hole extends Span {
  role: HoleRole;
}

/** Starts each name that we write in place of an unknown interpolation (a hole), so that the text parses. */
export const STAND_IN = "gqlens__";

export interface HoleGuess {
  role: HoleRole;
  /** Stand-in texts, the most likely first. */
  fillers: string[];
}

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
    for (const token of tokensIn(text)) {
      if (token.end === text.length && (token.kind === "comment" || isUnclosed(token))) this.pending = token.text;
      if (token.kind === "comment") continue;
      if (OPENERS.has(token.text)) this.open.push(token.text);
      else if (CLOSERS.has(token.text)) this.open.pop();
      if (this.open.length === 0) this.inHeader = token.text !== "}";
      this.last = token.text;
    }
  }

  isBetweenDefinitions(): boolean {
    return this.open.length === 0 && !this.inHeader && !this.pending;
  }

  /** Guesses what a hole here stands for. `after` is the text that follows, and `index` makes its stand-in unique. */
  surroundings(after: string, index: number): HoleGuess {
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
    const first = (filler: string): HoleGuess => ({ role: "syntax", fillers: [filler, ...all] });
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
