// Where in a template, or in the list after it, one more fragment goes.

import { indentAt } from "../../base/lines";
import type { Span } from "../../base/span";
import type { HostFile, InclusionSite } from "../host";
import type { Template } from "../types";
import type { Insertion } from "./add-import";
import { ExpressionReader } from "./expressions";
import { type Token, textAt } from "./tokens";

/** The last of the interpolations that stand before a template's definitions, or after them. */
interface Group {
  last: Span;
  isLeading: boolean;
  /** Whether a blank line sets them apart from the definitions. */
  isApart: boolean;
}

/** Beside the template's other fragments; else where the nearest template with any has them; else at the end. */
export function interpolation({ file, template, neighbours }: InclusionSite, expression: string): Insertion {
  const { text } = file;
  const written = `\${${expression}}`;
  const body = text.slice(template.start, template.end);
  const first = template.start + (/^(?:\s*#graphql\b.*)?\s*/i.exec(body)?.[0].length ?? 0);
  const gap = body.includes("\n") ? `\n${indentAt(text, first)}` : " ";
  const own = groupIn(file, template);
  if (own) return { at: own.last.end, text: gap + written };
  const [model] = [file, ...neighbours].flatMap((each) =>
    each.scan.templates.flatMap((other) => groupIn(each, other) ?? []),
  );
  const apart = model?.isApart && gap !== " " ? `\n${gap}` : gap;
  if (model?.isLeading) return { at: first, text: written + apart };
  return { at: template.start + body.trimEnd().length, text: apart + written };
}

/** Undefined where the call is given something else than a list that is written out. */
export function listEntry(
  { file: { text }, template }: InclusionSite,
  tokens: Token[],
  expression: string,
): Insertion | undefined {
  const index = tokens.findIndex(({ end }) => end === template.end + 1);
  const hasComma = textAt(tokens, index + 1) === ",";
  const next = index + (hasComma ? 2 : 1);
  if (index < 0) return undefined;
  if (textAt(tokens, next) === ")") {
    const isOnOwnLine = /\n\s*$/.test(text.slice(tokens[index - 1]?.end, template.start - 1));
    return {
      at: template.end + 1,
      text: `,${isOnOwnLine ? `\n${indentAt(text, template.start - 1)}` : " "}[${expression}]`,
    };
  }
  if (!hasComma || textAt(tokens, next) !== "[") return undefined;
  const close = new ExpressionReader(text, tokens).closerOf(next);
  const last = tokens[close - (textAt(tokens, close - 1) === "," ? 2 : 1)];
  if (!last) return undefined;
  if (close === next + 1) return { at: last.end, text: expression };
  const isOnOwnLines = text.slice(last.end, tokens[close]?.start).includes("\n");
  return { at: last.end, text: `,${isOnOwnLines ? `\n${indentAt(text, last.start)}` : " "}${expression}` };
}

function groupIn({ text }: HostFile, { parts }: Template): Group | undefined {
  const holes = parts.filter(({ kind }) => kind === "interpolation");
  if (holes.length === 0) return undefined;
  const between = (start: number, end: number): string =>
    parts
      .filter((part) => part.kind === "text" && start <= part.start && part.end <= end)
      .map((part) => text.slice(part.start, part.end).replace(/#.*/g, "#"))
      .join("");
  const isBlank = (piece: string): boolean => !/[^\s#]/.test(piece);
  const final = holes.at(-1);
  const before = between(0, final?.start ?? 0);
  if (final && isBlank(between(final.end, text.length)) && /\}[\s#]*$/.test(before)) {
    const firstAfter = holes.find(({ end }) => isBlank(between(end, text.length))) ?? final;
    return { last: final, isLeading: false, isApart: /\n[ \t\r]*\n[ \t]*$/.test(between(0, firstAfter.start)) };
  }
  const last = holes.findLast(({ start }) => isBlank(between(0, start)));
  const after = between(last?.end ?? 0, text.length);
  // Anything else than a definition after it makes it a part of one, as in `${kind} Name { … }`.
  if (!last || !/^[\s#]*(?:query|mutation|subscription|fragment)\b/.test(after)) return undefined;
  return { last, isLeading: true, isApart: /^[ \t\r]*\n[ \t\r]*\n/.test(after) };
}
