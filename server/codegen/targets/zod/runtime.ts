import { headerLine } from "../../header";
import { excerpt } from "../typescript/excerpt";
import { printRuntime } from "../typescript/runtime";
import { type Language, Syntax } from "../typescript/syntax";

export const ZOD_IMPORT = 'import * as z from "zod";';
export const ZOD_HELPERS = [
  "zodReader",
  "typed",
  "converted",
  "satisfying",
  "byTag",
  "byKeys",
  "unmixed",
  "withInheritedKeys",
] as const;
export type ZodHelper = (typeof ZOD_HELPERS)[number];

/** Taken from the TypeScript target, so that the two cannot differ over scalars, errors and variables. */
const BORROWED = [
  ...["DecodeError", "decodeWith", "decodeResponseWith", "GraphQLResponse", "JsonValue", "UnknownTypename"],
  ...["readAnyFloat", "readDate", "readBigInt", "readCustom"],
  ...["encodeFields", "encodeList", "encodeAnyFloat", "encodeDate", "encodeBigInt"],
];

export function zodRuntimeName(ending: string): string {
  return `gqlens-zod.${ending}`;
}

/** The helpers that a project's Zod schemas share. */
export function printZodRuntime(language: Language, name = zodRuntimeName(language)): string {
  const head = `// ${headerLine(name)}\n/* eslint-disable */\n${ZOD_IMPORT}`;
  const all = [printRuntime(language).trimEnd(), ...helpers(new Syntax(language))].join("\n\n");
  return `${[head, ...excerpt(all, [...BORROWED, ...ZOD_HELPERS])].join("\n\n")}\n`;
}

function helpers(s: Syntax): string[] {
  const reader = "(value: unknown) => unknown";
  const schema = (name: ZodHelper, doc: string, params: Record<string, string>, body: string): string =>
    s.function({ name, doc, exported: true, generic: "T", params, returns: "z.ZodType<T>" }, [body]);
  return [
    s.function({ name: "zodReader", exported: true, params: { schema: "z.ZodType" }, returns: reader }, [
      `return (value) => {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  return new Failure(
    result.error.issues.flatMap((issue) => {
      const path = issue.path.map((step) => (typeof step === "number" ? step : String(step)));
      if (issue.code !== "unrecognized_keys") return [{ path, message: issue.message }];
      return issue.keys.map((key) => ({ path: [...path, key], message: "this key was not selected" }));
    }),
  );
};`,
    ]),
    schema(
      "typed",
      "Has the compiler check only the schema's output against T, which is much faster than comparing every method.",
      { schema: "{ _zod: { output: T } }" },
      `return ${s.cast("schema", "z.ZodType<T>")};`,
    ),
    schema(
      "converted",
      "The schema of a function that returns either its result or a Failure.",
      { read: reader },
      `return z.unknown().transform((input, context) => {
  const result = read(input);
  if (!(result instanceof Failure)) return ${s.cast("result", "T")};
  for (const { path, message } of result.issues) context.issues.push({ code: "custom", input, path, message });
  return z.NEVER;
});`,
    ),
    schema(
      "satisfying",
      "Like `z.custom`, with its type taken from the constant that holds it.",
      { test: "(value: unknown) => boolean", expected: "string" },
      `return ${s.cast("z.custom(test, `expected ${expected}`)", "z.ZodType<T>")};`,
    ),
    schema(
      "byTag",
      "A discriminated union that may have a branch for other names, and one for no name.",
      { tag: "string", branches: "[string[], z.ZodType][]", rest: "{ fallback?: z.ZodType; untagged?: z.ZodType }" },
      `const byName = new Map(branches.flatMap(([names, schema]) => names.map((name) => [name, schema])));
return converted((value) => {
  if (!isRecord(value)) return mismatch("an object", value);
  const name = own(value, tag);
  const schema = typeof name === "string" ? (byName.get(name) ?? rest.fallback) : name === undefined && rest.untagged;
  return schema ? zodReader(schema)(value) : refuse(value, value, tag, "a known type's name");
});`,
    ),
    schema(
      "byKeys",
      "A union whose branch is picked by the keys that are present. `z.union` would take the first that passes,\nand so overlook a fault in a key that only a later branch checks.",
      { type: "string", keys: "string[]", cases: "{ has: string[]; may: string[]; schema: z.ZodType }[]" },
      `return converted((value) => {
  if (!isRecord(value)) return mismatch("an object", value);
  const present = keys.filter((key) => own(value, key) !== undefined);
  const fit = cases.find(
    ({ has, may }) =>
      has.every((key) => present.includes(key)) && present.every((key) => has.includes(key) || may.includes(key)),
  );
  return fit ? zodReader(fit.schema)(value) : refuseKeys(value, type, keys);
});`,
    ),
    schema(
      "unmixed",
      "Also demands that one of the alternatives passes.",
      { type: "string", alternatives: "z.ZodType[]", schema: "z.ZodType<T>" },
      `return converted((value) => {
  if (!isRecord(value)) return mismatch("an object", value);
  return requireOneOf(zodReader(schema)(value), value, type, alternatives.map(zodReader));
});`,
    ),
    schema(
      "withInheritedKeys",
      "Zod finds a key such as `constructor` on every object, so the schema has it as `$constructor`.",
      { keys: "string[]", schema: "z.ZodType" },
      `const swaps = new Map(keys.map((key) => [key, \`$\${key}\`]));
for (const key of keys) swaps.set(\`$\${key}\`, key);
return converted((value) => {
  if (!isRecord(value)) return mismatch("an object", value);
  const renamed = Object.entries(value).map(([key, inner]) => [swaps.get(key) ?? key, inner]);
  const result = zodReader(schema)(Object.fromEntries(renamed));
  if (!(result instanceof Failure)) {
    return Object.fromEntries(Object.entries(Object(result)).map(([key, inner]) => [swaps.get(key) ?? key, inner]));
  }
  for (const { path } of result.issues) if (typeof path[0] === "string") path[0] = swaps.get(path[0]) ?? path[0];
  return result;
});`,
    ),
  ];
}
