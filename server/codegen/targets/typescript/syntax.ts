import { withoutControls } from "../../../base/controls";
import type { ImportedName } from "../../runtime";
import type { Documented } from "../../shape/types";

/** `js` is an ES module and `cjs` a CommonJS one; both have their types as JSDoc. */
export type Language = "ts" | "js" | "cjs";

export interface FunctionSignature {
  name: string;
  doc?: string;
  exported?: boolean;
  /** Types by parameter name. */
  params: Record<string, string>;
  /** The values of the parameters that may be left out. */
  defaults?: Record<string, string>;
  returns: string;
}

export interface Member {
  key: string;
  type: string;
  optional?: boolean;
  readonly?: boolean;
  doc?: string[];
}

const WIDTH = 120;
/** Printable ASCII without `*` and `@`, as most descriptions are. */
const PLAIN_LINE = /^[ -)+-?A-~]*$/;

/** Everything that the three languages spell differently. Make one for each file: it collects the file's exports. */
export class Syntax {
  readonly typed: boolean;
  private readonly commonJsExports: string[] = [];

  constructor(readonly language: Language) {
    this.typed = language === "ts";
  }

  /** A whole generated file. `header` comes from `headerLine`. */
  file(header: string, imports: readonly string[], body: readonly string[]): string {
    const isCommonJs = this.language === "cjs";
    const head = [`// ${header}`, "/* eslint-disable */", ...(isCommonJs ? ['"use strict";'] : []), ...imports];
    const exports = this.commonJsExports.map((name) => `exports.${name} = ${name};`);
    return `${[head.join("\n"), ...body, exports.join("\n")].filter(Boolean).join("\n\n")}\n`;
  }

  /** Exports a value, and returns what to put before its declaration. */
  export(name: string): string {
    if (this.language !== "cjs") return "export ";
    this.commonJsExports.push(name);
    return "";
  }

  reexport(names: readonly string[], module: string): string {
    if (this.language !== "cjs") return bracketed("export {", names, `} from ${jsString(module)};`);
    this.commonJsExports.push(...names);
    return bracketed("const {", names, `} = require(${jsString(module)});`);
  }

  /** The statements that import these names. */
  import(names: readonly ImportedName[], module: string): string[] {
    const isCommonJs = this.language === "cjs";
    const from = isCommonJs ? `= require(${jsString(module)});` : `from ${jsString(module)};`;
    const [first] = names;
    if (first?.imported === "*") return [`${isCommonJs ? "const" : "import * as"} ${first.local} ${from}`];
    const item = ({ imported, local }: ImportedName, link = " as "): string =>
      imported === local ? local : imported + link + local;
    const types = names.filter(({ isType }) => isType).map((name) => item(name));
    const values = names.filter(({ isType }) => !isType).map((name) => item(name, isCommonJs ? ": " : " as "));
    if (!this.typed) {
      return [
        ...(types.length > 0 ? comment([`@import { ${types.join(", ")} } from ${jsStringInComment(module)}`]) : []),
        ...(values.length > 0 ? [bracketed(isCommonJs ? "const {" : "import {", values, `} ${from}`)] : []),
      ];
    }
    if (values.length === 0) return types.length > 0 ? [bracketed("import type {", types, `} ${from}`)] : [];
    const mixed = names.map((name) => `${name.isType ? "type " : ""}${item(name)}`);
    return [bracketed("import {", mixed, `} ${from}`)];
  }

  function(
    { name, doc, exported, params, defaults = {}, returns }: FunctionSignature,
    body: readonly string[],
  ): string {
    const entries = Object.entries(params);
    const lines = doc ? doc.split("\n") : [];
    if (!this.typed) {
      lines.push(
        ...entries.map(([param, type]) => `@param {${type}} ${defaults[param] ? `[${param}]` : param}`),
        `@returns {${returns}}`,
      );
    }
    const list = entries
      .map(
        ([param, type]) => `${param}${this.typed ? `: ${type}` : ""}${defaults[param] ? ` = ${defaults[param]}` : ""}`,
      )
      .join(", ");
    const head = this.typed ? `${name}(${list}): ${returns}` : `${name}(${list})`;
    return `${commented(lines)}${exported ? this.export(name) : ""}function ${head} {\n${indented(body)}}`;
  }

  /** `declaration` is all that comes before the type, such as `export const a`. */
  variable(declaration: string, type: string, value?: string, doc: string[] = []): string {
    const rest = value === undefined ? ";" : ` = ${value};`;
    if (this.typed) return `${commented(doc)}${declaration}: ${type}${rest}`;
    return [...comment([...doc, `@type {${type}}`]), `${declaration}${rest}`].join("\n");
  }

