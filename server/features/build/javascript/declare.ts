import { tagsIn } from "../../../embedded/javascript/labels";
import type { ScriptRegion } from "../../../embedded/javascript/language";
import { tokenize } from "../../../embedded/javascript/tokenizer";
import type { SourceFile } from "../../../project/source-file";
import { uniqueName } from "../../actions/names";
import type { Declaration } from "../host";
import { statementSlot } from "./statements";
import { tagFor } from "./tag";

/** A constant that holds the operation, written as the file writes its others. */
export function declareInScript(file: SourceFile, offset: number, operationName: string, unit: string): Declaration {
  const { text, path, language } = file;
  const isComponent = language.id !== "javascript" && language.id !== "typescript";
  const regions = isComponent ? scriptsOf(file) : [wholeFile(file)];
  const region = regions.find(({ start, end }) => start <= offset && offset <= end) ?? regions.at(-1);
  const tokens = region ? tokenize(text, region, region.jsx, tagsIn(text, file.tags), false) : [];
  const isCommonJs =
    path.endsWith(".cjs") || (/\brequire\(|\bmodule\.exports\b/.test(text) && !/^(?:im|ex)port\b/m.test(text));
  const tag = tagFor(file, offset, !isCommonJs);
  const semicolon = tokens.length === 0 || /;[ \t]*\r?$/m.test(text.slice(region?.start, region?.end)) ? ";" : "";
  const importLine = tag.importLine && tag.importLine + semicolon;
  const constant = `const ${constantName(file, operationName)} = ${tag.opening}`;
  const { quoting } = tag;
  if (!region) {
    const [open, close] =
      language.id === "astro" ? ["---", "---"] : [`<script${language.id === "vue" ? " setup" : ""}>`, "</script>"];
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
  const opening = isTopLevel && !isComponent && !isCommonJs ? `export ${constant}` : constant;
  if (!importLine) return { ...slot, opening, closing, quoting, edits: [] };
  if (text.slice(importAt.at, slot.at).trim() === "" && importAt.isFirst)
    return { ...slot, opening: `${importLine}\n\n${slot.indent}${opening}`, closing, quoting, edits: [] };
  const line = importAt.at === 0 ? `${importLine}\n\n` : `\n${importAt.indent}${importLine}`;
  return { ...slot, opening, closing, quoting, edits: [{ path, start: importAt.at, end: importAt.at, text: line }] };
}

function wholeFile({ text, path }: SourceFile): ScriptRegion {
  return { start: /^#!.*/.exec(text)?.[0].length ?? 0, end: text.length, jsx: !/\.[cm]?ts$/.test(path) };
}

/** A block counts if the file's own scanner would find a document in it, which rules out comments and data. */
function scriptsOf({ text, language, tags }: SourceFile): ScriptRegion[] {
  const blocks = /(^\s*---)([\s\S]*?\n)(?=---)|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^<>"'])*>)([\s\S]*?)(?=<\/script)/g;
  const regions = [...text.matchAll(blocks)].flatMap(({ index, 1: fence, 2: matter, 3: tag = "", 4: code = "" }) => {
    const start = index + (fence ?? tag).length;
    const probe = language.scan(`${text.slice(0, start)}gql\`\`;${text.slice(start)}`, tags);
    const isCode = probe.templates.some((template) => template.start === start + 4) && !/\ssrc\s*=/.test(tag);
    const isMain = fence !== undefined || (language.id === "vue" ? /\ssetup\b/.test(tag) : !/\bmodule\b/.test(tag));
    const region = { start, end: start + (matter ?? code).length, jsx: /\blang\s*=\s*["']?[jt]sx/.test(tag) };
    return isCode ? [{ region, rank: fence ? 2 : Number(isMain) }] : [];
  });
  // The last is the one to use where the cursor is in none.
  return regions.sort((one, other) => one.rank - other.rank).map(({ region }) => region);
}

/** BOOK_LIST, or bookListDocument in a file that names its documents so. */
function constantName({ text, scan }: SourceFile, operationName: string): string {
  const isCamel = scan.templates.some(({ name }) => name && /[a-z]/.test(name));
  const name = isCamel
    ? `${operationName.charAt(0).toLowerCase()}${operationName.slice(1)}Document`
    : operationName.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toUpperCase();
  const words = new Set(text.match(/[\w$]+/g));
  return uniqueName(name, (each) => words.has(each) || each === "URL" || each === "JSON");
}
