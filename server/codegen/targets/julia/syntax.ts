import type { Documented } from "../../shape/types";
import { capitalize } from "../../unit";

const WIDTH = 92;

/** With the words that are special only in some places, or only in some versions of Julia. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `abstract baremodule begin break catch const continue do else elseif end export false finally for function global if
  import in isa let local macro module mutable outer primitive public quote return struct true try using where
  while`.split(/\s+/),
);

/** Not even `var"..."` makes an argument or a constant of these. */
const UNUSABLE = ["true", "false", "ccall", "cglobal", "new"];

/** Julia's names for the fields of a struct or the values of an enum. A key keeps its spelling wherever it can. */
export function memberNames(keys: readonly string[], avoid: readonly string[] = []): string[] {
  const taken = new Set([...keys, ...UNUSABLE, ...avoid]);
  return keys.map((key) => {
    if (KEYWORDS.has(key) && !UNUSABLE.includes(key) && !avoid.includes(key)) return `var"${key}"`;
    // Julia discards whatever is assigned to a name of underscores alone.
    const isBlank = /^_+$/.test(key);
    if (!isBlank && !UNUSABLE.includes(key) && !avoid.includes(key)) return key;
    return claimIn(taken, isBlank ? `underscore${key.slice(1)}` : key);
  });
}

/** Takes the name, with as many trailing underscores as make it free. */
export function claimIn(taken: Set<string>, wanted: string): string {
  let name = wanted;
  while (taken.has(name)) name += "_";
  taken.add(name);
  return name;
}

export function typeCase(name: string): string {
  return (name.match(/[\p{L}\p{Nd}]+/gu) ?? []).map(capitalize).join("");
}

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_").toLowerCase();
}

/** The spelling under which Julia's parser compares identifiers. */
export function normalize(name: string): string {
  return name.normalize("NFC").replaceAll("\u00b5", "\u03bc").replaceAll("\u025b", "\u03b5");
}

export function juliaString(text: string): string {
  return `"${escapeText(text).replaceAll('"', '\\"').replaceAll("\n", "\\n")}"`;
}

/** A literal of exactly this text, whose first line must not be indented: Julia would strip that from every line. */
export function longString(text: string): string {
  return `"""\n${escapeText(text).replace(/"(?="|$)|(?<=")"/g, '\\"')}"""`;
}

/** Julia refuses unbalanced direction marks in a literal, and turns a carriage return into a line feed. */
function escapeText(text: string): string {
  return text
    .replace(/[\\$]/g, "\\$&")
    .replace(
      /(?!\n)[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

export function docText({ description, deprecation }: Documented): string {
  return [description?.trim(), deprecation === undefined ? "" : `Deprecated: ${deprecation}`].filter(Boolean).join(" ");
}

/** The declaration under its docstring, if there is anything to say of it or of its members. */
export function documented(code: string, about: string, heading = "", members: [string, string][] = []): string {
  const items = members
    .filter(([, text]) => text)
    .map(([name, text]) => `- \`${name}\`: ${text.replace(/\n(?=.)/g, "\n  ")}`);
  const text = [about, items.length > 0 ? [`# ${heading}`, ...items].join("\n") : ""].filter(Boolean).join("\n\n");
  if (!text) return code;
  return `${text.includes("\n") || text.length > WIDTH ? longString(`${text}\n`) : juliaString(text)}\n${code}`;
}

export function block(head: string, lines: readonly string[]): string {
  return lines.length === 0 ? `${head} end` : [head, ...lines.map(indent), "end"].join("\n");
}

/** On one line where that fits, and else one item a line. */
export function delimited(open: string, items: readonly string[], close: string): string {
  const line = `${open}${items.join(", ")}${close}`;
  if (line.length <= WIDTH - 4 || items.length === 0) return line;
  return [open, ...items.map((item) => indent(`${item},`)), close].join("\n");
}

export function tuple(items: readonly string[]): string {
  return items.length === 1 ? `(${items[0]},)` : delimited("(", items, ")");
}

export function union(members: readonly string[]): string {
  const distinct = [...new Set(members)];
  if (distinct.includes("Any")) return "Any";
  return distinct.length === 1 ? `${distinct[0]}` : `Union{${distinct.join(",")}}`;
}

export function exportList(names: readonly string[]): string {
  const lines = names.join(", ").match(/\S.{0,83}(?= |$)|\S+/g) ?? [];
  return `export ${lines.join("\n    ")}`;
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "    ");
}
