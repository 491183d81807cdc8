import { print, TokenKind } from "graphql";
import { STAND_IN } from "../../syntax/holes";
import type { GqlDocument } from "../../workspace/model";
import { tokensOf } from "./tokens";

const NUMBERED_STAND_IN = new RegExp(`${STAND_IN}\\d+`, "g");

/** All that formatting must keep of a document: its tree, comments and interpolations. */
export function meaningOf({ file, template, text, ast, parsed }: GqlDocument): string {
  // Prettier may put two comments on one line.
  const comments = tokensOf(text)
    .flatMap(({ kind, value }) => (kind === TokenKind.COMMENT ? value.split("#") : []))
    .map((comment) => comment.trimEnd());
  const interpolations = template.parts.flatMap(({ kind, start, end }) =>
    kind === "interpolation" ? file.text.slice(start, end) : [],
  );
  const meaning = [print(ast), parsed.errors.length, comments.sort(), interpolations];
  // The numbers count escapes too, and one that stood for white space is gone.
  return JSON.stringify(meaning).replace(NUMBERED_STAND_IN, STAND_IN);
}
