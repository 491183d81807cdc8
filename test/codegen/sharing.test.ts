// Output that imports its fragments is judged by output that stands alone, which differential.test.ts judges in turn.
import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { config, project } from "../features/generate/rig";
import { differentialCases, OPTION_SETS, spoil } from "./cases";
import { dice } from "./random";
import { compile, frozen, generate, runtimes } from "./rig";

const SEED = Number(process.env.GQLENS_SEED ?? 0) * 100;
const SAME = `type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
  export function same<A, B>(..._mismatch: Same<A, B> extends true ? [] : [never]): void {}`;

test.each([
  [0, "ts"],
  [1, "js"],
])(
  "fragments in other files change no issue, value, text or type (%i, %s)",
  async (part, language) => {
    const random = dice(SEED + part);
    const cases = OPTION_SETS.flatMap((options, index) =>
      differentialCases(SEED + 50 * part + index, { schemas: 1, operations: options.strict ? 3 : 9, responses: 4 })
        .filter(({ source }) => source.includes("fragment"))
        .map((one) => ({ ...one, options })),
    );
    const files = {};
    const seen = { imports: 0, extended: 0, continued: 0, refused: 0 };
    for (const [index, { sdl, source, options }] of cases.entries()) {
      // So few files that some use each other's fragments.
      const sources = {};
      for (const definition of parse(source).definitions) {
        const name = `${definition.operation ? "b" : random.pick(["a", "b", "c", "d"])}.${language}`;
        sources[name] = `${sources[name] ?? ""}gql\`${print(definition)}\`;\n`;
      }
      const shared = project({ "schema.graphql": sdl, ".graphqlrc.json": config(options), ...sources });
      const { written, ...rest } = await shared.generate();
      expect(rest, source).toEqual({});
      for (const name of written) files[`${index}/${name}`] = shared.read(name);
      files[`alone${index}.${language}`] = generate(source, { schema: sdl, language, ...options });
      files[`check${index}.ts`] = `import type * as alone from "./alone${index}.js";
        import type * as shared from "./${index}/b.decoders.js";
        ${SAME} same<alone.QData, shared.QData>();`;
      const all = written.map(shared.read).join("\n");
      seen.imports += Number(/\bread\w+[^;]* from "\.\/\w\.decoders/.test(all));
      seen.extended += Number(all.includes("Fragment & {"));
      seen.continued += Number(all.includes("Fragment(value, result)"));
    }
    const load = compile({ ...files, ...runtimes(language) });
    for (const [index, { sdl, source, options, samples }] of cases.entries()) {
      const [alone, shared] = [await load(`alone${index}`), await load(`${index}/b.decoders`)];
      expect(shared.QDocument).toBe(alone.QDocument);
      const all = samples.map(({ data }) => data);
      // With several faults, the order of the issues shows.
      const worse = all.map((data) => [1, 2, 3].reduce((value) => spoil(value, all, random), data));
      for (const data of [...all, ...worse]) {
        const [expected, actual] = [alone, shared].map(({ QSchema }) => QSchema["~standard"].validate(frozen(data)));
        expect(actual, [JSON.stringify(options), sdl, source, JSON.stringify(data)].join("\n")).toEqual(expected);
        expect(actual.value === data).toBe(expected.value === data);
        seen.refused += Number(expected.issues?.length > 1);
      }
    }
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(3);
  },
  120_000,
);
