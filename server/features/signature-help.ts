import { definitionAt } from "../analysis/names";
import { describe, inputSignature } from "../analysis/signatures";
import { type SyntaxToken, tokensOf, typesAt } from "../analysis/syntax-context";
import type { Span } from "../base/span";
import { isExecutable } from "../syntax/outline";
import { CLOSERS, OPENERS } from "../syntax/tokens";
import type { SourceFile } from "../workspace/model";

/** All documentation is Markdown as the schema has it, which must pass through `inertMarkdown` before it is shown. */
export interface CallSignature {
  label: string;
  documentation: string;
  /** Their spans count in `label`. */
  parameters: (Span & { documentation: string })[];
  /** Absent where the argument at the cursor is unknown, or all are written. */
  active?: number;
}

/** The field, directive or fragment whose argument list holds a host offset. */
export function signatureAt(file: SourceFile, hostOffset: number): CallSignature | undefined {
  const cursor = file.documentAt(hostOffset);
  const heading = cursor && definitionAt(cursor.document, cursor.offset)?.heading;
  if (!cursor || !heading || !isExecutable(heading)) return undefined;
  const { document, offset } = cursor;
  const tokens = tokensOf(document, heading);
  const opening = tokens.findLastIndex(({ text, end }) => end <= offset && (text === "(" || text === ")"));
  const [callee, bracket] = [tokens[opening - 1], tokens[opening]];
  if (bracket?.text !== "(" || !callee || !["field", "directive", "spread"].includes(callee.role)) return undefined;
  const types = typesAt(bracket, tokens, document);
  const inputs = types.arguments ?? [];
  if (inputs.length === 0) return undefined;

  let label = `${callee.text}(`;
  const parameters = inputs.map((input, index) => {
    if (index > 0) label += ", ";
    const start = label.length;
    label += inputSignature(input);
    return { start, end: label.length, documentation: describe(input) };
  });
  label += callee.role === "field" && types.field ? `): ${types.field.type}` : ")";
  const closing = tokens.findIndex(({ text }, index) => index > opening && text === ")");
  const inside = tokens.slice(opening + 1, closing < 0 ? undefined : closing);
  const names = inputs.map(({ name }) => name);
  const active = activeIndex(names, withValuesInHoles(inside, document.holes), offset);
  const about = callee.role === "field" ? types.field : callee.role === "directive" ? types.directive : undefined;
  return { label, parameters, documentation: about ? describe(about) : "", active: active < 0 ? undefined : active };
}

/** Arguments go by name, not by position: between two, the first that is not yet written is the likely one. */
function activeIndex(names: string[], tokens: SyntaxToken[], offset: number): number {
  const written = tokens.filter(({ role }) => role === "argument");
  const current = written.findLast(({ start }) => start <= offset);
  const own = tokens.filter(({ start }) => current && current.start <= start && start <= offset);
  const passed = own.filter(({ end }) => end <= offset);
  const depth = passed.reduce((sum, { text }) => sum + Number(OPENERS.has(text)) - Number(CLOSERS.has(text)), 0);
  const isFinished = passed.length > 2 && depth === 0 && (passed.at(-1)?.end ?? offset) < offset;
  const taken = new Set(written.map(({ text }) => text));
  if (!current || isFinished) return names.findIndex((name) => !taken.has(name));
  return names.includes(current.text)
    ? names.indexOf(current.text)
    : names.findIndex((name) => name.startsWith(current.text));
}

/** In `(first: ${n}, ti)` only a blank stand-in parses, which makes `ti` seem the value rather than the next name. */
function withValuesInHoles(tokens: SyntaxToken[], holes: readonly Span[]): SyntaxToken[] {
  return tokens.map((token, index) => {
    const colon = tokens[index - 1];
    const followsHole = colon?.text === ":" && holes.some(({ start, end }) => colon.end <= start && end < token.start);
    return followsHole && tokens[index - 2]?.role === "argument" ? { ...token, role: "argument" } : token;
  });
}
