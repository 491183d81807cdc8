import { getVariableValues, parse } from "graphql";
import { expect, test } from "vitest";
import { parseJson } from "../../../server/base/json";
import { defaultOptions } from "../../../server/config/options";
import { checkVariables } from "../../../server/features/run";
import { findDrift } from "../../../server/features/run/drift";
import { variablesSkeleton } from "../../../server/features/run/skeleton";
import { declareVariables } from "../../../server/features/run/variables";
import { differentialCases, OPTION_SETS, spoil } from "../../codegen/cases";
import { dice, randomSchema, randomSource } from "../../codegen/random";
import { compile, faults, generate, runtimes, unitsOf } from "../../codegen/rig";

test("drift is found at the paths where the generated decoder finds it", async () => {
  const cases = OPTION_SETS.flatMap((options, seed) =>
    differentialCases(900 + seed, { schemas: 1, operations: 4 }).map((one) => ({ ...one, options })),
  );
  const files = cases.map(({ sdl, source, options }, index) => [
    `q${index}.ts`,
    generate(source, { schema: sdl, ...options }),
  ]);
  const load = compile({ ...Object.fromEntries(files), ...runtimes() });
  const seen = { passed: 0, refused: 0 };
  for (const [index, { sdl, source, options, samples }] of cases.entries()) {
    const { QSchema } = await load(`q${index}`);
    const [{ data: shape }] = unitsOf(source, { schema: sdl, ...options });
    for (const text of samples.map(({ data }) => JSON.stringify(data))) {
      const found = findDrift(shape, parseJson(text)).map(({ path }) => path.join("."));
      expect(found.sort(), `${sdl}\n${source}\n${text}`).toEqual(faults(QSchema, JSON.parse(text)).sort());
      seen[found.length > 0 ? "refused" : "passed"]++;
    }
  }
  expect(Math.min(seen.passed, seen.refused)).toBeGreaterThan(500);
});

test("variables pass exactly when graphql-js takes them, and so does every skeleton", () => {
  const random = dice(7);
  const seen = { true: 0, false: 0 };
  for (const sdl of random.some(20, 20, () => randomSchema(random))) {
    const { schema, value } = randomSource(sdl, random);
    const { args } = schema.getQueryType().getFields().find;
    const source = `query Q(${args.map(({ name, type }) => `$${name}: ${type}`)}) { find(a: $a, b: $b, c: $c) }`;
    const isTaken = (variables) =>
      Object.keys(variables).every((key) => ["a", "b", "c"].includes(key)) &&
      !getVariableValues(schema, parse(source).definitions[0].variableDefinitions, variables).errors;
    const declared = declareVariables(schema, parse(source).definitions[0].variableDefinitions, defaultOptions());
    expect(isTaken(JSON.parse(variablesSkeleton(declared))), sdl).toBe(true);
    const valid = random.some(10, 10, () => Object.fromEntries(args.map((arg) => [arg.name, value(arg.type)])));
    for (const variables of valid.flatMap((one) => [one, ...random.some(10, 10, () => spoil(one, valid, random))])) {
      const text = JSON.stringify(variables);
      const passes = checkVariables({ variables: { declared, unsent: [] } }, text).length === 0;
      expect(passes, `${sdl}\n${text}`).toBe(isTaken(JSON.parse(text)));
      seen[passes]++;
    }
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(300);
});
