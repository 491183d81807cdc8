// Imports a value into a script: into a statement that is there already, or with a new one in the style of the others.

import { indentAt, lineStart } from "../../base/lines";
import type { Span } from "../../base/span";
import type { HostFile } from "../host";
import type { Import } from "../types";
import type { StatementSlot } from "./statement-slot";
import { importStyle } from "./type-imports";

export interface Insertion {
  at: number;
  text: string;
}

export interface NewImport {
  specifier: string;
  imported: string;
  local: string;
  /** Whether the module sets `module.exports`, which is then its default export. */
  isFromCommonJs: boolean;
}

/** From the statement's first word to the specifier. */
export function clauseOf({ text }: HostFile, { start, form }: Import): Span & { text: string } {
  const from = Math.max(0, start - 20_000);
  const words = text.slice(from, start).matchAll(form === "require" ? /\b(?:const|let|var)\b/g : /\bimport\b/g);
  const first = from + ([...words].at(-1)?.index ?? 0);
  return { start: first, end: start, text: text.slice(first, start) };
}

/** `region` is the script that needs the name, and `top` the place after the imports that open it. */
export function addImport(
  file: HostFile,
  wanted: NewImport,
  region: Span,
  top: StatementSlot["importAt"],
  user: number,
): Insertion {
  const { text, scan, path } = file;
  const { specifier, imported, local } = wanted;
  const isRequired = path.endsWith(".cjs") || scan.isCommonJs();
  const statements = scan.imports().filter((each) => {
    if (each.start < region.start || each.end > region.end || each.form !== (isRequired ? "require" : "import"))
      return false;
    // A `require` counts only at the top level, and before the name is used.
    const { start } = clauseOf(file, each);
    return (
      !isRequired ||
      (each.names.length > 0 && each.end < user && text.slice(lineStart(text, start), start) === top.indent)
    );
  });
  const item = imported === local ? local : `${imported}${isRequired ? ":" : " as"} ${local}`;
  const { quote, space, end } = importStyle(file);
  const braced = `{${space}${item}${space}}`;
  for (const each of statements) {
    const merged =
      each.specifier === specifier && mergeInto(file, each, imported === "default" ? { local } : { item, braced });
    if (merged) return merged;
  }
  const from = `${quote}${specifier.replaceAll(quote, `\\${quote}`)}${quote}`;
  const isWhole = imported === "default" && (!isRequired || wanted.isFromCommonJs);
  const target = isWhole ? local : braced;
  const line = isRequired ? `const ${target} = require(${from})${end}` : `import ${target} from ${from}${end}`;
  const required = isRequired && statements.findLast((each) => END_OF_REQUIRE.test(text.slice(each.end)));
  const at = required ? required.end + text.slice(required.end).search(/\r?\n/) : top.at;
  if (at === 0) return { at, text: `${line}\n\n` };
  return { at, text: `\n${top.indent}${line}` };
}

const END_OF_REQUIRE = /^.\)(?:\.[\w$]+)*;?[ \t]*(?:\/\/.*)?\r?\n(?!\s*[.(])/;

function mergeInto(
  file: HostFile,
  statement: Import,
  name: { local: string } | { item: string; braced: string },
): Insertion | undefined {
  const { start, text } = clauseOf(file, statement);
  if (/^import\s+type\b|\/[/*]/.test(text)) return undefined;
  if ("local" in name) {
    const head = /^import\s+(?=\{)/.exec(text)?.[0];
    return head ? { at: start + head.length, text: `${name.local}, ` } : undefined;
  }
  const onlyDefault = /^import\s+[\w$]+(?=\s+from\b)/.exec(text)?.[0];
  if (onlyDefault) return { at: start + onlyDefault.length, text: `, ${name.braced}` };
  const last = text.search(/(?<=[\w$]),?\s*\}[^}]*$/);
  if (last < 0 || text.includes("...")) return undefined;
  const isOnOwnLines = /\n\s*\}[^}]*$/.test(text);
  return { at: start + last, text: `,${isOnOwnLines ? `\n${indentAt(file.text, start + last)}` : " "}${name.item}` };
}
