import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { UserError } from "../../base/errors";
import { formatPath, type Json, JsonNumber, parseJson, printJson } from "../../base/json";
import type { EnumShape, InputObjectShape, InputShape, ScalarShape } from "../../codegen/shape/types";
import { suggest } from "../../config/shape";
import { unmet } from "./drift";
import type { PreparedOperation, ResponsePath, VariableProblem } from "./types";

const LENIENT = { allowTrailingComma: true, allowEmptyContent: true };

/** What a server would refuse in this JSON. Empty text means no variables. No message quotes a value. */
export function checkVariables({ variables }: PreparedOperation, text: string): VariableProblem[] {
  try {
    // For its limit on nesting, which the tree's parser lacks.
    parseJson(text, LENIENT);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [{ start: 0, end: 1, message: error.message }];
  }
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, LENIENT) ?? { type: "object", offset: 0, length: 0 };
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    return [at(error, `The variables are not valid JSON: ${cause}. Write them as {"name": "value"}.`)];
  }
  if (root.type !== "object") return [at(root, 'The variables must be a JSON object, such as {"name": "value"}.')];
  return [...checkObject(variables.shape, root, [], text, variables.unsent)];
}

/** Checked variables as they are sent: plain JSON, without those that only the client uses. */
export function variablesToSend({ variables }: PreparedOperation, text: string): string | undefined {
  const parsed = parseJson(text, LENIENT);
  const entries = parsed instanceof Map ? [...parsed].filter(([name]) => !variables.unsent.includes(name)) : [];
  return entries.length > 0 ? printJson(new Map(entries)) : undefined;
}

function* check(shape: InputShape, node: Node, path: ResponsePath, text: string): Generator<VariableProblem> {
  const must = (what: string): VariableProblem => at(node, `$${formatPath(path)} must ${what}.`);
  if (shape.kind === "inputNullable") {
    if (node.type !== "null") yield* check(shape.inner, node, path, text);
  } else if (node.type === "null") yield must("not be null");
  else if (shape.kind === "inputList") {
    if (node.type !== "array") yield* check(shape.item, node, path, text);
    else
      for (const [index, item] of (node.children ?? []).entries())
        yield* check(shape.item, item, [...path, index], text);
  } else if (shape.kind === "inputObject") {
    if (node.type === "object") yield* checkObject(shape, node, path, text);
    else yield must(`be an object of type ${shape.name}`);
  } else {
    const value = node.type === "number" ? new JsonNumber(text.substr(node.offset, node.length)) : (node.value ?? []);
    const expected = unmetInput(shape, value);
    if (expected) yield must(`be ${expected}`);
  }
}

function unmetInput(shape: ScalarShape | EnumShape, value: Json): string | undefined {
  if (shape.kind === "enum" || (shape.rule !== "id" && shape.rule !== "bigint")) return unmet(shape, value);
  // Digits are sent as they are written, so no integer is too large.
  if (value instanceof JsonNumber && (/^-?\d+$/.test(value.text) || Number.isSafeInteger(value.value)))
    return undefined;
  return unmet(shape, value) && (shape.rule === "id" ? "a string or an integer" : "an integer");
}

function* checkObject(
  shape: InputObjectShape,
  node: Node,
  path: ResponsePath,
  text: string,
  ignored: readonly string[] = [],
): Generator<VariableProblem> {
  const name = (key: string): string => `$${formatPath([...path, key])}`;
  const brace = { offset: node.offset, length: Math.min(node.length, 1) };
  const keys = shape.fields.map(({ key }) => key);
  const given = new Set<string>();
  for (const { children: [key, value] = [] } of node.children ?? []) {
    if (!key || !value || ignored.includes(key.value)) continue;
    const field = shape.fields.find((each) => each.key === key.value);
    if (given.has(key.value)) yield at(key, `${name(key.value)} is given twice. Remove one.`);
    else if (field) yield* check(field.shape, value, [...path, field.key], text);
    else {
      const owner = shape.name ? `a field of ${shape.name}` : "a variable of this operation";
      yield at(key, `${name(key.value)} is not ${owner}.${suggest(key.value, keys) || " Remove it."}`);
    }
    given.add(key.value);
  }
  for (const { key, required } of shape.fields) {
    if (required && !given.has(key)) yield at(brace, `${name(key)} is required. Give it a value.`);
  }
  if (shape.oneOf && given.size !== 1) {
    yield at(brace, `$${formatPath(path)} must have exactly one of ${keys.join(", ")}.`);
  }
}

function at({ offset, length }: { offset: number; length: number }, message: string): VariableProblem {
  return { start: offset, end: offset + length, message };
}
