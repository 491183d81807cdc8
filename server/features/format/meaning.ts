import { print } from "graphql";
import { STAND_IN } from "../../syntax/holes";
import { tokensIn } from "../../syntax/tokens";
import type { GqlDocument } from "../../workspace/model";

const NUMBERED_STAND_IN = new RegExp(`${STAND_IN}\\d+`, "g");

/** All that formatting must keep of a document: its tree, comments and interpolations. */
export function meaningOf({ file, template, text, ast, parsed }: GqlDocument): string {
  const comments = tokensIn(text).flatMap((token) => (token.kind === "comment" ? token.text.trimEnd() : []));
  const interpolations = template.parts.flatMap(({ kind, start, end }) =>
    kind === "interpolation" ? file.text.slice(start, end) : [],
  );
  const meaning = [print(ast), parsed.errors.length, comments, interpolations];
  // Stand-ins are numbered by their place among a template's parts, which shifts when formatting drops an escape.
  return JSON.stringify(meaning).replace(NUMBERED_STAND_IN, STAND_IN);
}
