/* The end of gqlens-zod.ts. What it imports from ./decoding is copied in above it. */

import * as z from "zod";
import { Failure, isRecord, mismatch, own, refuse, refuseKeys, requireOneOf } from "./decoding";

export function zodReader(schema: z.ZodType): (value: unknown) => unknown {
  return (value) => {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    return new Failure(
      result.error.issues.flatMap((issue) => {
        const path = issue.path.map((step) => (typeof step === "number" ? step : String(step)));
        if (issue.code !== "unrecognized_keys") return [{ path, message: issue.message }];
        return issue.keys.map((key) => ({ path: [...path, key], message: "this key was not selected" }));
      }),
    );
  };
}

/** Has the compiler check only the schema's output against T, which is much faster than comparing every method. */
export function typed<T>(schema: { _zod: { output: T } }): z.ZodType<T> {
  return schema as z.ZodType<T>;
}

/** The schema of a reader, which returns either its result or its issues. */
export function converted<T>(read: (value: unknown) => unknown): z.ZodType<T> {
  return z.unknown().transform((input, context) => {
    const result = read(input);
    if (!(result instanceof Failure)) return result as T;
    for (const { path, message } of result.issues) context.issues.push({ code: "custom", input, path, message });
    return z.NEVER;
  });
}

/** Like `z.custom`, with its type taken from the constant that holds it. */
export function satisfying<T>(test: (value: unknown) => boolean, expected: string): z.ZodType<T> {
  return z.custom(test, `expected ${expected}`) as z.ZodType<T>;
}

/** A discriminated union that may have a branch for other names, and one for no name. */
export function byTag<T>(
  tag: string,
  branches: [string[], z.ZodType][],
  rest: { fallback?: z.ZodType; untagged?: z.ZodType },
): z.ZodType<T> {
  const byName = new Map(branches.flatMap(([names, schema]) => names.map((name) => [name, schema])));
  return converted((value) => {
    if (!isRecord(value)) return mismatch("an object", value);
    const name = own(value, tag);
    const schema = typeof name === "string" ? (byName.get(name) ?? rest.fallback) : name === undefined && rest.untagged;
    return schema ? zodReader(schema)(value) : refuse(value, value, tag, "a known type's name");
  });
}

/**
 * A union whose branch is picked by the keys that are present. `z.union` would take the first that passes,
 * and so overlook a fault in a key that only a later branch checks.
 */
export function byKeys<T>(
  type: string,
  keys: string[],
  cases: { has: string[]; may: string[]; schema: z.ZodType }[],
): z.ZodType<T> {
  return converted((value) => {
    if (!isRecord(value)) return mismatch("an object", value);
    const present = keys.filter((key) => own(value, key) !== undefined);
    const fit = cases.find(
      ({ has, may }) =>
        has.every((key) => present.includes(key)) && present.every((key) => has.includes(key) || may.includes(key)),
    );
    return fit ? zodReader(fit.schema)(value) : refuseKeys(value, type, keys);
  });
}

/** Also demands that one of the alternatives passes. */
export function unmixed<T>(type: string, alternatives: z.ZodType[], schema: z.ZodType<T>): z.ZodType<T> {
  return converted((value) => {
    if (!isRecord(value)) return mismatch("an object", value);
    return requireOneOf(zodReader(schema)(value), value, type, alternatives.map(zodReader));
  });
}

/** Zod finds a key such as `constructor` on every object, so the schema has it as `$constructor`. */
export function withInheritedKeys<T>(keys: string[], schema: z.ZodType): z.ZodType<T> {
  const swaps = new Map(keys.map((key) => [key, `$${key}`]));
  for (const key of keys) swaps.set(`$${key}`, key);
  return converted((value) => {
    if (!isRecord(value)) return mismatch("an object", value);
    const renamed = Object.entries(value).map(([key, inner]) => [swaps.get(key) ?? key, inner]);
    const result = zodReader(schema)(Object.fromEntries(renamed));
    if (!(result instanceof Failure)) {
      return Object.fromEntries(Object.entries(Object(result)).map(([key, inner]) => [swaps.get(key) ?? key, inner]));
    }
    for (const { path } of result.issues) if (typeof path[0] === "string") path[0] = swaps.get(path[0]) ?? path[0];
    return result;
  });
}
