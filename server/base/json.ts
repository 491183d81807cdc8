import { type Node, type ParseError, type ParseOptions, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { UserError } from "./errors";

/** JSON that loses nothing: numbers keep their digits, and keys of any name keep their order. */
export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;
export type JsonObject = Map<string, Json>;

export class JsonNumber {
  constructor(readonly text: string) {}

  get value(): number {
    return Number(this.text);
  }
}

/** A value with its position in the text. Read it with `jsonAt`, since a node's own `value` rounds numbers. */
export type JsonNode = Node;

interface JsonOptions extends ParseOptions {
  maxDepth?: number;
}

interface JsonTree {
  root?: JsonNode;
  /** The first one. `cause` is a phrase such as "comma expected", or with `isTooDeep`, a sentence. */
  error?: { offset: number; length: number; cause: string; isTooDeep?: boolean };
}

const MAX_DEPTH = 1000;

/** Undefined where the text is not JSON. Throws a `UserError` where it nests too deeply to be walked. */
export function parseJson(text: string, options: JsonOptions = { disallowComments: true }): Json | undefined {
  const { maxDepth = MAX_DEPTH } = options;
  const top: Json[] = [];
  const open: (Json[] | JsonObject)[] = [top];
  let key = "";
  let isValid = true;
  const add = (value: Json): void => {
    const parent = open.at(-1);
    if (parent instanceof Map) parent.set(key, value);
    else parent?.push(value);
  };
  const begin = (value: Json[] | JsonObject): void => {
    add(value);
    if (open.length > maxDepth) throw new UserError(`The JSON nests deeper than the limit of ${maxDepth} levels.`);
    open.push(value);
  };
  visit(
    text,
    {
      onObjectBegin: () => begin(new Map()),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name) => {
        key = name;
      },
      onLiteralValue: (value, offset, length) =>
        add(typeof value === "number" ? new JsonNumber(text.slice(offset, offset + length)) : value),
      onError: () => {
        isValid = false;
      },
    },
    options,
  );
  return isValid ? top[0] : undefined;
}

/** For JSON that a person wrote, where a fault must be shown at its position. */
export function parseJsonTree(text: string, options: JsonOptions): JsonTree {
  try {
    // For its limit on nesting, which `parseTree` lacks.
    parseJson(text, options);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { error: { offset: 0, length: 1, cause: error.message, isTooDeep: true } };
  }
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, options);
  const [first] = errors;
  if (!first) return { root };
  const cause = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  return { error: { offset: first.offset, length: first.length, cause } };
}

/** The value of a node that `parseJsonTree` found in `text`. */
export function jsonAt({ offset, length }: JsonNode, text: string): Json {
  return parseJson(text.slice(offset, offset + length), { allowTrailingComma: true }) ?? null;
}

/** An object's properties in order, repeated ones included. Any other node has none. */
export function propertiesOf(node: JsonNode): { name: string; key: JsonNode; value: JsonNode }[] {
  const properties = node.type === "object" ? (node.children ?? []) : [];
  return properties.flatMap(({ children: [key, value] = [] }) =>
    key && value ? [{ name: key.value, key, value }] : [],
  );
}

/** On one line; or, given a `margin`, on several lines that are indented from it. */
export function printJson(value: Json, margin?: string): string {
  if (value instanceof JsonNumber) return value.text;
  if (typeof value === "string") return quote(value);
  if (value === null || typeof value === "boolean") return String(value);
  const inner = margin === undefined ? undefined : `${margin}  `;
  const items = Array.isArray(value)
    ? value.map((item) => printJson(item, inner))
    : [...value].map(([key, item]) => `${quote(key)}:${inner ? " " : ""}${printJson(item, inner)}`);
  const body = inner && items.length > 0 ? `\n${inner}${items.join(`,\n${inner}`)}\n${margin}` : items.join(",");
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

/** A copy with every string, keys too, passed through `change`. */
export function mapStrings(value: Json, change: (text: string) => string): Json {
  if (typeof value === "string") return change(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  return value instanceof Map
    ? new Map([...value].map(([key, item]) => [change(key), mapStrings(item, change)]))
    : value;
}

export function member(value: Json | undefined, key: string): Json | undefined {
  return value instanceof Map ? value.get(key) : undefined;
}

/** A lone value counts as a list of one, as careless servers send it. */
export function itemsOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : value == null ? [] : [value];
}

export function pathOf(value: Json | undefined): (string | number)[] {
  return itemsOf(value).map((step) => (step instanceof JsonNumber ? step.value : String(step)));
}

export function formatPath(path: readonly (string | number)[]): string {
  return path.map((step, index) => (typeof step === "number" ? `[${step}]` : index > 0 ? `.${step}` : step)).join("");
}

/** Valid as JSON and as GraphQL. Also escapes characters that JSON allows raw, but that terminals and editors act on. */
function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
