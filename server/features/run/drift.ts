import { type Json, JsonNumber, type JsonObject } from "../../base/json";
import { NEVER } from "../../codegen/shape/alternatives";
import { DATE_PATTERN, DAY_PATTERN, INTEGER_PATTERN, NON_FINITE_TEXTS } from "../../codegen/shape/leaves";
import type { CompositeShape, LeafShape, ObjectShape, ScalarRule, Shape } from "../../codegen/shape/types";
import type { ResponsePath } from "./types";

export interface DriftIssue {
  path: ResponsePath;
  message: string;
}

/** A drifted field in a long list would otherwise give an issue for each row. */
const MAX_ISSUES = 100;
const MAX_LISTED = 6;

/** Where `data` does not fit. The verdicts are the generated decoders', except that no user's `decode` is run. */
export function findDrift(shape: CompositeShape, data: Json | undefined): DriftIssue[] {
  const issues: DriftIssue[] = [];
  check(shape, data, [], issues);
  return issues.slice(0, MAX_ISSUES);
}

function check(declared: Shape, value: Json | undefined, path: ResponsePath, issues: DriftIssue[]): void {
  if (issues.length >= MAX_ISSUES || (declared.kind === "nullable" && value === null)) return;
  const shape = declared.kind === "nullable" ? declared.inner : declared;
  const refuse = (expected: string): void =>
    void issues.push({ path, message: mismatch(shape === declared ? expected : `${expected} or null`, value) });
  if (shape.kind === "list") {
    if (!Array.isArray(value)) refuse("a list");
    else for (const [index, item] of value.entries()) check(shape.item, item, [...path, index], issues);
  } else if (shape.kind === "scalar" || shape.kind === "enum" || shape.kind === "typename") {
    const expected = unmetExpectation(shape, value);
    if (expected) refuse(expected);
  } else if (value instanceof Map) {
    const object = branchFor(shape, value, path, issues);
    if (object) checkObject(object, value, path, issues);
  } else refuse("an object");
}

function branchFor(
  shape: CompositeShape,
  value: JsonObject,
  path: ResponsePath,
  issues: DriftIssue[],
): ObjectShape | undefined {
  if (shape.kind === "object") return shape;
  if (shape.kind === "keyedUnion") {
    const present = shape.keys.filter((key) => value.has(key));
    const fitting = shape.cases.find(
      ({ has, may }) =>
        has.every((key) => value.has(key)) && present.every((key) => has.includes(key) || may.includes(key)),
    );
    if (!fitting)
      issues.push({ path, message: `no type of ${shape.typeName} has the keys [${present.join(", ")}] together` });
    return fitting?.branch.object;
  }
  const name = value.get(shape.tag);
  if (name === undefined && shape.untagged) return shape.untagged;
  const object =
    typeof name === "string"
      ? (shape.branches.find(({ typeNames }) => typeNames.includes(name))?.object ?? shape.fallback)
      : undefined;
  if (!object) {
    issues.push({ path: [...path, shape.tag], message: mismatch(`the name of a type of ${shape.typeName}`, name) });
  }
  return object;
}

function checkObject(shape: ObjectShape, value: JsonObject, path: ResponsePath, issues: DriftIssue[]): void {
  const before = issues.length;
  for (const { key, shape: inner, presence } of shape.fields) {
    if (value.has(key) || presence === "required") check(inner, value.get(key), [...path, key], issues);
  }
  for (const key of shape.extraKeys === "refuse" ? value.keys() : []) {
    if (shape.toleratedKeys.includes(key) || shape.fields.some((field) => field.key === key)) continue;
    issues.push({ path: [...path, key], message: "this key was not selected" });
  }
  if (issues.length === before && shape.alternatives?.every((each) => findDrift(each, value).length > 0)) {
    issues.push({ path, message: `no type of ${shape.typeName} has these values together` });
  }
}

/** What was expected, where the value is something else. */
export function unmetExpectation(shape: LeafShape, value: Json | undefined): string | undefined {
  if (shape === NEVER) return "no such key";
  if (shape.kind === "scalar") {
    const [expected, accepts] = SCALARS[shape.rule];
    return value != null && accepts(value instanceof JsonNumber ? value.value : value) ? undefined : expected;
  }
  if (shape.open) return typeof value === "string" ? undefined : "a string";
  const names = shape.kind === "enum" ? shape.values.map(({ name }) => name) : shape.names;
  if (typeof value === "string" && names.includes(value)) return undefined;
  if (names.length > 0 && names.length <= MAX_LISTED) return names.length > 1 ? `one of ${names.join(", ")}` : names[0];
  return shape.kind === "enum" ? `a value of ${shape.name}` : "a known type's name";
}

const DAY = new RegExp(DAY_PATTERN);
const DATE = new RegExp(DATE_PATTERN);
const INTEGER = new RegExp(INTEGER_PATTERN);
type Test = [expected: string, accepts: (value: unknown) => boolean];
const STRING: Test = ["a string", (value) => typeof value === "string"];
const ANY: Test = ["a value", () => true];

const SCALARS: Record<ScalarRule, Test> = {
  string: STRING,
  id: STRING,
  boolean: ["a boolean", (value) => typeof value === "boolean"],
  int: ["a 32-bit integer", (value) => typeof value === "number" && (value | 0) === value],
  float: ["a finite number", Number.isFinite],
  anyFloat: ["a number", (value) => typeof value === "number" || NON_FINITE_TEXTS.some((text) => text === value)],
  day: ["a day as YYYY-MM-DD", (value) => typeof value === "string" && DAY.test(value)],
  date: ["an ISO 8601 date", (value) => typeof value === "string" && DATE.test(value)],
  bigint: [
    "an integer (as a string if beyond 2^53)",
    (value) => (typeof value === "string" ? INTEGER.test(value) : Number.isSafeInteger(value)),
  ],
  json: ANY,
  unknown: ANY,
  custom: ANY,
};

function mismatch(expected: string, value: Json | undefined): string {
  return value === undefined ? `missing; expected ${expected}` : `expected ${expected}, got ${describe(value)}`;
}

function describe(value: Json): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (value instanceof JsonNumber) return value.text.slice(0, 40);
  return Array.isArray(value) ? "a list" : value instanceof Map ? "an object" : String(value);
}
