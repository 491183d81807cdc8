import { dialectsUsing } from "../../syntax/dialects";
import type { Expression, Import, Part, Scan, Scope, ScriptRegion, Template } from "../types";
import { literalParts } from "./escapes";
import { ExpressionReader } from "./expressions";
import { isCommonJs, readImports } from "./imports";
import { mayHoldDocuments, tagsAmong } from "./labels";
import { readScope } from "./scope";
import { tokenize } from "./tokenizer";
import { type Token, textAt } from "./tokens";

/** Scans the stretches of a file that are JavaScript or TypeScript, as one module. */
export function scanScripts(text: string, tags: readonly string[], regionsOf: (text: string) => ScriptRegion[]): Scan {
  let names = tagsAmong([], tags);
  const read = (skims: boolean): Token[] => {
    const blocks = regionsOf(text).map((region) => tokenize(text, region, region.jsx, names, skims));
    return blocks.length === 1 && blocks[0] ? blocks[0] : blocks.flat();
  };
  const templates: Template[] = [];
  let scope: Scope | undefined;
  let opening: Scope | undefined;
  let imports: Import[] | undefined;
  let commonJs: boolean | undefined;
  if (mayHoldDocuments(text, tags)) {
    let tokens = read(true);
    imports = readImports(text, tokens);
    const known = names.size;
    names = tagsAmong(imports, tags);
    // A tag that is imported under another name is known only now.
    if (names.size > known) tokens = read(true);
    const isRaw = dialectsUsing(imports.map(({ specifier }) => specifier)).some((dialect) => dialect.readsRawText);
    collectTemplates(text, tokens, isRaw, templates);
    // The tokens are too many to keep, so what is sure to be needed of the scope is read now.
    if (templates.some(refersToHost)) opening = readScope(text, tokens, templates);
  }
  return {
    templates,
    opening,
    scope: (): Scope => (scope ??= readScope(text, read(false), templates)),
    imports: (): Import[] => (imports ??= readImports(text, read(true))),
    scripts: (): ScriptRegion[] => regionsOf(text),
    isCommonJs: (): boolean => (commonJs ??= isCommonJs(read(false))),
  };
}

function refersToHost(template: Template): boolean {
  return template.listed.length > 0 || template.parts.some((part) => part.kind === "interpolation");
}

function collectTemplates(text: string, tokens: Token[], isRaw: boolean, found: Template[]): void {
  const reader = new ExpressionReader(text, tokens);
  tokens.forEach((token, index) => {
    if (!token.template) return;
    const { label, closed, interpolations } = token.template;
    if (label) {
      const span = { start: token.start + 1, end: closed ? token.end - 1 : token.end };
      let at = span.start;
      const parts = interpolations.flatMap(({ start, end, tokens: inner }): Part[] => {
        const before = literalParts(text, at, start, isRaw);
        at = end;
        return [
          ...before,
          { kind: "interpolation", start, end, expression: new ExpressionReader(text, inner).read(0) },
        ];
      });
      found.push({
        ...span,
        quoting: isRaw ? "raw-backtick" : "backtick",
        parts: parts.concat(literalParts(text, at, span.end, isRaw)),
        closed,
        ...(label.form !== "tag" && textAt(tokens, index + 1) === "+" && { isContinued: true }),
        isString: label.form === "comment",
        name: nameBefore(reader, label.first),
        listed: label.form === "call" ? listedAfter(reader, index) : [],
      });
    }
    for (const interpolation of interpolations) collectTemplates(text, interpolation.tokens, isRaw, found);
  });
}

function nameBefore(reader: ExpressionReader, first: number): string | undefined {
  const { tokens } = reader;
  if (textAt(tokens, first - 1) === ":") {
    return [",", "{"].includes(textAt(tokens, first - 3)) ? reader.keyAt(first - 2) : undefined;
  }
  if (textAt(tokens, first - 1) !== "=") return undefined;
  // The name may be followed by a type.
  for (let at = first - 2; at > first - 64 && at > 0 && textAt(tokens, at) !== "="; at--) {
    const declared = ["const", "let", "var"].includes(textAt(tokens, at - 1));
    if (declared && textAt(tokens, at + 1) === ":") return reader.keyAt(at);
  }
  return reader.keyAt(first - 2);
}

function listedAfter(reader: ExpressionReader, index: number): Expression[] {
  if (textAt(reader.tokens, index + 1) !== "," || textAt(reader.tokens, index + 2) !== "[") return [];
  return reader.items(index + 2).map((start) => reader.read(start));
}
