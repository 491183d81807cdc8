import {
  type GraphQLInputType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isRequiredInputField,
} from "graphql";
import { type Json, JsonNumber, type JsonObject } from "../../base/json";
import type { CustomScalar, ScalarPreset } from "../../config/types";

export type ScalarMappings = Readonly<Record<string, ScalarPreset | CustomScalar>>;

/** By the preset that the configuration gives a scalar, or else by its name. Any other scalar gets "". */
const PLACEHOLDERS: [RegExp, Json][] = [
  [/^(?:Int|Float|Long|number)$/, new JsonNumber("0")],
  [/^[Bb]oolean$/, false],
  [/^(?:bigint|BigInt|Decimal)$/, "0"],
  [/^json(?:b|object)?$/i, new Map()],
  [/^(?:Date|day)$/, "1970-01-01"],
  [/^date$|DateTime|Timestamp|Instant/, "1970-01-01T00:00:00Z"],
  [/^UR[IL]$/i, "https://example.com"],
  [/^UUID$/i, "00000000-0000-0000-0000-000000000000"],
];

/** No server takes a string for these, whatever a preset decodes them to. */
const NEVER_STRINGS = ["Int", "Float", "Boolean"];

/**
 * A small valid value that is not null. A list gets one item, to show what goes in it. Undefined where a faulty schema
 * allows no value: an enum is empty, or an input requires itself. `enclosing` are the inputs being filled already.
 */
export function placeholderFor(
  wrapped: GraphQLInputType,
  scalars: ScalarMappings,
  enclosing: readonly GraphQLInputType[] = [],
): Json | undefined {
  const type = getNullableType(wrapped);
  if (isListType(type)) {
    const item = placeholderFor(type.ofType, scalars, enclosing);
    return item === undefined ? [] : [item];
  }
  if (isEnumType(type)) return deprecatedLast(type.getValues())[0]?.name;
  if (!isInputObjectType(type)) {
    const preset = scalars[type.name];
    const name = typeof preset === "string" && !NEVER_STRINGS.includes(type.name) ? preset : type.name;
    return PLACEHOLDERS.find(([pattern]) => pattern.test(name))?.[1] ?? "";
  }
  if (enclosing.includes(type)) return undefined;
  const fields = Object.values(type.getFields());
  const entries: JsonObject = new Map();
  for (const field of type.isOneOf ? deprecatedLast(fields) : fields.filter(isRequiredInputField)) {
    const value = placeholderFor(field.type, scalars, [...enclosing, type]);
    if (value !== undefined) entries.set(field.name, value);
    else if (!type.isOneOf) return undefined;
    if (type.isOneOf && entries.size > 0) return entries;
  }
  return type.isOneOf ? undefined : entries;
}

function deprecatedLast<Member extends { deprecationReason?: string | null }>(members: readonly Member[]): Member[] {
  return [...members].sort(
    (one, other) => Number(one.deprecationReason != null) - Number(other.deprecationReason != null),
  );
}
