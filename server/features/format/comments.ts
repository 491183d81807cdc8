// Prettier moves a comment that it cannot attach to a node. So it lays out the code alone, and each comment is put back
// here between the same two tokens: at the end of a line, or on a line of its own, as it was.

import { indentAt } from "../../base/lines";
import { CLOSERS, type GqlToken, OPENERS, tokensIn } from "../../syntax/tokens";

interface Comment {
  text: string;
  isOwnLine: boolean;
  followsBlankLine: boolean;
}

/** What lies between two tokens of code. The first and last of a text lack one of them. */
export interface Space {
  previous?: GqlToken;
  next?: GqlToken;
  comments: Comment[];
  endsWithBlankLine: boolean;
}

/** The spaces of a text whose lines end in "\n", in order. */
export function spacesIn(text: string): Space[] {
  let space: Space = { comments: [], endsWithBlankLine: false };
  const spaces = [space];
  let read = 0;
  for (const token of tokensIn(text)) {
    const before = text.slice(read, token.start);
    const followsBlankLine = /\n[ \t]*\n/.test(before);
    read = token.end;
    if (token.kind === "comment") {
      const isOwnLine = !space.previous || before.includes("\n");
      space.comments.push({ text: token.text.trimEnd(), isOwnLine, followsBlankLine });
      continue;
    }
    space.next = token;
    space.endsWithBlankLine = followsBlankLine;
    space = { previous: token, comments: [], endsWithBlankLine: false };
    spaces.push(space);
  }
  return spaces;
}

/** Puts the comments of `written` into Prettier's output. `margin` starts each line, and `unit` is one level more. */
export function restoreComments(printed: string, written: readonly Space[], margin: string, unit: string): string {
  const isSeparator = (space: Space | undefined): boolean => /^[|&]$/.test(space?.next?.text ?? "");
  let result = "";
  let copied = 0;
  let index = 0;
  let isAfterAdded = false;
  for (const space of spacesIn(printed)) {
    if (isAfterAdded) {
      isAfterAdded = false;
      continue;
    }
    // Prettier adds or drops the `|` or `&` before the first of a list.
    isAfterAdded = isSeparator(space) && !isSeparator(written[index]);
    const count = isSeparator(written[index]) && !isSeparator(space) ? 2 : 1;
    const sources = written.slice(index, index + count);
    index += count;
    const comments = sources.flatMap((source) => source.comments);
    // Under `# prettier-ignore`, the comments were copied with the code.
    if (comments.length === 0 || space.comments.length > 0) continue;
    const filled = { ...space, comments, endsWithBlankLine: sources.at(-1)?.endsWithBlankLine ?? false };
    result += printed.slice(copied, space.previous?.end ?? 0) + textOf(filled, printed, margin, unit);
    copied = space.next?.start ?? printed.length;
  }
  return result + printed.slice(copied);
}

function textOf(space: Space, printed: string, margin: string, unit: string): string {
  const { previous, next, comments } = space;
  const isClosing = CLOSERS.has(next?.text ?? "");
  const isOpening = !previous || OPENERS.has(previous.text);
  let indent = next ? indentAt(printed, next.start) : margin;
  const laidOut = printed.slice(previous?.end, next?.start);
  // A comment cuts this line in two.
  const isCut = previous && next && !laidOut.includes("\n");
  if (isCut && !isClosing && next.text !== "{") indent += unit;
  const lines = comments.map(({ text, isOwnLine, followsBlankLine }, index) => {
    if (index === 0 && !isOwnLine) return ` ${text}`;
    const blank = followsBlankLine && !(index === 0 && isOpening) ? "\n" : "";
    return `${blank}\n${indent}${isClosing ? unit : ""}${text}`;
  });
  // Where no comment has a line of its own, Prettier has decided on the blank line.
  const isSpaced = comments.some(({ isOwnLine }) => isOwnLine) ? space.endsWithBlankLine : laidOut.includes("\n\n");
  return `${lines.join("")}${isSpaced && !isClosing ? "\n" : ""}\n${indent}`;
}
