// A change to one of the user's files: its result, its diff, and writing it without losing anything.
import { UserError } from "../../base/errors";
import type { Disk } from "../../base/platform";
import type { Edit } from "../../base/span";
import { applyReplacements } from "../../config/edit";

export interface FileChange {
  path: string;
  /** Absent for a new file. */
  before?: string;
  /** In order. */
  edits: Edit[];
}

/** Whole lines that replace others. `line` counts from zero, in the old text. */
interface Block {
  line: number;
  removed: string[];
  added: string[];
}

const CONTEXT = 2;

export function textAfter({ before = "", edits }: FileChange): string {
  return applyReplacements(before, edits);
}

/** Throws a `UserError`, and writes nothing, unless the file's bytes are those that the change was made for. */
export function writeChange(disk: Disk, change: FileChange): void {
  const bytes = disk.readBytes(change.path);
  const { before } = change;
  const mark = ["", "\uFEFF"].find((each) =>
    before === undefined ? !bytes : bytes?.equals(Buffer.from(each + before)),
  );
  if (mark === undefined)
    throw new UserError("It has unsaved or newer changes, or is not UTF-8. Save it as UTF-8, and adopt again.");
  disk.writeText(change.path, mark + textAfter(change));
}

/** In the unified format, which `git apply` takes. */
export function diffOf(change: FileChange, name: string): string {
  const old = linesOf(change.before ?? "");
  const hunks: Block[][] = [];
  for (const block of blocksOf(change, old)) {
    const last = hunks.at(-1)?.at(-1);
    if (last && block.line - last.line - last.removed.length <= 2 * CONTEXT) hunks.at(-1)?.push(block);
    else hunks.push([block]);
  }
  const signed = (sign: string, lines: string[]): string[] =>
    lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`));
  let shift = 0;
  const texts = hunks.map((blocks) => {
    const from = Math.max(0, (blocks[0]?.line ?? 0) - CONTEXT);
    let at = from;
    const body = blocks.flatMap(({ line, removed, added }) => {
      const same = old.slice(at, line);
      at = line + removed.length;
      return [...signed(" ", same), ...signed("-", removed), ...signed("+", added)];
    });
    body.push(...signed(" ", old.slice(at, at + CONTEXT)));
    const [was = 0, is = 0] = ["+", "-"].map((other) => body.filter((line) => !line.startsWith(other)).length);
    const heading = `@@ -${was > 0 ? from + 1 : 0},${was} +${from + shift + 1},${is} @@\n`;
    shift += is - was;
    return heading + body.join("");
  });
  return `--- ${change.before === undefined ? "/dev/null" : `a/${name}`}\n+++ b/${name}\n${texts.join("")}`;
}

function blocksOf({ before = "", edits }: FileChange, old: string[]): Block[] {
  const lineAt = (offset: number): number => before.slice(0, offset).split("\n").length - 1;
  const groups: { first: number; last: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const group = groups.at(-1);
    if (group && lineAt(edit.start) <= group.last) Object.assign(group, { last: lineAt(edit.end) }).edits.push(edit);
    else groups.push({ first: lineAt(edit.start), last: lineAt(edit.end), edits: [edit] });
  }
  return groups.map(({ first, last, edits: own }) => {
    const offset = old.slice(0, first).join("").length;
    const removed = old.slice(first, last + 1);
    const moved = own.map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }));
    const block = { line: first, removed, added: linesOf(applyReplacements(removed.join(""), moved)) };
    const { added } = block;
    for (; removed.length > 0 && removed[0] === added[0]; block.line++)
      for (const each of [removed, added]) each.shift();
    while (removed.length > 0 && removed.at(-1) === added.at(-1)) for (const each of [removed, added]) each.pop();
    return block;
  });
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
