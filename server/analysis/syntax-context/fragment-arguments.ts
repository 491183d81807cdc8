import type { GraphQLArgument } from "graphql";
import { resolveFragment } from "../../workspace/fragments";
import type { GqlDocument } from "../../workspace/model";
import { readTokens, rulesAround, type SyntaxToken } from "./tokens";
import { declaredVariables } from "./variables";

/** Inside `...Bits(…)`, or a client's directive to that effect: the fragment's own variables, as arguments. */
export function fragmentArguments(token: SyntaxToken, document: GqlDocument): GraphQLArgument[] | undefined {
  const client = document.file.clientSchema;
  const callee = rulesAround(token).find(({ kind }) => kind === "Arguments")?.prevState;
  const isPassing = callee?.kind === "Directive" && client.list("freeArguments").includes(callee.name ?? "");
  const spread = isPassing ? callee.prevState : callee;
  if (spread?.kind !== "FragmentSpread" || !spread.name) return undefined;
  const resolution = resolveFragment(document, spread.name);
  if (resolution.kind !== "found") return undefined;
  const { nameStart, document: home } = resolution.fragment;
  const heading = home.parsed.outline.headings.findLast(({ start }) => start <= nameStart);
  const tokens = heading ? readTokens(home.text.slice(heading.start, heading.end), heading.start) : [];
  const unknown = { description: undefined, deprecationReason: undefined, astNode: undefined, extensions: {} };
  return declaredVariables(tokens, client).flatMap(({ name, type, hasDefault }) =>
    // Only whether there is a default matters here, not its value.
    type ? { ...unknown, name, type, defaultValue: hasDefault ? null : undefined } : [],
  );
}
