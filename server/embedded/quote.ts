import type { Template } from "./types";

/** The host text on either side of new text. A few characters are enough. */
export interface Neighbours {
  before?: string;
  after?: string;
}

/** GraphQL text as it must be written inside a template, so that the host reads the same text back. */
export function quote(text: string, template: Pick<Template, "quoting">, neighbours: Neighbours = {}): string {
  switch (template.quoting) {
    case "none":
      return text;
    case "backtick":
      return text.replace(/[\\`]|\$(?=\{)/g, "\\$&");
    case "raw-backtick":
      return text.replace(/`|\$(?=\{)/g, "\\$&");
    case "julia":
      return text.replace(/[\\"$]/g, "\\$&");
    case "julia-triple":
      return text.replace(/[\\"$]/g, (char, at) => (char !== '"' || closes(text, at, neighbours) ? `\\${char}` : char));
    case "julia-raw":
      return quoteRaw(text, neighbours, () => true);
    case "julia-raw-triple":
      return quoteRaw(text, neighbours, (at) => closes(text, at, neighbours));
  }
}

/** Julia halves the backslashes before a quote, and leaves all others alone. */
function quoteRaw(text: string, { after = "" }: Neighbours, needsEscape: (at: number) => boolean): string {
  return text.replace(/\\+"?|"/g, (run, at: number) => {
    const end = at + run.length;
    if (run.endsWith('"')) return `${run.slice(0, -1).repeat(2)}${needsEscape(end - 1) ? "\\" : ""}"`;
    return end === text.length && /^\\*"/.test(after) ? run + run : run;
  });
}

/** Whether the quote at `at` could be one of three that end a triple-quoted string. */
function closes(text: string, at: number, { before = "", after = "" }: Neighbours): boolean {
  return (text.slice(at, at + 3) + after).startsWith('"""') || (at === 0 && before.endsWith('"'));
}
