import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { UserError } from "../../base/errors";
import { NAME } from "./field-list";

/** A number is kept as its text, so that it loses no digit. */
export type Value =
  | { kind: "null" | "boolean" | "number" | "string" | "enum"; text: string }
  | { kind: "list"; items: Value[] }
  | { kind: "object"; entries: Map<string, Value> };

const DEEPEST = 100;

export function readArguments(json: string): Map<string, Value> {
  let depth = 0;
  for (const [token] of json.matchAll(/"(?:\\.|[^"\\])*"|[[\]{}]/g)) {
    if (token.length === 1) depth += "[{".includes(token) ? 1 : -1;
    if (depth > DEEPEST) throw new UserError(`The arguments are nested more than ${DEEPEST} deep.`);
  }
  const errors: ParseError[] = [];
  const tree = parseTree(json, errors, { disallowComments: true });
  const [error] = errors;
  const example = 'Write an object such as {"first": 5}, and quote it for the shell.';
  if (error) {
    const cause = printParseErrorCode(error.error).replace(/\B(?=[A-Z])/g, " ");
    throw new UserError(
      `The arguments are not JSON: ${cause.toLowerCase()} at character ${error.offset + 1}. ${example}`,
    );
  }
  const value = tree && read(tree, json);
  if (value?.kind !== "object") throw new UserError(`The arguments are not a JSON object. ${example}`);
  return value.entries;
}

function read({ type, value, offset, length, children = [] }: Node, json: string): Value {
  if (type === "array") return { kind: "list", items: children.map((child) => read(child, json)) };
  if (type === "null" || type === "boolean" || type === "number")
    return { kind: type, text: json.slice(offset, offset + length) };
  if (type === "string") {
    if (/\p{Surrogate}/u.test(value))
      throw new UserError(`The string at character ${offset + 1} of the arguments holds half of a surrogate pair.`);
    return { kind: "string", text: value };
  }
  const entries = new Map<string, Value>();
  for (const [key, item] of children.map((property) => property.children ?? [])) {
    if (entries.has(key?.value)) throw new UserError(`The arguments give "${key?.value}" twice. Keep one.`);
    if (key && item) entries.set(key.value, read(item, json));
  }
  return { kind: "object", entries };
}

export function toJson(value: Value, indent = ""): string {
  const inner = `${indent}  `;
  const lines = (items: string[]): string =>
    items.length > 0 ? `\n${inner}${items.join(`,\n${inner}`)}\n${indent}` : "";
  if (value.kind === "list") return `[${lines(value.items.map((item) => toJson(item, inner)))}]`;
  if (value.kind === "object")
    return `{${lines([...value.entries].map(([key, item]) => `${quoted(key)}: ${toJson(item, inner)}`))}}`;
  return value.kind === "string" || value.kind === "enum" ? quoted(value.text) : value.text;
}

export function toGraphql(value: Value): string {
  if (value.kind === "list") return `[${value.items.map(toGraphql).join(", ")}]`;
  if (value.kind === "object")
    return `{${[...value.entries].map(([key, item]) => `${key}: ${toGraphql(item)}`).join(", ")}}`;
  return value.kind === "string" ? quoted(value.text) : value.text;
}

/** A custom scalar may hold any JSON, but the keys of a GraphQL object are names. */
export function canInline(value: Value): boolean {
  if (value.kind === "list") return value.items.every(canInline);
  return value.kind !== "object" || [...value.entries].every(([key, item]) => NAME.test(key) && canInline(item));
}

/** Both JSON and GraphQL read it. What JSON allows raw but terminals and editors act on is escaped too. */
function quoted(text: string): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\p{Cc}\u2028\u2029\ufeff]/gu, escaped);
}
