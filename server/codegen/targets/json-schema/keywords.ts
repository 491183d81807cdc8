import { remember } from "../../../base/remember";
import { DATE_PATTERN, DAY_PATTERN, INTEGER_PATTERN, NON_FINITE_TEXTS } from "../../shape/leaves";
import type { Documented, ScalarRule, ScalarShape } from "../../shape/types";

export type JsonSchema = Record<string, unknown>;

export const DIALECT = "https://json-schema.org/draft/2020-12/schema";
export const NOTHING: JsonSchema = { not: {} };

/** The `$defs` of one document. They are built from a queue, so cycles and long chains are safe. */
export class Definitions {
  private readonly names = new Map<unknown, string>();
  private readonly builders = new Map<string, () => JsonSchema>();

  ref(key: unknown, wanted: string, build: () => JsonSchema): JsonSchema {
    const name = remember(this.names, key, () => {
      const stem = wanted in Object.prototype ? `${wanted}_` : wanted;
      let free = stem;
      for (let suffix = 2; this.builders.has(free); suffix++) free = `${stem}${suffix}`;
      this.builders.set(free, build);
      return free;
    });
    return { $ref: `#/$defs/${name}` };
  }

  /** The whole document around its root. */
  document(root: JsonSchema): JsonSchema {
    const $defs: Record<string, JsonSchema> = {};
    // The map grows while it is walked.
    for (const [name, build] of this.builders) $defs[name] = build();
    return { $schema: DIALECT, ...root, ...(this.builders.size > 0 && { $defs }) };
  }
}

const ANY_VALUE = { not: { type: "null" } };
const SAFE_INTEGER = { type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
const SCALARS: Record<ScalarRule, JsonSchema> = {
  string: { type: "string" },
  id: { type: "string" },
  boolean: { type: "boolean" },
  int: { type: "integer", minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  float: { type: "number" },
  anyFloat: { anyOf: [{ type: "number" }, { enum: NON_FINITE_TEXTS }] },
  // A pattern, since validators need not check `format`.
  day: { type: "string", pattern: DAY_PATTERN },
  date: { type: "string", pattern: DATE_PATTERN },
  bigint: { anyOf: [SAFE_INTEGER, { type: "string", pattern: INTEGER_PATTERN }] },
  json: ANY_VALUE,
  unknown: ANY_VALUE,
  custom: ANY_VALUE,
};

export function scalar(shape: ScalarShape, definitions: Definitions): JsonSchema {
  const schema = SCALARS[shape.rule];
  if (["String", "ID", "Boolean", "Int", "Float"].includes(shape.name) && shape.rule !== "date" && shape.rule !== "day")
    return schema;
  return definitions.ref(shape.name, shape.name, () => ({ ...annotations(shape), ...schema }));
}

export function oneOfValues(values: readonly string[]): JsonSchema {
  if (values.length === 0) return NOTHING;
  return values.length === 1 ? { const: values[0] } : { enum: values };
}

export function orNull(schema: JsonSchema): JsonSchema {
  const constrainsNull = ["anyOf", "oneOf", "allOf", "not"].some((keyword) => keyword in schema);
  if (typeof schema.type === "string" && !constrainsNull) return { ...schema, type: [schema.type, "null"] };
  const isChoice = Array.isArray(schema.anyOf) && Object.keys(schema).length === 1;
  return { anyOf: [...(isChoice ? (schema.anyOf as JsonSchema[]) : [schema]), { type: "null" }] };
}

export function annotations({ description, deprecation }: Documented): JsonSchema {
  const text = [description, deprecation && `Deprecated: ${deprecation}`].filter(Boolean).join("\n\n");
  return { ...(text && { description: text }), ...(deprecation !== undefined && { deprecated: true }) };
}

/**
 * The keywords for an object's keys. Validators in JavaScript tend to find a key such as `constructor` on every
 * object, so those are spelled in a way that makes them list the keys instead.
 */
export function keyed(entries: readonly [string, JsonSchema | true][], required: readonly string[]): JsonSchema {
  const isInherited = (key: string): boolean => key in Object.prototype;
  const plain = entries.filter(([key]) => !isInherited(key));
  const patterns = entries.filter(([key]) => isInherited(key)).map(([key, schema]) => [`^${key}$`, schema]);
  const named = required.filter((key) => !isInherited(key));
  const lacks = required.filter(isInherited).map((key) => ({ propertyNames: { not: { const: key } } }));
  return {
    ...(plain.length > 0 && { properties: Object.fromEntries(plain) }),
    ...(patterns.length > 0 && { patternProperties: Object.fromEntries(patterns) }),
    ...(named.length > 0 && { required: named }),
    ...(lacks.length > 0 && { not: { anyOf: lacks } }),
  };
}

/** Strict validators want each required key to be among the properties beside it. */
export function having(keys: readonly string[]): JsonSchema {
  return keyed(
    keys.map((key) => [key, true]),
    keys,
  );
}
