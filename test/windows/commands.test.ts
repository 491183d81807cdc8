import { readdirSync } from "node:fs";
import { buildSchema } from "graphql";
import { expect, onTestFinished, test } from "vitest";
import { gqlens } from "../support/cli";
import { ts } from "../support/fixture";
import { eventually } from "../support/lsp";
import { SCHEMA } from "../support/schema";
import { startGraphqlHttp } from "../support/servers";
import { windowsFolder } from "./wine";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const GOOD = ts("query Good { books { title } }");
const BAD = crlf(ts("\n  query Bad {\n    books { titel }\n  }\n"));
const project = (files) => windowsFolder({ "schema.graphql": crlf(SCHEMA), ...files });

test("check reports in each format as it does on Linux, and keeps its bytecode in the user's local folder", async () => {
  const disk = project({ "src/büch er/书.ts": BAD, "src/good.ts": GOOD });
  for (const [format, place] of [
    ["text", "src/büch er/书.ts:3:13 error"],
    ["json", '"file": "src/büch er/书.ts"'],
    ["github", "::error file=src/büch er/书.ts,line=3,col=13,endLine=3,endColumn=18,"],
  ]) {
    const args = ["check", "--format", format];
    const result = await disk.gqlens(args);
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining(place) });
    expect(result).toEqual(await gqlens(disk.root, args));
  }
  expect(readdirSync(`${disk.cache}/code-v1`).join()).toContain("check-main.bin");
});

