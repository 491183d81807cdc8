// Offers a variable that does not exist yet, together with the edit that declares it. The operation is being typed, so
// only its header has to parse.

import { Kind, type OperationDefinitionNode, Source } from "graphql";
import { editIn } from "../../analysis/edits";
import { type Spreader, spreadersOf } from "../../analysis/spreaders";
import {
  headingsOf,
  isInHeader,
  nameOf,
  type SyntaxContext,
  type SyntaxToken,
  tokensOf,
} from "../../analysis/syntax-context";
import { freeName } from "../../base/free-name";
import type { Edit } from "../../base/span";
import { isStandIn } from "../../schema/type-builder";
import { parseDefinitions } from "../../syntax/parser";
import { resolveFragment } from "../../workspace/fragments";
import type { GqlDocument } from "../../workspace/model";
import { declare, typeAt } from "../actions/variables";
import type { Item } from "./item";
import { variableItem } from "./variables";

/** One named after its place, or as the user has begun to name it. Empty where it could not be declared. */
export function newVariable(context: SyntaxContext): Item[] {
  const { document, token, types } = context;
  if (document.isDerived || types.isConstant || !types.inputType || isStandIn(types.inputType)) return [];
  const operations = declarersOf(context);
  if (operations.length === 0) return [];
  const taken = namesInUse(context, operations);
  const proposed = unusedName(namesFor(context), taken);
  const typed = token.role === "variable" ? nameOf(token) : "";
  // An editor ranks a whole match first, so the start of another name must not become a name of its own.
  const isOwnName = ![proposed, ...taken].some((each) => each.toLowerCase().startsWith(typed.toLowerCase()));
  const type = typeAt(types.inputType, types.isOneOfMember ? types.inputObject : undefined);
  return [isOwnName ? typed : proposed].flatMap((name) => {
    const edits = operations.map((operation) => declaration(operation, `$${name}: ${type}`));
    if (!edits.every((edit) => edit !== undefined)) return [];
    return { ...variableItem(context, `$${name}`, `$${name}`, `${type} (new variable)`), edits: () => edits };
  });
}

/** For a fragment, the operations that spread it, unless one is in another file, which a completion cannot edit. */
function declarersOf({ document, heading }: SyntaxContext): Spreader[] {
  if (!heading) return [];
  if (heading.keyword !== "fragment") return [{ document, heading }];
  const all = spreadersOf(document, heading.name).filter((each) => each.heading.keyword !== "fragment");
  if (all.some((each) => each.document.file.path !== document.file.path)) return [];
  return all.filter((one, index) => index === all.findIndex((other) => isSame(one, other)));
}

function isSame(one: Spreader, other: Spreader): boolean {
  return one.document === other.document && one.heading.start === other.heading.start;
}

/** What the operations and their fragments declare or use, but for the word being typed. */
function namesInUse(context: SyntaxContext, operations: Spreader[]): Set<string> {
  const names = new Set<string>();
  const seen = new Set<string>();
  const definitions = [...operations];
  for (const { document, heading } of definitions) {
    for (const token of tokensOf(document, heading)) {
      if (document === context.document && token.start === context.token.start) continue;
      if (token.text.startsWith("$")) names.add(nameOf(token));
      if (token.role !== "spread" || seen.has(token.text)) continue;
      seen.add(token.text);
      definitions.push(...fragmentNamed(document, token.text));
    }
  }
  return names;
}

function fragmentNamed(from: GqlDocument, name: string): Spreader[] {
  const resolution = resolveFragment(from, name);
  const document = resolution.kind === "found" ? resolution.fragment.document : from;
  return headingsOf(document)
    .filter((heading) => heading.keyword === "fragment" && heading.name === name)
    .map((heading) => ({ document, heading }));
}

/** Best first: `code`, then `countryCode`. */
function namesFor({ types: { input, listInput, directive, field } }: SyntaxContext): [string, string] {
  const joined = (first: string, second: string): string => first + second.replace(/^./, (all) => all.toUpperCase());
  const name = input?.name ?? singular(listInput?.name ?? "items");
  if (directive && name === "if") {
    const condition = joined(directive.name, field?.name ?? "fragment");
    return [condition, condition];
  }
  return [name, joined(directive?.name ?? field?.name ?? "other", name)];
}

function singular(name: string): string {
  return /[^sui]s$/.test(name) ? name.replace(/ies$/, "y").replace(/s$/, "") : `${name}Item`;
}

function unusedName([plain, qualified]: [string, string], taken: Set<string>): string {
  return taken.has(plain) ? freeName(qualified, taken) : plain;
}

function declaration({ document, heading }: Spreader, text: string): Edit | undefined {
  const tokens = tokensOf(document, heading);
  const header = tokens.filter(isInHeader);
  const [open, close] = header.slice(-2);
  if (open?.text === "(" && close?.text === ")") return editIn(document, { start: open.end, end: open.end }, text);
  const operation = parseHeader(document, header, tokens);
  const change = operation && declare(document, operation, [text]);
  return change && editIn(document, change, change.text);
}

/** With a made-up selection in place of the unfinished one. */
function parseHeader(
  document: GqlDocument,
  header: SyntaxToken[],
  tokens: SyntaxToken[],
): OperationDefinitionNode | undefined {
  const start = (header[0] ?? tokens.find(({ text }) => text === "{"))?.start;
  if (start === undefined) return undefined;
  const text = `${document.text.slice(0, header.at(-1)?.end ?? start)}{ a }`;
  const [node] = parseDefinitions(new Source(text), { start, end: text.length }).definitions;
  return node?.kind === Kind.OPERATION_DEFINITION ? node : undefined;
}
