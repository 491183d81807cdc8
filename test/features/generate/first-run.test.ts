import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gqlens } from "../../support/cli";
import { folder, ts } from "../../support/fixture";
import { project } from "./rig";

const SCHEMA = "scalar Day type Query { a: Int users: Users on(day: Day): Day } type Users { list: Users id: ID }";
const QUERY = "query A { a }";

async function generated(files) {
  const disk = folder({ "schema.graphql": SCHEMA, ...files });
  const result = await gqlens(disk.root, ["generate"]);
  expect(result).toMatchObject({ status: 0 });
  return { ...disk, ...result, has: (name) => existsSync(disk.path(name)) };
}

test("anonymous operations in one file get distinct names", async () => {
  const operations = ["{ a }", "{ users { list { id } } }", "{ users { id } }", "{ users { id __typename } }"];
  const { path } = await generated({ "page.ts": operations.map((text) => `run(gql\`${text}\`);`).join("\n") });
  const names = readFileSync(path("page.decoders.ts"), "utf8").match(/(?<=export const )\w+(?=Document)/g);
  expect(names).toEqual(["Page", "PageUsersList", "PageUsers", "PageUsers2"]);
});

test("the runtime stays inside the package that imports it", async () => {
  const { has } = await generated({ "src/main.py": "", "js/app/package.json": "{}", "js/app/src/a/b.ts": ts(QUERY) });
  expect([has("js/app/src/gqlens-runtime.ts"), has("src/gqlens-runtime.ts")]).toEqual([true, false]);
});

test("a package with no TypeScript gets JavaScript, but output that exists keeps its ending", async () => {
  const disk = await generated({ "package.json": '{ "devDependencies": { "typescript": "*" } }', "a.graphql": QUERY });
  disk.write("package.json", "{}");
  disk.write("b.graphql", "query B { a }");
  await gqlens(disk.root, ["generate"]);
  expect(["a.decoders.ts", "a.decoders.js", "b.decoders.ts", "b.decoders.js"].map(disk.has)).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test("only a first run that scatters many files suggests outDir", async () => {
  const disk = await generated(Object.fromEntries([...Array(20).keys()].map((n) => [`f${n}/a.ts`, ts(QUERY)])));
  expect(disk.stderr).toContain("outDir");
  expect((await gqlens(disk.root, ["generate"])).stderr).not.toContain("outDir");
  expect((await generated({ "a.ts": ts(QUERY) })).stderr).not.toContain("outDir");
});

test("a day comes back as the same day in every time zone, and nothing else passes for one", async () => {
  const { root } = await generated({
    ".graphqlrc.yml": "extensions: { gqlens: { scalars: { Day: day } } }",
    "a.mjs": ts("query On($day: Day) { on(day: $day) }"),
  });
  const script = `const { decodeOn, encodeOnVariables, OnSchema } = await import("./a.decoders.mjs");
    const sent = [decodeOn({ on: "2024-02-29" }).on, new Date(2024, 1, 29), new Date(2024, 1, 29, 23)];
    const refused = ["2023-02-29", "2024-02-29T00:00Z", 20240229].filter((on) => OnSchema["~standard"].validate({ on }).issues);
    console.log(sent.map((day) => encodeOnVariables({ day }).day).join(), refused.length);`;
  for (const TZ of ["UTC", "Asia/Tokyo", "America/Los_Angeles"]) {
    const options = { cwd: root, env: { ...process.env, TZ }, encoding: "utf8" };
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options).trim()).toBe(
      "2024-02-29,2024-02-29,2024-02-29 3",
    );
  }
});

test("a package that the configuration does not name gets output only once it is asked for", async () => {
  const { generate, read, write } = project({
    ".graphqlrc.json": undefined,
    "app/package.json": "{}",
    "app/relay.config.json": JSON.stringify({ src: "src", schema: "../schema.graphql", language: "typescript" }),
    "app/src/a.ts": "graphql`query aQuery { book { id } }`;",
    "tool/package.json": "{}",
    "tool/b.ts": "gql`query B { book { id title } }`;",
  });
  expect(await generate()).toEqual({ written: ["app/src/gqlens-runtime.ts", "app/src/a.decoders.ts"] });
  await generate({ only: ["tool/b.ts"] });
  write({ "tool/b.ts": "gql`query B { book { id pages } }`;" });
  await generate();
  expect(read("tool/b.decoders.ts")).toContain("pages: number");
});
