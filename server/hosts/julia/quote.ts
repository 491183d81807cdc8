import type { Escaper, Neighbours } from "../host";

export const QUOTINGS: Record<string, Escaper> = {
  julia: (text) => text.replace(/[\\"$]/g, "\\$&"),
  "julia-triple": (text, neighbours) =>
    text.replace(/[\\"$]/g, (char, at) => (char !== '"' || closes(text, at, neighbours) ? `\\${char}` : char)),
  "julia-raw": (text, neighbours) => quoteRaw(text, neighbours, () => true),
  "julia-raw-triple": (text, neighbours) => quoteRaw(text, neighbours, (at) => closes(text, at, neighbours)),
};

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
