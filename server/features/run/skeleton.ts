import { Kind, parseValue, type ValueNode } from "graphql";
import { type Json, JsonNumber, printJson } from "../../base/json";
import type { InputObjectShape, InputShape, ScalarRule } from "../../codegen/shape/types";

const ZERO = new JsonNumber("0");
const PLACEHOLDERS: Partial<Record<ScalarRule, Json>> = {
  boolean: false,
  int: ZERO,
  float: ZERO,
  anyFloat: ZERO,
  bigint: "0",
  date: "2000-01-01T00:00:00Z",
};

/**
 * Variables to start from: a placeholder for what is required, and the operation's own defaults. The rest is left out,
 * since null is not the same as absent: it overrides an argument's default, and in a mutation it may erase a value.
 */
export function variablesSkeleton({ fields }: InputObjectShape): string {
  const entries = fields.flatMap(({ key, shape, required, defaultValue }): [string, Json][] => {
    if (defaultValue !== undefined) return [[key, fromLiteral(parseValue(defaultValue))]];
    return required ? [[key, placeholder(shape, [])]] : [];
  });
  return printJson(new Map(entries), "");
}

function placeholder(shape: InputShape, around: readonly InputShape[]): Json {
  switch (shape.kind) {
    case "inputNullable":
      return placeholder(shape.inner, around);
    case "inputList":
      return [];
    case "enum":
      return (shape.values.find((value) => value.deprecation === undefined) ?? shape.values[0])?.name ?? "";
    case "scalar":
      return PLACEHOLDERS[shape.rule] ?? "";
    case "inputObject": {
      const inside = [...around, shape];
      const open = shape.fields.filter((field) => !inside.includes(field.shape));
      const plain = open.find((field) => field.shape.kind !== "inputObject");
      const chosen = shape.oneOf ? (plain ? [plain] : open.slice(0, 1)) : open.filter((field) => field.required);
      return new Map(chosen.map((field) => [field.key, placeholder(field.shape, inside)]));
    }
  }
}

function fromLiteral(node: ValueNode): Json {
  if (node.kind === Kind.INT || node.kind === Kind.FLOAT) return new JsonNumber(node.value);
  if (node.kind === Kind.LIST) return node.values.map(fromLiteral);
  if (node.kind === Kind.OBJECT) return new Map(node.fields.map(({ name, value }) => [name.value, fromLiteral(value)]));
  return "value" in node ? node.value : null;
}
