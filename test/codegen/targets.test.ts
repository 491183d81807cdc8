import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { dataJsonSchema } from "../../server/codegen/targets/json-schema/data";
import { variablesJsonSchema } from "../../server/codegen/targets/json-schema/variables";
import { applyGeneration, planGeneration } from "../../server/features/generate";
import { fixture, ts } from "../support/fixture";
import { compile, faults, frozen, generate, judge, runtimes, unitsOf } from "./rig";
import { ROWS } from "./rows";

test("every target gives each row's verdicts", async () => {
  const rows = Object.entries(ROWS);
  const files = rows.flatMap(([, { source, options }], index) =>
    ["ts", "zod"].map((target) => [`${target}${index}.ts`, generate(source, { ...options, target })]),
  );
  const load = compile({ ...Object.fromEntries(files), ...runtimes() });
  for (const [index, [name, { source, options, pass, fail }]] of rows.entries()) {
    const [plain, zod] = [await load(`ts${index}`), await load(`zod${index}`)];
    const judges = {
      ts: (data) => faults(plain.QSchema, data).length === 0,
      zod: (data) => zod.QSchema.safeParse(data).success,
      ajv: judge(dataJsonSchema(unitsOf(source, options)[0].data)),
    };
    for (const [target, passes] of Object.entries(judges)) {
      expect
        .soft(
          frozen([...pass, ...fail]).filter((data) => passes(data)),
          `${name}, ${target}`,
        )
        .toEqual(pass);
    }
    for (const data of pass) expect.soft(zod.decodeQ(data), name).toEqual(plain.decodeQ(data));
  }
});

test("the schema of variables has descriptions and defaults, and only what must be given is required", () => {
  const schema = `enum Size { "Small." S M @deprecated(reason: "Use S.") } type Query { a: ID b: Int }
    "A tree." input Tree { "Its children." kids: [Tree!] size: Size! = S label: String! }`;
  const source = 'query Q($n: Int! = 5, $id: ID!, $tree: Tree = { label: "x" }) { a }';
  const printed = variablesJsonSchema(unitsOf(source, { schema })[0].variables);
  expect(printed).toMatchObject({
    required: ["id"],
    properties: { n: { default: 5 }, tree: { default: { label: "x" } } },
    $defs: {
      Tree: {
        description: "A tree.",
        required: ["label"],
        properties: { kids: { description: "Its children." }, size: { default: "S" } },
      },
      Size: {
        anyOf: [
          { const: "S", description: "Small." },
          { const: "M", deprecated: true },
        ],
      },
    },
  });
  expect(judge(printed)({ id: 1, tree: { label: "", kids: { label: "" } } })).toBe(true);
});

test.each(["id", "__typename id", "__typename ... on T7 { ownT7 }", "id ... on T7 { ownT7 }"])(
  "output grows with the query: %s under 100 implementations",
  (own) => {
    const kinds = Array.from({ length: 100 }, (_, index) => `T${index}`);
    const schema = `interface Item { id: ID! related: [Item!]! } type Query { item: Item }
      ${kinds.map((kind) => `type ${kind} implements Item { id: ID! related: [Item!]! own${kind}: Int }`).join("\n")}`;
    const nested = (depth) => (depth === 0 ? own : `${own} related { ${nested(depth - 1)} }`);
    const zod = (source) => generate(source, { schema, target: "zod" });
    const json = (source) => JSON.stringify(dataJsonSchema(unitsOf(source, { schema })[0].data), null, 2);
    for (const print of [zod, json]) {
      const [five, ten] = [5, 10].map((depth) => print(`{ item { ${nested(depth)} } }`).length);
      expect(five).toBeLessThan(50_000);
      expect(ten).toBeLessThan(five * 2.5);
    }
  },
);

test.each([
  ["zod", ["a.zod.ts", "gqlens-zod.ts"]],
  ["json-schema", ["a.One.schema.json", "a.two.schema.json", "a.two.variables.schema.json"]],
])("%s output is written, survives CRLF, goes with its operations, and spares other files", async (target, names) => {
  const source = ts("query One {\n books { id } }") + ts("query two($n: Int) { books(first: $n) { id } }", "b");
  const project = await fixture({ "a.ts": source, "mine.schema.json": "{}", "mine.zod.ts": "" });
  const run = (options) =>
    applyGeneration(planGeneration(project.workspace, { target }), project.workspace.platform.disk, options);
  const outputs = () =>
    readdirSync(project.root).filter((name) => /zod|\.schema\./.test(name) && !name.startsWith("mine"));
  expect(run().problems).toEqual([]);
  expect(outputs().sort()).toEqual(names);

  for (const name of ["a.ts", ...names])
    project.write(name, readFileSync(project.path(name), "utf8").replaceAll("\n", "\r\n"));
  await project.changed("a.ts", ...names);
  expect(run({ check: true })).toMatchObject({ stale: [], problems: [] });

  project.write(names[0], "{}");
  expect(run().problems.map(({ message }) => message)).toEqual([expect.stringContaining("gqlens did not write it")]);
  project.remove("a.ts");
  await project.changed("a.ts");
  run();
  expect(outputs()).toEqual([names[0]]);
  expect(readFileSync(project.path("mine.schema.json"), "utf8")).toBe("{}");
});

test("a CommonJS source gets Zod output that it can require", async () => {
  const project = await fixture({ "a.cjs": "exports.doc = gql`query One { books { id } }`;" });
  applyGeneration(planGeneration(project.workspace, { target: "zod" }), project.workspace.platform.disk);
  const require = createRequire(import.meta.url);
  symlinkSync(dirname(dirname(require.resolve("zod/package.json"))), project.path("node_modules"), "junction");
  const { OneSchema } = require(project.path("a.zod.cjs"));
  expect(faults(OneSchema, { books: [{ id: "" }, { id: 1 }] })).toEqual(["books.1.id"]);
});
