import { constantCase, uniqueName } from "../../base/naming";
import type { Declaration, DeclarationSite } from "../host";
import type { Module } from "../types";
import { tagFor } from "./choose-tag";
import { tagsAmong } from "./labels";
import { statementSlot } from "./statement-slot";
import { tokenize } from "./tokenizer";

/** The lines that open and close a new script block in a component that has none. */
export type ScriptWrapper = readonly [open: string, close: string];

/** A constant that holds the operation, written as the file writes its others. */
export function declareInScript(site: DeclarationSite, wrapper?: ScriptWrapper): Declaration {
  const { file, offset, operationName, unit } = site;
  const { text, path, scan } = file;
  const regions = scan
    .scripts()
    .filter(({ rank }) => rank > 0)
    .sort((one, other) => one.rank - other.rank);
  const region = regions.find(({ start, end }) => start <= offset && offset <= end) ?? regions.at(-1);
  const tokens = region ? tokenize(text, region, tagsAmong(scan.imports(), file.tags), false) : [];
  const isCommonJs = path.endsWith(".cjs") || scan.isCommonJs();
  const tag = tagFor(site, !isCommonJs);
  const semicolon = tokens.length === 0 || /;[ \t]*\r?$/m.test(text.slice(region?.start, region?.end)) ? ";" : "";
  const importLine = tag.importLine && tag.importLine + semicolon;
  const constant = `const ${constantName(file, operationName)} = ${tag.opening}`;
  const { quoting } = tag;
  if (!region) {
    const [open = "", close = ""] = wrapper ?? [];
    return {
      at: 0,
      indent: "",
      within: { start: 0, end: text.length },
      opening: `${open}\n${importLine ? `${importLine}\n\n` : ""}${constant}`,
      closing: `${tag.closing}${semicolon}\n${close}`,
      quoting,
      edits: [],
    };
  }
  const { isTopLevel, needsSemicolon, importAt, ...slot } = statementSlot(text, tokens, region, offset, unit);
  const closing = tag.closing + (needsSemicolon ? ";" : semicolon);
  const opening = isTopLevel && !wrapper && !isCommonJs ? `export ${constant}` : constant;
  if (!importLine) return { ...slot, opening, closing, quoting, edits: [] };
  if (text.slice(importAt.at, slot.at).trim() === "" && importAt.isFirst)
    return { ...slot, opening: `${importLine}\n\n${slot.indent}${opening}`, closing, quoting, edits: [] };
  const line = importAt.at === 0 ? `${importLine}\n\n` : `\n${importAt.indent}${importLine}`;
  return { ...slot, opening, closing, quoting, edits: [{ path, start: importAt.at, end: importAt.at, text: line }] };
}

/** BOOK_LIST, or bookListDocument in a file that names its documents so. */
function constantName({ text, scan }: Module, operationName: string): string {
  const isCamel = scan.templates.some(({ name }) => name && /[a-z]/.test(name));
  const name = isCamel
    ? `${operationName.charAt(0).toLowerCase()}${operationName.slice(1)}Document`
    : constantCase(operationName);
  const words = new Set(text.match(/[\w$]+/g));
  return uniqueName(name, (each) => words.has(each) || each === "URL" || each === "JSON");
}