test("a path may have either separator, either case of drive letter, no drive, or the prefix of a long path", async () => {
  const names = ["a", "b", "c", "d", "e", "f", "unnamed"];
  const disk = project(Object.fromEntries(names.map((name) => [`src/${name}/q.ts`, ts("{ nope }")])));
  const { stdout, status } = await disk.gqlens([
    "check",
    "--format=json",
    "src\\a\\q.ts",
    ".\\src/b\\",
    disk.windows("src/c/q.ts"),
    disk.windows("src/d").replace("C:", "c:").replaceAll("\\", "/"),
    disk.windows("src/e").slice("C:".length),
    `\\\\?\\${disk.windows("src/f")}`,
  ]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(names.slice(0, -1).map((name) => `src/${name}/q.ts`));
});

test("a project on another drive than the current folder is shown by its whole path", async () => {
  const disk = project({ "src/bad.ts": BAD });
  const { stdout } = await disk.gqlens(["check", "--format=json", disk.windows()], { cwd: "D:\\" });
  const whole = disk.windows("src/bad.ts").replaceAll("\\", "/").replace("C:", "c:");
  expect(JSON.parse(stdout)).toMatchObject([{ file: whole, code: "unknown-field" }]);
});

test("generate writes what it writes on Linux, and keeps the line ends of a checkout", async () => {
  const disk = project({
    ".graphqlrc.yml": crlf(
      "schema: .\\schema.graphql\ndocuments: src\\**\\*.ts\nextensions:\n  gqlens:\n    outDir: out\\gé n\n",
    ),
    "src/parts/card.ts": crlf(ts("\nfragment Card on Book { title }\n")),
    "src/page.ts": crlf(ts("\nquery Page { books { ...Card } }\n")),
    "src/old.ts": GOOD,
  });
  expect(await disk.gqlens(["generate"])).toMatchObject({ status: 0 });
  expect(await gqlens(disk.root, ["generate", "--check"])).toMatchObject({ status: 0 });
  const output = "out/gé n/page.decoders.ts";
  disk.write(output, crlf(disk.read(output)));
  expect(await disk.gqlens(["generate", "--check"])).toMatchObject({ status: 0 });

  disk.write("src/page.ts", crlf(ts("\nquery Page { books { pages ...Card } }\n")));
  disk.remove("src/old.ts");
  expect((await disk.gqlens(["generate"])).stderr).toContain("1 file written, 2 unchanged, 1 removed");
  expect(disk.read(output)).toContain("pages");
  expect(disk.read(output)).not.toMatch(/[^\r]\n/);
  expect(disk.list("out/gé n")).toEqual(["gqlens-runtime.ts", "page.decoders.ts", "parts"]);
});

test("generate --watch follows edits, new folders, renames and deletions", async () => {
  const disk = project({ "src/List.ts": GOOD });
  let said = "";
  disk.start(["generate", "--watch"], { cwd: disk.windows().toUpperCase() }).stderr.on("data", (data) => {
    said += data;
  });
  await eventually(() => said).toContain("Watching for changes.");
  disk.write("src/List.ts", ts("query Good { books { pages } }"));
  await eventually(() => disk.read("src/List.decoders.ts")).toContain("pages");

  disk.rename("src/List.ts", "src/list.ts");
  await eventually(() => disk.list("src")).toEqual(["gqlens-runtime.ts", "list.decoders.ts", "list.ts"]);
  disk.write("src/list.ts", ts("query Good { books { weight } }"));
  await eventually(() => disk.read("src/list.decoders.ts")).toContain("weight");

  disk.write("src/né w/item.ts", ts("query One { item { id } }"));
  await eventually(() => disk.list("src/né w")).toEqual(["item.decoders.ts", "item.ts"]);
  disk.remove("src/list.ts");
  await eventually(() => disk.list("src")).toEqual(["gqlens-runtime.ts", "né w"]);
  expect(said).not.toMatch(/error|cannot|missed/i);
});

test("init writes a portable configuration, which explain then cites", async () => {
  const disk = windowsFolder({ "api/sché ma.graphql": SCHEMA, "src/good.ts": GOOD });
  expect(await disk.gqlens(["init"])).toMatchObject({ status: 0 });
  const name = disk.list(".").find((each) => /graphql/.test(each));
  expect(disk.read(name)).toContain("api/sché ma.graphql");
  expect(disk.read(name)).not.toMatch(/\\|c:/i);
  const { stdout } = await disk.gqlens(["explain", "SRC\\Good.ts"]);
  expect(stdout).toContain(name);
  expect(stdout).toContain("File: src/good.ts\nChecked against the schema.");
});

test("adopt edits a source with its own line ends", async () => {
  const disk = project({
    "package.json": '{ "dependencies": { "@apollo/client": "3" } }',
    "tsconfig.json": "{}",
    "src/page.ts": crlf(`import { gql } from "@apollo/client";\n\n${GOOD}`),
  });
  expect(await disk.gqlens(["adopt", "SRC\\"])).toMatchObject({ status: 0 });
  expect(disk.read("src/page.ts")).toContain('from "./page.decoders.js"');
  expect(disk.read("src/page.ts")).not.toMatch(/[^\r]\n/);
  expect(await gqlens(disk.root, ["generate", "--check"])).toMatchObject({ status: 0 });
});

test("a configuration is run with its own modules and Windows paths", async () => {
  const disk = windowsFolder({
    "graphql.config.ts": crlf(`import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { api } from "./Tools/Places";
const here = fileURLToPath(new URL(".", import.meta.url));
export default { schema: readdirSync(api).map((name) => join(api, name)), documents: join(here, "src", "**", "*.ts") };
`),
    "tools/places.ts": 'import { resolve } from "node:path";\nexport const api: string = resolve(__dirname, "../api");',
    "api/books.graphql": SCHEMA,
    "src/bad.ts": BAD,
  });
  const { status, stdout, stderr } = await disk.gqlens(["check"]);
  expect(stderr).toContain("Schema api/books.graphql (from graphql.config.ts): 1 document");
  expect([status, stdout]).toEqual([1, expect.stringContaining("src/bad.ts:3:13")]);
});

test("schema and run reach an endpoint, and its cached schema outlives it", async () => {
  const rootValue = { books: ({ title }) => [{ title }] };
  const server = await startGraphqlHttp(buildSchema(SCHEMA), { rootValue });
  onTestFinished(server.close);
  const disk = windowsFolder({
    ".graphqlrc.yml": `schema:\n  - ${server.url}:\n      headers:\n        X-Key: \${KEY}\n        X-Team: \${TEAM}\n`,
    ".env": crlf("KEY=from-file\nTEAM=from-file\n"),
    "src/q.graphql": crlf("query Q($title: String) {\n  books(title: $title) { title }\n}\n"),
    // As Windows PowerShell's ">" writes it.
    "in put/v.json": Buffer.from('\uFEFF{ "title": "Émile" }\r\n', "utf16le"),
  });
  // Windows ignores the case of a variable's name too.
  const env = { Team: "from-shell" };
  expect((await disk.gqlens(["schema"], { env })).stdout).toContain("type Book implements Item");
  const run = await disk.gqlens(["run", "SRC\\q.graphql", "--variables", "@In Put\\v.json"], { env });
  expect([run.status, JSON.parse(run.stdout)]).toEqual([0, { data: { books: [{ title: "Émile" }] } }]);
  expect(server.requests.at(-1).headers).toMatchObject({ "x-key": "from-file", "x-team": "from-shell" });
  await server.close();
  expect(await disk.gqlens(["check"], { env })).toMatchObject({ status: 0, stderr: expect.stringContaining("cached") });
});
