// Reads and writes imports that bring in only types: `import type { … }` and JSDoc's `@import { … }`.

import { indentAt } from "../../base/lines";
import type { Span } from "../../base/span";
import type { HostFile } from "../host";
import type { Import } from "../types";

/** Its span is the whole statement or comment. */
export interface TypeImport extends Span {
  specifier: string;
  names: Import["names"];
  isComment: boolean;
}

const CLAUSE = String.raw`\{([\w$\s,\u0080-\uffff]*)\}\s*from\s*["']([^"'\n]+)["']`;
const TYPE_IMPORT = new RegExp(String.raw`\bimport\s+type\s*${CLAUSE};?|/\*\*\s*@import\s*${CLAUSE};?\s*\*/`, "g");
const WIDTH = 80;

export function typeImports({ text, scan }: HostFile): TypeImport[] {
  return [...text.matchAll(TYPE_IMPORT)].flatMap((match) => {
    const span = { start: match.index, end: match.index + match[0].length };
    const isComment = match[3] !== undefined;
    // One that is commented out, or quoted, is none.
    if (!isComment && !scan.imports().some(({ start }) => span.start < start && start < span.end)) return [];
    return { ...span, specifier: match[2] ?? match[4] ?? "", names: namesIn(match[1] ?? match[3] ?? ""), isComment };
  });
}

/** Reads what stands between an import's braces. */
export function namesIn(clause: string): Import["names"] {
  return clause.split(",").flatMap((item) => {
    const [imported = "", local = imported] = item
      .replace(/^\s*type\s+/, "")
      .trim()
      .split(/\s+as\s+/);
    return imported ? { imported, local } : [];
  });
}

/** How a file writes its imports. `space` stands inside braces, and `end` ends the statement. */
export function importStyle({ text, scan }: HostFile): { quote: string; space: string; end: string } {
  const [model] = scan.imports();
  const quote = model ? text.charAt(model.end) : (/["']/.exec(text.slice(scan.scripts()[0]?.start))?.[0] ?? '"');
  const hasSemicolon = model ? /^.\)?;/.test(text.slice(model.end, model.end + 3)) : /;[ \t]*\r?$/m.test(text);
  const space = /^\s*import (?:type )?\{\w/m.test(text) ? "" : " ";
  return { quote, space, end: hasSemicolon ? ";" : "" };
}

/** The statement, with the quotes, semicolons, spacing and indentation of the file's own imports. */
export function printTypeImport(
  file: HostFile,
  { names, specifier, isComment }: Omit<TypeImport, keyof Span>,
  indent: string,
): string {
  const { text } = file;
  const { quote, space, end } = importStyle(file);
  const items = names.map(({ imported, local }) => (imported === local ? local : `${imported} as ${local}`));
  const from = `from ${quote}${specifier.replaceAll(quote, `\\${quote}`)}${quote}`;
  const clause = `{${space}${items.join(", ")}${space}} ${from}`;
  if (isComment) return `/** @import ${clause} */`;
  const line = `import type ${clause}${end}`;
  if (items.length === 1 || indent.length + line.length <= WIDTH) return line;
  const firstNested = /[{(`]\r?\n[ \t]+\S/.exec(text);
  const nested = firstNested ? indentAt(text, firstNested.index + firstNested[0].length) : "";
  const unit = nested.slice(firstNested ? indentAt(text, firstNested.index).length : 0) || "  ";
  return `import type {\n${items.map((item) => `${indent}${unit}${item},\n`).join("")}${indent}} ${from}${end}`;
}

/** Every module that the file names, also in JSDoc. Each span is the specifier, without its quotes. */
export function specifiersIn({ text, scan }: HostFile): (Span & { specifier: string })[] {
  const inComments = text.matchAll(/(?:@import\b[^"'@]*?from\s*|\bimport\()["']([^"'\n]+)(?=["'])/g);
  const all = [...inComments].map(({ 0: whole, 1: specifier = "", index }) => {
    const end = index + whole.length;
    return { specifier, start: end - specifier.length, end };
  });
  return [...new Map([...all, ...scan.imports()].map((each) => [each.start, each])).values()];
}
