import { executeSync, parse } from "graphql";
import { dice, randomSchema, randomSource } from "./random";

/** Every combination of the options that change a verdict. */
export const OPTION_SETS = [false, true].flatMap((strict) =>
  ["reject", "keep"].flatMap((unknownValues) =>
    [false, true].flatMap((allowNaN) =>
      [{}, { Instant: "date", Big: "bigint" }].map((scalars) => ({ strict, unknownValues, allowNaN, scalars })),
    ),
  ),
);

const STRANGERS = [
  ...[null, true, 3, 3.5, 2147483648, 2 ** 53, "", "3", "NaN", "-Infinity", "2023-02-29", "2024-02-29 10:00"],
  ...["S0", "S99", "T0", "T1", "Later", [], [null], [[]], {}, [{}]],
];

/**
 * Cases for any target, as plain JSON: `{ sdl, source, samples }`. A sample is `{ data, expected, path }`, where
 * `expected` is true for what graphql-js returned, false for a certain fault at `path`, and absent for other
 * changes, on which the targets must merely agree.
 */
export function differentialCases(seed, { schemas = 2, operations = 5, responses = 8 } = {}) {
  const random = dice(seed);
  return random
    .some(schemas, schemas, () => randomSchema(random))
    .flatMap((sdl) => {
      const { schema, operation, fieldResolver } = randomSource(sdl, random);
      return random.some(operations, operations, operation).map((source) => {
        const document = parse(source);
        const checked = new Set();
        const resolve = (parent, args, context, info) => {
          if (!/Raw|Instant|Big/.test(info.returnType)) checked.add(info.path.key);
          return fieldResolver(parent, args, context, info);
        };
        const real = random.some(responses, responses, (_, round) => {
          const variableValues = { x: round % 2 === 0, y: round % 4 < 2 };
          const { data, errors } = executeSync({ schema, document, variableValues, fieldResolver: resolve });
          if (errors) throw errors[0];
          return JSON.parse(JSON.stringify(data));
        });
        const samples = real.flatMap((data) => [
          { data, expected: true },
          ...certainFault(data, checked, random),
          ...random.some(8, 8, () => ({ data: spoil(data, real, random) })),
        ]);
        return { sdl, source, samples };
      });
    });
}

/** A copy with one change: a value replaced, a key dropped or added, or keys brought in from a like object. */
export function spoil(data, donors, { below, pick }) {
  const copy = structuredClone(data);
  const path = pick([...paths(copy)]);
  if (!path) return { extra: 1 };
  const parent = at(copy, path.slice(0, -1));
  const kind = Array.isArray(parent) ? 0 : below(6);
  if (kind < 2) parent[path.at(-1)] = pick(STRANGERS);
  else if (kind === 2) delete parent[path.at(-1)];
  else if (kind === 3) parent[pick(["extra", "__typename"])] = pick(["T0", "T1"]);
  else {
    const place = (steps) =>
      steps
        .slice(0, -1)
        .filter((step) => typeof step === "string")
        .join();
    const donor = pick(donors);
    const other = pick([...paths(donor)].filter((own) => typeof own.at(-1) === "string" && place(own) === place(path)));
    if (other) parent[other.at(-1)] = at(donor, other);
  }
  return copy;
}

/** No type but a custom scalar takes a list this deep. In a list's place, the fault is in its items. */
function certainFault(data, checked, { pick }) {
  const copy = structuredClone(data);
  const path = pick(
    [...paths(copy)].filter((own) => own.every((step) => typeof step === "number" || checked.has(step))),
  );
  if (!path) return [];
  at(copy, path.slice(0, -1))[path.at(-1)] = [[[0]]];
  return [{ data: copy, expected: false, path }];
}

function at(value, path) {
  return path.reduce((inner, step) => inner[step], value);
}

function* paths(value, path = []) {
  if (path.length > 0) yield path;
  if (typeof value !== "object" || value === null) return;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) yield* paths(value[key], [...path, key]);
}
