import { type GraphQLLeafType, isEnumType, isSpecifiedScalarType } from "graphql";
import type { Options, ScalarPreset } from "../../config/types";
import type { EnumShape, ScalarRule, ScalarShape } from "./types";

export type ShapeOptions = Pick<Options, "strict" | "unknownValues" | "allowNaN" | "scalars">;

/** The shape of a scalar or an enum. A server accepts only the enum values that it knows, so input is never open. */
export function leafShape(
  type: GraphQLLeafType,
  options: ShapeOptions,
  direction: "input" | "output",
): ScalarShape | EnumShape {
  const { name } = type;
  const description = isSpecifiedScalarType(type) ? undefined : (type.description ?? undefined);
  if (isEnumType(type)) {
    const values = type.getValues().map((value) => ({
      name: value.name,
      description: value.description ?? undefined,
      deprecation: value.deprecationReason ?? undefined,
    }));
    const open = direction === "output" && options.unknownValues === "keep";
    return { kind: "enum", name, description, values, open };
  }
  const mapping = Object.hasOwn(options.scalars, name) ? options.scalars[name] : undefined;
  if (typeof mapping === "object") return { kind: "scalar", name, description, rule: "custom", custom: mapping };
  const rule = mapping ? PRESETS[mapping] : (BUILT_IN.get(name) ?? "unknown");
  const widened = name === "Float" && rule === "float" && options.allowNaN;
  return { kind: "scalar", name, description, rule: widened ? "anyFloat" : rule };
}

const BUILT_IN = new Map<string, ScalarRule>([
  ["String", "string"],
  ["Boolean", "boolean"],
  ["ID", "id"],
  ["Int", "int"],
  ["Float", "float"],
]);

const PRESETS: Record<ScalarPreset, ScalarRule> = {
  string: "string",
  number: "float",
  boolean: "boolean",
  date: "date",
  day: "day",
  bigint: "bigint",
  json: "json",
};

const ANY_YEAR_DAY = "(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31";
const LEAP_YEAR = "[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00";
const CLOCK = "(?:[01][0-9]|2[0-3]):[0-5][0-9]";
const OFFSET = "[Zz]|[+-](?:[01][0-9]|2[0-3])(?::?[0-5][0-9])?";

/** An ISO 8601 day that exists, perhaps with a time. The groups are the day, the time and the offset. */
export const DATE_PATTERN = `^([0-9]{4}-(?:${ANY_YEAR_DAY})|(?:${LEAP_YEAR})-02-29)(?:[Tt ](${CLOCK}(?::[0-5][0-9](?:\\.[0-9]+)?)?)(${OFFSET})?)?$`;
export const DAY_PATTERN = `^(?:[0-9]{4}-(?:${ANY_YEAR_DAY})|(?:${LEAP_YEAR})-02-29)$`;
export const INTEGER_PATTERN = "^-?[0-9]+$";
export const NON_FINITE_TEXTS = ["NaN", "Infinity", "-Infinity"] as const;
