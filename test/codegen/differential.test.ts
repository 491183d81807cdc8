import { executeSync, parse } from "graphql";
import { expect, test } from "vitest";
import { printRuntime } from "../../server/codegen/typescript/runtime";
import { randomSource, SCHEMA } from "./random";
import { compile, faults, frozen, generate } from "./rig";

function* paths(value, path = []) {
  if (path.length > 0) yield path;
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) yield* paths(inner, [...path, key]);
}

test.each([
  [1, {}, "bundler"],
  [2, { strict: true, readonly: true }, "nodenext"],
  [3, { unknownValues: "keep" }, "nodenext"],
  [4, { language: "js" }, "bundler"],
])(
  "seed %i, %o: what graphql-js returns passes untouched, and a spoiled value is found",
  async (seed, options, resolution) => {
    const { operation, pick, fieldResolver } = randomSource(seed);
    const language = options.language ?? "ts";
    const sources = Array.from({ length: 50 }, operation);
    const files = sources.map((source, index) => [
      `q${index}.${language}`,
      generate(source, { schema: SCHEMA, ...options }),
    ]);
    const load = compile(
      { ...Object.fromEntries(files), [`gqlens-runtime.${language}`]: printRuntime(language) },
      resolution,
    );
    let spoiled = 0;
    for (const [index, source] of sources.entries()) {
      const q = await load(`q${index}`);
      const document = parse(q.QDocument);
      for (let round = 0; round < 24; round++) {
        const variableValues = { x: round % 2 === 0, y: round % 4 < 2 };
        const { data, errors } = executeSync({ schema: SCHEMA, document, variableValues, fieldResolver });
        expect(errors).toBeUndefined();
        const text = JSON.stringify(data);
        const valid = frozen(JSON.parse(text));
        expect(q.QSchema["~standard"].validate(valid).value, `${source}\n${text}`).toBe(valid);

        const copy = JSON.parse(text);
        const path = pick([...paths(copy)]);
        if (!path) continue;
        const parent = path.slice(0, -1).reduce((value, key) => value[key], copy);
        // No type of the schema takes a list this deep; in a list's place, the fault is in its items.
        parent[path.at(-1)] = [[[0]]];
        const found = faults(q.QSchema, copy).map((fault) => fault.replace(/(\.0)*$/, ""));
        expect(found, `${source}\n${JSON.stringify(copy)}`).toEqual([path.join(".").replace(/(\.0)*$/, "")]);
        spoiled++;
      }
    }
    expect(spoiled).toBeGreaterThan(800);
  },
);
