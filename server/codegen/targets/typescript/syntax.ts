import type { Documented } from "../../shape/types";

export type Language = "ts" | "js";

export interface Signature {
  name: string;
  doc?: string;
  exported?: boolean;
  generic?: string;
  /** Types by parameter name. */
  params: Record<string, string>;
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

/** Everything that TypeScript and JavaScript with JSDoc spell differently. */
export class Syntax {
  readonly typed: boolean;

  constructor(language: Language) {
    this.typed = language === "ts";
  }

  function({ name, doc, exported, generic, params, returns }: Signature, body: readonly string[]): string {
    const entries = Object.entries(params);
    const lines = doc ? doc.split("\n") : [];
    if (!this.typed) {
      if (generic) lines.push(`@template ${generic}`);
      lines.push(...entries.map(([param, type]) => `@param {${type}} ${param}`), `@returns {${returns}}`);
    }
    const list = entries.map(([param, type]) => (this.typed ? `${param}: ${type}` : param)).join(", ");
    const head = this.typed ? `${name}${generic ? `<${generic}>` : ""}(${list}): ${returns}` : `${name}(${list})`;
    return [...comment(lines), `${exported ? "export " : ""}function ${head} {`, ...indent(body), "}"].join("\n");
  }

  /** `declaration` is all that comes before the type, such as `export const a`. */
  variable(declaration: string, type: string, value?: string, doc: string[] = []): string {
    const rest = value === undefined ? ";" : ` = ${value};`;
    if (this.typed) return [...comment(doc), `${declaration}: ${type}${rest}`].join("\n");
    return [...comment([...doc, `@type {${type}}`]), `${declaration}${rest}`].join("\n");
  }

  cast(value: string, type: string): string {
    return this.typed ? `${value} as ${type}` : `/** @type {${type}} */ (${value})`;
  }

  /** A union of the options, each of which may have a comment. */
  alias(name: string, doc: string[], options: readonly { type: string; doc?: string[] }[], generic?: string): string {
    const inline = options.map((option) => option.type).join(" | ") || "never";
    if (!this.typed) return comment([...doc, ...template(generic), `@typedef {${inline}} ${name}`]).join("\n");
    const head = `export type ${name}${generic ? `<${generic}>` : ""} =`;
    const fits = options.length < 2 || (head.length + inline.length < WIDTH - 1 && !options.some((o) => o.doc?.length));
    const lines = options.flatMap((option) => [...comment(option.doc ?? []), `| ${option.type}`]);
    return `${[...comment(doc), ...(fits ? [`${head} ${inline}`] : [head, ...indent(lines)])].join("\n")};`;
  }

  /** An alias, not an interface: only an alias can be passed where a client asks for `Record<string, unknown>`. */
  record(name: string, doc: string[], members: readonly Member[], generic?: string): string {
    if (members.length === 0) return this.alias(name, doc, [{ type: "Record<never, never>" }]);
    if (this.typed) {
      const lines = members.flatMap((member) => [...comment(member.doc ?? []), `${memberText(member)};`]);
      const head = `export type ${name}${generic ? `<${generic}>` : ""} = {`;
      return [...comment(doc), head, ...indent(lines), "};"].join("\n");
    }
    // @property cannot say readonly.
    if (members.some((member) => member.readonly)) {
      const lines = indent(members.map((member) => `${memberText(member)},`));
      return comment([...doc, ...template(generic), "@typedef {{", ...lines, `}} ${name}`]).join("\n");
    }
    const properties = members.map(({ key, type, optional, doc: own = [] }) => {
      const text = own
        .join(" ")
        .replace(/^@deprecated| @deprecated/, " Deprecated:")
        .trim();
      return `@property {${type}} ${optional ? `[${key}]` : key}${text && ` - ${balanceBackticks(text)}`}`;
    });
    return comment([
      ...doc.map(balanceBackticks),
      ...template(generic),
      `@typedef {object} ${name}`,
      ...properties,
    ]).join("\n");
  }

  /** Schema text as comment lines that can neither end the comment nor pass for a tag. */
  doc({ description, deprecation }: Documented): string[] {
    const lines = description?.trim() ? commentText(description) : [];
    if (deprecation !== undefined) lines.push(`@deprecated ${commentText(deprecation).join(" ")}`.trim());
    return this.typed ? lines : lines.map(balanceBackticks);
  }
}

export function commentText(text: string): string[] {
  const safe = text
    .trim()
    .replaceAll("*/", "*\\/")
    .replace(/(?<![A-Za-z0-9])@/g, "\\@");
  return safe.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => line.trimEnd());
}

export function comment(lines: readonly string[]): string[] {
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export function indent(lines: readonly string[]): string[] {
  return lines.flatMap((line) => line.split("\n")).map((line) => line && `  ${line}`);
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

export function quote(text: string): string {
  return JSON.stringify(text);
}

export function templateLiteral(text: string): string {
  return `\`${text.replace(/\\|`|\$\{/g, "\\$&").replaceAll("\r", "\\r")}\``;
}

export function memberText({ key, type, optional, readonly }: Member): string {
  return `${readonly ? "readonly " : ""}${key}${optional ? "?" : ""}: ${type}`;
}

function template(generic: string | undefined): string[] {
  return generic ? [`@template ${generic}`] : [];
}

/** In JSDoc an open code span or fence would hide the tags that follow it. */
function balanceBackticks(line: string): string {
  return line.includes("```") || line.split("`").length % 2 === 0 ? line.replaceAll("`", "'") : line;
}
