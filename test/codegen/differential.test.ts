import { getVariableValues, parse } from "graphql";
import { expect, test } from "vitest";
import { dataJsonSchema } from "../../server/codegen/targets/json-schema/data";
import { variablesJsonSchema } from "../../server/codegen/targets/json-schema/variables";
import { differentialCases, OPTION_SETS, spoil } from "./cases";
import { dice, randomSchema, randomSource } from "./random";
import { compile, faults, frozen, generate, judge, runtimes, unitsOf } from "./rig";

const SEED = Number(process.env.GQLENS_SEED ?? 0) * 100;
const STYLES = [
  [0, { language: "ts" }, "bundler"],
  [1, { language: "ts", readonly: true }, "nodenext"],
  [2, { language: "js" }, "nodenext"],
];

test.each(STYLES)(
  "the three targets agree under every option (%i, %o, %s)",
  async (part, style, resolution) => {
    const cases = OPTION_SETS.flatMap((options, index) =>
      index % STYLES.length === part ? differentialCases(SEED + index).map((one) => ({ ...one, options })) : [],
    );
    const files = cases.flatMap(({ sdl, source, options }, index) =>
      ["ts", "zod"].map((target) => [
        `${target}${index}.${style.language}`,
        generate(source, { schema: sdl, target, ...options, ...style }),
      ]),
    );
    const load = compile({ ...Object.fromEntries(files), ...runtimes(style.language) }, resolution);
    const seen = { real: 0, faulty: 0, accepted: 0, refused: 0 };
    const trim = (path) => path.replace(/(\.0)*$/, "");
    for (const [index, { sdl, source, options, samples }] of cases.entries()) {
      const [ts, zod] = [await load(`ts${index}`), await load(`zod${index}`)];
      const ajv = judge(dataJsonSchema(unitsOf(source, { schema: sdl, ...options })[0].data));
      for (const { data, expected, path } of samples) {
        const context = [JSON.stringify(options), sdl, source, JSON.stringify(data)].join("\n");
        const found = faults(ts.QSchema, frozen(data));
        const passes = expected ?? found.length === 0;
        const verdicts = { ts: found.length === 0, zod: zod.QSchema.safeParse(data).success, ajv: ajv(data) };
        expect(verdicts, context).toEqual({ ts: passes, zod: passes, ajv: passes });
        if (passes) expect(zod.decodeQ(data), context).toEqual(ts.decodeQ(data));
        else expect(faults(zod.QSchema, data).sort(), context).toEqual(found.sort());
        if (path) expect(found.map(trim), context).toEqual([trim(path.join("."))]);
        if (expected && !options.scalars.Big) expect(ts.decodeQ(data), context).toBe(data);
        seen[expected === undefined ? (passes ? "accepted" : "refused") : passes ? "real" : "faulty"]++;
      }
    }
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(250);
  },
  120_000,
);

test("the JSON Schema of variables accepts exactly what graphql-js does", () => {
  const random = dice(SEED);
  const verdicts = [];
  for (const sdl of random.some(20, 20, () => randomSchema(random))) {
    const { schema, value } = randomSource(sdl, random);
    const { args } = schema.getQueryType().getFields().find;
    const source = `query Q(${args.map(({ name, type }) => `$${name}: ${type}`)}, $n: Int! = 5) { find(a: $a, b: $b, c: $c) }`;
    const { variableDefinitions } = parse(source).definitions[0];
    const ajv = judge(variablesJsonSchema(unitsOf(source, { schema })[0].variables));
    const valid = random.some(10, 10, () => ({
      ...Object.fromEntries(args.map((arg) => [arg.name, value(arg.type)])),
      n: 1,
    }));
    for (const variables of valid.flatMap((one) => [one, ...random.some(10, 10, () => spoil(one, valid, random))])) {
      // A server overlooks a variable that is not declared; in an editor it is most likely a typo.
      const isDeclared = Object.keys(variables).every((key) => ["a", "b", "c", "n"].includes(key));
      const passes = isDeclared && !getVariableValues(schema, variableDefinitions, variables).errors;
      expect(ajv(variables), `${sdl}\n${JSON.stringify(variables)}`).toBe(passes);
      verdicts.push(passes);
    }
  }
  expect(verdicts.filter((passes) => passes).length).toBeGreaterThan(400);
  expect(verdicts.filter((passes) => !passes).length).toBeGreaterThan(400);
});
