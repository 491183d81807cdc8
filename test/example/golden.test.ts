// What gqlens generates for examples/countries is kept in golden/, so that a change to generated code shows in review.
// To accept a change: npx vitest run --project core test/example/golden.test.ts --update
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { TARGETS } from "../../server/codegen/targets";
import { config, project } from "../features/generate/rig";

const EXAMPLE = new URL("../../examples/countries/", import.meta.url);
const example = (name) => readFileSync(new URL(name, EXAMPLE), "utf8");
const sources = (...names) => Object.fromEntries(names.map((name) => [`src/${name}`, example(`src/${name}`)]));
const scripts = sources("fragments.ts", "gql.ts", "queries.ts");
const javaScript = (ending) => ({
  [`src/fragments.${ending}`]: example("src/fragments.ts"),
  [`src/queries.${ending}`]: example("src/queries.ts"),
});
const commonJs = {
  "src/visit.cjs": "exports.VISITS = gql`subscription VisitAdded { visitAdded { arrivedAt } }`;\n",
};

const CASES = [
  ...TARGETS.map(({ id }) => ({ name: id, target: id, files: { ...scripts, ...sources("atlas.jl") } })),
  { name: "ts-client", files: scripts, options: { client: true } },
  { name: "js-client", files: javaScript("js"), options: { client: true } },
  { name: "commonjs", files: commonJs },
];

test.each(CASES)("the example's output is unchanged: $name", async ({ name, target, files, options }) => {
  const { generate, read } = project({
    "schema.graphql": example("schema.graphql"),
    ".graphqlrc.json": config({ scalars: { DateTime: "date" }, ...options }),
    ...files,
  });
  const { written, ...rest } = await generate({ target });
  expect(rest).toEqual({});
  const names = written.map((path) => posix.basename(path));
  const folder = new URL(`golden/${name}/`, import.meta.url);
  const kept = existsSync(folder) ? readdirSync(folder) : [];
  expect(
    kept.filter((file) => !names.includes(file)),
    "no longer generated; delete them if that is meant",
  ).toEqual([]);
  for (const path of written)
    await expect.soft(read(path)).toMatchFileSnapshot(`golden/${name}/${posix.basename(path)}`);
});
