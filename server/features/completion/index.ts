// Lists what can be written at the cursor, with one file for each kind of name. It runs at every keystroke, so it must
// never parse a whole schema. An item must never overwrite an interpolation.

import { contextOfTyping, type SyntaxContext, type SyntaxToken } from "../../analysis/syntax-context";
import type { Span } from "../../base/span";
import { isOneLine } from "../../hosts/quote";
import { STAND_IN } from "../../syntax/holes";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import { callFeaturesOf } from "../calls";
import { directives } from "./directives";
import { fields } from "./fields";
import { argumentNames, inputFields, values, variables } from "./inputs";
import { type Completions, type Item, isDeprecated } from "./item";
import { definitionKeywords, onKeyword } from "./keywords";
import { spreads } from "./spreads";
import { typeConditions, variableTypes } from "./type-names";
import { missingDeclarations } from "./variables";

export { type Completions, documentationOf, type Item, type ItemKind, isDeprecated } from "./item";

const BY_ROLE: Partial<Record<SyntaxToken["role"], (context: SyntaxContext) => Item[]>> = {
  keyword: definitionKeywords,
  on: onKeyword,
  typeCondition: typeConditions,
  variableDefinition: missingDeclarations,
  variableType: variableTypes,
  field: fields,
  directive: directives,
  argument: argumentNames,
  inputField: inputFields,
  value: values,
  variable: variables,
};

/** What can be written at an offset of a file. Undefined where GraphQL has no name to offer. */
export function complete(file: SourceFile, hostOffset: number): Completions | undefined {
  const at = file.documentAt(hostOffset);
  if (at?.document.isDerived) return callFeaturesOf(at.document)?.complete(at.document, at.offset, hostOffset);
  const context = at && contextOfTyping(at.document, at.offset);
  if (!at || !context) return undefined;
  const { document, token, previous, heading } = context;
  const start = token.role === "spread" ? startOfDots(context) : token.start;
  const span = editableSpan(document, { start, end: token.end }, hostOffset);
  if (!span) return undefined;
  const { items, isIncomplete } =
    token.role === "spread"
      ? spreads(context, document.text.slice(start, token.start), document.text.slice(token.start, at.offset))
      : { items: BY_ROLE[token.role]?.(context) ?? [], isIncomplete: token.role === "variable" };
  const fitted = isOneLine(document.template) ? items.map(onOneLine) : items;
  const real = fitted.filter(({ label }) => !label.includes(STAND_IN));
  const isValue = token.role === "value" || token.role === "variable";
  const endsLine = /^[ \t]*[\r\n]/.test(document.text.slice(token.end));
  const isSelection = token.role === "field" || token.role === "spread";
  const hasSpread = context.tokens.some(({ role }) => role === "spread");
  return {
    ...span,
    items: [...real.filter((item) => !isDeprecated(item)), ...real.filter(isDeprecated)],
    isIncomplete,
    isExpected: previous?.role === "on" || previous?.text === ":" || previous?.text === "=",
    usesIndex: token.role === "spread" || (isValue && (hasSpread || heading?.keyword === "fragment")),
    mayEndLine: hostOffset === span.end && !isOneLine(document.template) && (isSelection || endsLine),
  };
}

function onOneLine(item: Item): Item {
  return item.snippet ? { ...item, snippet: item.snippet.replace(/\n\s*/g, " ") } : item;
}

/** The dots are replaced with the name, unless a line break or an interpolation keeps them apart. */
function startOfDots({ document, previous, token }: SyntaxContext): number {
  if (!previous || !/^[ \t]*$/.test(document.text.slice(previous.end, token.start))) return token.start;
  return document.map.touchesInterpolation({ start: previous.start, end: token.start }) ? token.start : previous.start;
}

function editableSpan({ map, template, file }: GqlDocument, span: Span, cursor: number): Span | undefined {
  const isInEscape = template.parts.some(({ kind, start, end }) => kind === "escape" && start < cursor && cursor < end);
  if (isInEscape || map.touchesInterpolation(span)) return undefined;
  const { start, end } = span.start === span.end ? { start: cursor, end: cursor } : map.spanToHost(span);
  return start <= cursor && cursor <= end && !/[\r\n]/.test(file.text.slice(start, end)) ? { start, end } : undefined;
}
