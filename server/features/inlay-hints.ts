import { type DocumentDefinition, definitionsOf } from "../analysis/names";
import { tokensOf, typesAt } from "../analysis/syntax-context";
import type { Span } from "../base/span";
import { isExecutable } from "../syntax/outline";
import type { SourceFile } from "../workspace/model";

export interface Hint {
  /** In the host file. */
  offset: number;
  label: string;
}

/** The type of each field in a span of the host, placed after the field's arguments. */
export function hintsIn(file: SourceFile, { start, end }: Span): Hint[] {
  const overlaps = (span: Span): boolean => span.start <= end && start <= span.end;
  return file.documents
    .filter(({ template }) => overlaps(template))
    .flatMap(definitionsOf)
    .filter(({ document, heading }) => isExecutable(heading) && overlaps(document.map.spanToHost(heading)))
    .flatMap(hintsFor)
    .filter(({ offset }) => start <= offset && offset <= end);
}

function hintsFor({ document, heading }: DocumentDefinition): Hint[] {
  const tokens = tokensOf(document, heading);
  return tokens.flatMap((token, index) => {
    if (token.role !== "field" || document.map.touchesInterpolation(token)) return [];
    const field = document.file.clientSchema.fieldOf(typesAt(token, tokens, document).parentType, token.text);
    const last = tokens[index + 1]?.text === "(" ? tokens.slice(index).find(({ text }) => text === ")") : token;
    return field && last ? { offset: document.map.spanToHost(last).end, label: `: ${field.type}` } : [];
  });
}
