import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { buildSchema } from "graphql";
import { expect, onTestFinished, test } from "vitest";
import { planGeneration } from "../../../server/features/generate";
import { CLI, environment, gqlens } from "../../support/cli";
import { fixture, folder, ts } from "../../support/fixture";
import { eventually } from "../../support/lsp";
import { SCHEMA } from "../../support/schema";
import { startGraphqlHttp } from "../../support/servers";
import { config } from "./rig";

const query = (name, field = "id") => ts(`query ${name} { item { ${field} } }`);
const said = async (disk, ...args) => {
  const { status, stderr } = await gqlens(disk.root, ["generate", ...args]);
  return [status, ...stderr.split("\n").filter((line) => line && !line.startsWith("Generating"))];
};

function watching(disk) {
  const child = spawn(process.execPath, [CLI, "generate", "--watch"], { cwd: disk.root, env: environment(disk.root) });
  onTestFinished(async () => void (child.kill() && (await once(child, "exit"))));
  let text = "";
  child.stderr.on("data", (chunk) => {
    text += chunk;
  });
  return () => text;
}

test.each([
  [{}, "src/deep/a.decoders.ts", "lib/c.decoders.ts"],
  [{ outDir: "gen" }, "gen/deep/a.decoders.ts", "gen/lib/c.decoders.ts"],
])("generating a folder removes the output of its deleted sources, and no other: %o", async (options, gone, kept) => {
  const sources = { "src/deep/a.ts": query("A"), "src/b.ts": query("B"), "lib/c.ts": query("C") };
  const disk = folder({ "schema.graphql": SCHEMA, ".graphqlrc.json": config(options), ...sources });
  await said(disk);
  disk.remove("src/deep/a.ts");
  disk.remove("lib/c.ts");
  expect(await said(disk, "src", "--check")).toEqual([
    1,
    `Out of date: ${gone} (no source gives it)`,
    '1 file out of date. Run "gqlens generate".',
  ]);
  expect(await said(disk, "src")).toEqual([
    0,
    `Removed ${gone}`,
    "0 files written, 2 unchanged, 1 removed, 0 problems.",
  ]);
  expect(await said(disk, "src", "--check")).toEqual([0, "2 files up to date, 0 problems."]);
  expect(existsSync(disk.path(kept))).toBe(true);
});

test("output moves with outDir, and the client goes with its option", async () => {
  const disk = folder({ "schema.graphql": SCHEMA, ".graphqlrc.json": config({ client: true }), "a.ts": query("A") });
  await said(disk);
  disk.write(".graphqlrc.json", config({ outDir: "gen" }));
  expect((await said(disk)).slice(1, -1)).toEqual([
    ...["Wrote gen/gqlens-runtime.ts", "Wrote gen/a.decoders.ts"],
    ...["Removed a.decoders.ts", "Removed gqlens-client.ts", "Removed gqlens-runtime.ts"],
  ]);
});

test.each([
  ["a.mjs", "module", query("A"), "js"],
  ["a.cts", "commonjs", query("A"), "ts"],
  ["a.js", "commonjs", 'const gql = require("graphql-tag");\ngql`query A { item { id } }`;', "cjs"],
  ["a.js", "commonjs", `require("./style.css");\n${query("A")}`, "js"],
])("%s in a %s package (%#)", async (name, type, text, ending) => {
  const disk = folder({ "schema.graphql": SCHEMA, "package.json": JSON.stringify({ type }), [name]: text });
  expect(await said(disk)).toContain(`Wrote a.decoders.${ending}`);
  disk.write(name, text.replace("id", "nope"));
  expect(await said(disk)).toContain("0 files written, 0 unchanged, 0 removed, 1 problem.");
  disk.remove(name);
  expect(await said(disk)).toContain(`Removed gqlens-runtime.${ending}`);
});

test("--watch tells a problem once, says when it is mended, and follows a deletion", async () => {
  const disk = folder({ "schema.graphql": SCHEMA, "a.ts": query("A") });
  const output = watching(disk);
  await eventually(output).toContain("Watching for changes.");
  disk.write("a.ts", query("A", "nope"));
  await eventually(output).toContain("1 problem.");
  disk.write("new/b.ts", query("B"));
  await eventually(output).toContain("Wrote new/b.decoders.ts");
  disk.write("a.ts", query("A"));
  await eventually(output).toMatch(/1 problem\..*0 problems\./s);
  expect(output().match(/Cannot query field/g)).toHaveLength(1);
  disk.remove("a.ts");
  await eventually(output).toContain("Removed a.decoders.ts");
});

test("--watch follows an endpoint that is polled", async () => {
  let schema = buildSchema("type Query { a: Int! }");
  const server = await startGraphqlHttp(() => schema);
  onTestFinished(server.close);
  const disk = folder({ ".graphqlrc.json": config({ pollSeconds: 0.1 }, { schema: server.url }), "a.ts": ts("{ a }") });
  await eventually(watching(disk)).toContain("Watching for changes.");
  schema = buildSchema("type Query { a: String! }");
  await eventually(() => readFileSync(disk.path("a.decoders.ts"), "utf8")).toContain("a: string");
});

test("planning reports each file", async () => {
  const { workspace } = await fixture({ "a.ts": query("A"), "b.ts": query("B") });
  const steps = [];
  planGeneration(
    workspace,
    { files: ["a.ts", "b.ts"].map((name) => workspace.file(`${workspace.projects[0].config.root}/${name}`)) },
    (step) => steps.push(step),
  );
  expect(steps).toEqual([0, 1].map((done) => ({ done, total: 2 })));
});

test.each(["relay.config.json", "package.json"])(
  "what Relay's schemaExtensions define is kept from the server: %s",
  async (name) => {
    const relay = { src: "src", schema: "schema.graphql", schemaExtensions: ["local"], language: "typescript" };
    const disk = folder({
      "schema.graphql": SCHEMA,
      [name]: JSON.stringify(name === "package.json" ? { relay } : relay),
      "local/client.graphql":
        "extend type Book { isOpen: Boolean! } type Draft { text: String } extend union Hit = Draft",
      "src/a.ts": ts(
        "query A { books { ...B } hits { ... on Draft { text } ... on Film { minutes } } } fragment B on Book { pages isOpen }",
      ),
    });
    await said(disk);
    const output = readFileSync(disk.path("src/a.decoders.ts"), "utf8");
    const { ADocument } = await import(disk.path("src/a.decoders.ts"));
    expect(ADocument.replace(/\s+/g, " ")).toBe(
      "query A { books { ...B } hits { ... on Film { minutes } } } fragment B on Book { pages }",
    );
    expect(output).toContain("isOpen?: boolean");
  },
);

test("a second schema file in a graphql-config is the server's, also beside Relay", async () => {
  const disk = folder({
    "schema.graphql": SCHEMA,
    "more.graphql": "extend type Book { isbn: String! }",
    "relay.config.json": JSON.stringify({ src: ".", schema: "schema.graphql" }),
    ".graphqlrc.json": config({}, { schema: ["schema.graphql", "more.graphql"] }),
    "a.ts": ts("query A { books { isbn } }"),
  });
  await said(disk);
  expect(readFileSync(disk.path("a.decoders.ts"), "utf8")).toContain("isbn: string");
});