  /** A union of the options, each of which may have a comment. */
  alias(name: string, doc: string[], options: readonly { type: string; doc?: string[] }[]): string {
    const [sole] = options;
    if (this.typed && sole && options.length === 1) return `${commented(doc)}export type ${name} = ${sole.type};`;
    const inline = options.map((option) => option.type).join(" | ") || "never";
    if (!this.typed) return comment([...doc, `@typedef {${inline}} ${name}`]).join("\n");
    const head = `export type ${name} =`;
    const fits = options.length < 2 || (head.length + inline.length < WIDTH - 1 && !options.some((o) => o.doc?.length));
    const lines = options.flatMap((option) => [...comment(option.doc ?? []), `| ${option.type}`]);
    return `${[...comment(doc), ...(fits ? [`${head} ${inline}`] : [head, ...indent(lines)])].join("\n")};`;
  }

  /** An alias, not an interface: only an alias can be passed where a client asks for `Record<string, unknown>`. */
  record(name: string, doc: string[], members: readonly Member[], bases: readonly string[] = []): string {
    if (members.length === 0) return this.alias(name, doc, [{ type: bases.join(" & ") || "Record<never, never>" }]);
    const open = [...bases, "{"].join(" & ");
    if (this.typed) {
      const lines = members.map((member) => indented(comment(member.doc ?? [])) + indented([`${memberText(member)};`]));
      return `${commented(doc)}export type ${name} = ${open}\n${lines.join("")}};`;
    }
    // @property cannot say readonly, nor add to another type.
    if (bases.length > 0 || members.some((member) => member.readonly)) {
      const lines = indent(members.map((member) => `${memberText(member)},`));
      return comment([...doc, `@typedef {${open}`, ...lines, `}} ${name}`]).join("\n");
    }
    const properties = members.map(({ key, type, optional, doc: own = [] }) => {
      const text = own
        .join(" ")
        .replace(/^@deprecated| @deprecated/, " Deprecated:")
        .trim();
      return `@property {${type}} ${optional ? `[${key}]` : key}${text && ` - ${balanceBackticks(text)}`}`;
    });
    return comment([...doc.map(balanceBackticks), `@typedef {object} ${name}`, ...properties]).join("\n");
  }

  /** Schema text as comment lines that can neither end the comment nor pass for a tag. */
  doc({ description, deprecation }: Documented): string[] {
    const lines = description?.trim() ? commentText(description) : [];
    if (deprecation !== undefined) lines.push(`@deprecated ${commentText(deprecation).join(" ")}`.trim());
    return this.typed ? lines : lines.map(balanceBackticks);
  }
}

export function commentText(text: string): string[] {
  if (PLAIN_LINE.test(text)) return [text.trim()];
  const safe = text
    .trim()
    .replaceAll("*/", "*\\/")
    .replace(/(?<![A-Za-z0-9])@/g, "\\@");
  return safe.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => withoutControls(line.trimEnd()));
}

export function comment(lines: readonly string[]): string[] {
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export function indent(lines: readonly string[]): string[] {
  return indented(lines).split("\n").slice(0, -1);
}

/** The same as one text, in which every line is ended. */
function indented(lines: readonly string[]): string {
  let text = "";
  for (const line of lines) text += line.includes("\n") ? indented(line.split("\n")) : line ? `  ${line}\n` : "\n";
  return text;
}

/** A comment as one text, in which every line is ended. */
function commented(lines: readonly string[]): string {
  if (lines.length <= 1) return lines.length === 0 ? "" : `/** ${lines[0]} */\n`;
  return `${comment(lines).join("\n")}\n`;
}

/** `if (test) statement` on one line where it fits in a function's body. */
export function when(test: string, statement: string): string {
  const line = `if (${test}) ${statement}`;
  return line.length <= WIDTH - 2 ? line : `if (${test}) {\n  ${statement}\n}`;
}

/** Items between brackets, on one line where they fit, or else one a line. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const pad = open.endsWith("{") ? " " : "";
  const line = `${open}${pad}${items.join(", ")}${pad}${close}`;
  return line.length <= WIDTH - 2 ? line : [open, ...indent(items.map((item) => `${item},`)), close].join("\n");
}

export function jsString(text: string): string {
  return JSON.stringify(text);
}

/** A path may hold the two characters that end a comment. */
export function jsStringInComment(module: string): string {
  return jsString(module).replaceAll("*/", "*\\/");
}

export function templateLiteral(text: string): string {
  return `\`${text.replace(/\\|`|\$\{/g, "\\$&").replaceAll("\r", "\\r")}\``;
}

export function memberText({ key, type, optional, readonly }: Member): string {
  return `${readonly ? "readonly " : ""}${key}${optional ? "?" : ""}: ${type}`;
}

/** In JSDoc an open code span or fence would hide the tags that follow it. */
function balanceBackticks(line: string): string {
  return line.includes("```") || line.split("`").length % 2 === 0 ? line.replaceAll("`", "'") : line;
}
