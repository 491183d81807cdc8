import { suggestion } from "../syntax/suggest";
import { entriesOf, formatKeys, isGiven, isTable, type KeyPath } from "./values";

/** The part of JSON Schema that our options need, so that the editor's schema can be the same data. */
export interface OptionShape {
  description?: string;
  default?: unknown;
  type?: "string" | "boolean" | "number" | "integer" | "array" | "object";
  enum?: string[];
  minimum?: number;
  exclusiveMinimum?: number;
  items?: OptionShape;
  properties?: Record<string, OptionShape>;
  additionalProperties?: OptionShape | boolean;
  anyOf?: OptionShape[];
}

export type Report = (path: KeyPath, message: string, severity?: "error" | "warning") => void;

/** The value without its faulty parts, each of which is reported. No message quotes a value. */
export function conform(value: unknown, shape: OptionShape, path: KeyPath, report: Report): unknown {
  const match = (shape.anyOf ?? [shape]).find((option) => fits(value, option));
  if (!match) {
    const hint = typeof value === "string" ? suggest(value, (shape.anyOf?.[0] ?? shape).enum ?? []) : "";
    report(path, `${formatKeys(path)} must be ${describe(shape)}.${hint}`);
    return undefined;
  }
  if (Array.isArray(value)) {
    return value.flatMap((item, index) =>
      isGiven(item) ? (conform(item, match.items ?? {}, [...path, index], report) ?? []) : [],
    );
  }
  const others = match.additionalProperties;
  if (!isTable(value) || others === true) return value;
  const known = match.properties ?? {};
  const entries = entriesOf(value).map(([key, item]) => {
    const inner = Object.hasOwn(known, key) ? known[key] : others;
    if (inner) return [key, conform(item, inner, [...path, key], report)];
    const hint = suggest(key, Object.keys(known)) || ` The keys are ${Object.keys(known).join(", ")}.`;
    report([...path, key], `Unknown key "${key}" in ${formatKeys(path)}.${hint}`, "warning");
    return [key, undefined];
  });
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

export function suggest(word: string, choices: string[]): string {
  return suggestion(word, choices, 1);
}

function fits(value: unknown, shape: OptionShape): boolean {
  if (shape.enum) return shape.enum.some((choice) => choice === value);
  if (shape.type === "array") return Array.isArray(value);
  if (shape.type === "object") return isTable(value);
  if (typeof value !== "number") return typeof value === shape.type;
  const isKind = shape.type === "integer" ? Number.isInteger(value) : shape.type === "number" && Number.isFinite(value);
  return isKind && value >= (shape.minimum ?? -Infinity) && value > (shape.exclusiveMinimum ?? -Infinity);
}

function describe(shape: OptionShape): string {
  if (shape.anyOf) return shape.anyOf.map(describe).join(", or ");
  if (shape.enum) return `one of ${shape.enum.join(", ")}`;
  const noun = {
    string: "a string",
    boolean: "true or false",
    number: "a number",
    integer: "a whole number",
    array: "a list",
    object: "an object",
  }[shape.type ?? "object"];
  if (shape.exclusiveMinimum !== undefined) return `${noun} above ${shape.exclusiveMinimum}`;
  return shape.minimum === undefined ? noun : `${noun}, at least ${shape.minimum}`;
}
