import {
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isRequiredInputField,
} from "graphql";
import { UserError } from "../../base/errors";
import type { CustomScalar, ScalarPreset } from "../../config/types";
import type { Value } from "./values";

export type Scalars = Readonly<Record<string, ScalarPreset | CustomScalar>>;

/** By a scalar's name, or by the preset that the configuration gives it. */
const BLANKS: [RegExp, Value][] = [
  [/^(?:Int|Float|Long|number)$/, { kind: "number", text: "0" }],
  [/^[Bb]oolean$/, { kind: "boolean", text: "false" }],
  [/^(?:bigint|BigInt|Decimal)$/, { kind: "string", text: "0" }],
  [/^json(?:b|object)?$/i, { kind: "object", entries: new Map() }],
  [/^Date$/, { kind: "string", text: "1970-01-01" }],
  [/^date$|DateTime|Timestamp|Instant/, { kind: "string", text: "1970-01-01T00:00:00Z" }],
  [/^UR[IL]$/i, { kind: "string", text: "https://example.com" }],
  [/^UUID$/i, { kind: "string", text: "00000000-0000-0000-0000-000000000000" }],
];

/** A valid value for an input that was given none: its default if that is a scalar, else the least that will do. */
export function placeholderFor(input: GraphQLArgument | GraphQLInputField, scalars: Scalars): Value {
  const { type, defaultValue } = input;
  const nullable = getNullableType(type);
  if (isEnumType(nullable) && typeof defaultValue === "string" && nullable.getValue(defaultValue))
    return { kind: "enum", text: defaultValue };
  const name = String(nullable);
  if (typeof defaultValue === "number" && (name === "Int" || name === "Float"))
    return { kind: "number", text: String(defaultValue) };
  if (typeof defaultValue === "boolean" && name === "Boolean") return { kind: "boolean", text: String(defaultValue) };
  if (typeof defaultValue === "string" && name === "String") return { kind: "string", text: defaultValue };
  const value = least(type, scalars, []);
  if (value) return value;
  throw new UserError(`No value fits "${input.name}": its type ${type} is empty or requires itself. Mend the schema.`);
}

/** Undefined where every value would have to hold one of the `open` inputs. */
function least(wrapped: GraphQLInputType, scalars: Scalars, open: readonly GraphQLInputType[]): Value | undefined {
  const type = getNullableType(wrapped);
  if (isListType(type)) {
    const item = least(type.ofType, scalars, open);
    return { kind: "list", items: item ? [item] : [] };
  }
  if (isEnumType(type)) {
    const [first] = currentFirst(type.getValues());
    return first && { kind: "enum", text: first.name };
  }
  if (!isInputObjectType(type)) {
    const preset = scalars[type.name];
    const name = typeof preset === "string" ? preset : type.name;
    return BLANKS.find(([pattern]) => pattern.test(name))?.[1] ?? { kind: "string", text: "" };
  }
  if (open.includes(type)) return undefined;
  const fields = Object.values(type.getFields());
  const entries = new Map<string, Value>();
  for (const field of type.isOneOf ? currentFirst(fields) : fields.filter(isRequiredInputField)) {
    const value = least(field.type, scalars, [...open, type]);
    if (value) entries.set(field.name, value);
    if (value && type.isOneOf) break;
    if (!value && !type.isOneOf) return undefined;
  }
  return type.isOneOf && entries.size === 0 ? undefined : { kind: "object", entries };
}

function currentFirst<Member extends { deprecationReason?: string | null }>(members: readonly Member[]): Member[] {
  return [...members].sort(
    (one, other) => Number(one.deprecationReason != null) - Number(other.deprecationReason != null),
  );
}
