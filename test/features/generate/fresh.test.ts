import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { buildSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";
import { describe, expect, onTestFinished, test } from "vitest";
import { gqlens } from "../../support/cli";
import { folder, ts } from "../../support/fixture";
import { eventually, startLsp } from "../../support/lsp";
import { startHttp } from "../../support/servers";

const SDL = "scalar Moment type Query { book: Book } type Book { id: ID! title: String! pages: Int! due: Moment }";
const query = (name, fields) => ts(`query ${name} { book { ${fields} } }`, name);
const config = (options, schema = "schema.graphql") => `schema: ${schema}\nextensions:\n  gqlens: ${options}\n`;

/** A folder whose sources all have output. */
async function generated(files) {
  const disk = folder({ "schema.graphql": SDL, "a.ts": query("A", "id"), ...files });
  expect((await gqlens(disk.root, ["generate"])).status).toBe(0);
  const read = (name) => (existsSync(disk.path(name)) ? readFileSync(disk.path(name), "utf8") : "");
  const check = async (...paths) => {
    const { status, stdout } = await gqlens(disk.root, ["check", "--format", "json", ...paths]);
    return { status, found: JSON.parse(stdout).map(({ file, code, message }) => `${file} ${code}: ${message}`) };
  };
  return { ...disk, read, check };
}

async function edit(disk, options) {
  const lsp = await startLsp(disk, options);
  const fixes = (name, text) => {
    const { textDocument, position } = lsp.at(name, text);
    const range = { start: position, end: position };
    return lsp.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
  };
  return {
    ...lsp,
    write(name, text) {
      disk.write(name, text);
      return lsp.changed(name);
    },
    async save(name, text) {
      disk.write(name, text);
      await lsp.open(name, text);
      await lsp.notify("textDocument/didSave", { textDocument: { uri: lsp.uri(name) } });
    },
    says: (name, pattern) => eventually(() => JSON.stringify(lsp.published(name).at(-1) ?? [])).toMatch(pattern),
    fixes: async (name, text) => (await fixes(name, text)).flatMap(({ command }) => command ?? []),
  };
}

describe("output that exists", () => {
  test("follows changes made while the editor was closed, on disk and by saving, and nothing else is written", async () => {
    const disk = await generated({
      ".gitignore": "*.decoders.ts\n",
      "bits.ts": ts("fragment Bits on Book { id }"),
      "b.ts": query("B", "...Bits"),
      "same.ts": query("Same", "id"),
    });
    const { mtimeMs } = statSync(disk.path("same.decoders.ts"));
    disk.write("a.ts", query("A", "title"));
    const editor = await edit(disk);
    await eventually(() => disk.read("a.decoders.ts")).toContain("title: string");
    await editor.save("new.ts", query("New", "id"));
    await editor.write("bits.ts", ts("fragment Bits on Book { pages }"));
    await eventually(() => disk.read("bits.decoders.ts")).toContain("pages: number");
    await editor.write("schema.graphql", SDL.replace("pages: Int", "pages: String"));
    await eventually(() => disk.read("bits.decoders.ts")).toContain("pages: string");
    expect((await disk.check()).found).toEqual([]);
    expect(statSync(disk.path("same.decoders.ts")).mtimeMs).toBe(mtimeMs);
    expect([disk.read("new.decoders.ts"), editor.all("window/showMessage")]).toEqual(["", []]);
    for (const outDir of ["one", "two"]) {
      await editor.write(".graphqlrc.yml", config(`{ outDir: ${outDir} }`));
      await eventually(() => disk.read(`${outDir}/a.decoders.ts`)).toContain("decodeA");
    }
    await eventually(() => disk.read("a.decoders.ts") + disk.read("one/a.decoders.ts")).toBe("");
  });

  test("takes nothing from unsaved text", async () => {
    const disk = await generated({ "bits.ts": ts("fragment Bits on Book { id }") });
    const editor = await edit(disk);
    await editor.open("bits.ts", ts("fragment Bits on Book { due }"));
    await editor.open("schema.graphql", SDL.replace("pages: Int", "pages: String"), "graphql");
    await editor.save("a.ts", query("A", "pages ...Bits"));
    await eventually(() => disk.read("a.decoders.ts")).toContain("pages: number");
    expect(disk.read("a.decoders.ts") + disk.read("bits.decoders.ts")).not.toMatch(/\bdue\b/);
  });

  test("moves, goes and comes back with its source", async () => {
    const disk = await generated({ "bits.ts": ts("fragment Bits on Book { id }") });
    renameSync(disk.path("bits.ts"), disk.path("parts.ts"));
    const editor = await edit(disk);
    const outputs = () => ["a", "b", "bits", "parts"].filter((name) => disk.read(`${name}.decoders.ts`));
    await eventually(outputs).toEqual(["a", "parts"]);
    renameSync(disk.path("a.ts"), disk.path("b.ts"));
    await editor.changed("a.ts", "b.ts");
    await eventually(outputs).toEqual(["b", "parts"]);
    disk.remove("b.ts");
    await editor.changed("b.ts");
    await eventually(outputs).toEqual(["parts"]);
    await editor.write("parts.ts", "export {};");
    await eventually(outputs).toEqual([]);
    await editor.write("parts.ts", ts("fragment Other on Book { id }"));
    await eventually(outputs).toEqual(["parts"]);
  });

  test("follows a real branch switch, seen by the server's own watcher, once git is done", async () => {
    const disk = await generated({ ".gitignore": "*.decoders.ts\n" });
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=", ...args], { cwd: disk.root, stdio: "pipe" });
    git("init", "-b", "one");
    git("add", ".");
    git("commit", "-m", "One");
    git("checkout", "-b", "two");
    disk.write("a.ts", query("A", "pages"));
    git("commit", "-am", "Two");
    disk.write(".git/rebase-merge/onto", "");
    const editor = await edit(disk, { capabilities: {} });
    await editor.says("a.ts", /once git has finished/);
    expect(disk.read("a.decoders.ts")).not.toContain("pages");
    disk.remove(".git/rebase-merge");
    await eventually(() => disk.read("a.decoders.ts")).toContain("pages");
    git("checkout", "one");
    await eventually(() => disk.read("a.decoders.ts")).not.toContain("pages");
    await editor.shows("a.ts", []);
  });

  test("follows an endpoint's new answer, and waits while it fails", async () => {
    let sdl = SDL;
    const server = await startHttp((request, response) =>
      sdl ? createHandler({ schema: buildSchema(sdl) })(request, response) : response.writeHead(400).end(),
    );
    onTestFinished(server.close);
    const disk = await generated({
      ".graphqlrc.yml": config("{ pollSeconds: 0.1 }", server.url),
      "a.ts": query("A", "pages"),
    });
    const editor = await edit(disk);
    sdl = SDL.replace("pages: Int", "pages: String");
    await eventually(() => disk.read("a.decoders.ts")).toContain("pages: string");
    sdl = "";
    await eventually(() => editor.status().state).toBe("stale");
    await editor.write("a.ts", query("A", "title"));
    await editor.says("a.ts", /once the schema loads/);
    expect(disk.read("a.decoders.ts")).toContain("pages: string");
    sdl = SDL;
    await eventually(() => disk.read("a.decoders.ts")).toContain("title: string");
  });

  test("from another version waits for a change to its inputs, and says so once", async () => {
    const disk = await generated({ "b.ts": query("B", "id") });
    for (const name of ["gqlens-runtime.ts", "a.decoders.ts", "b.decoders.ts"])
      disk.write(name, `${disk.read(name)}// earlier\n`);
    expect((await disk.check()).found).toEqual([expect.stringMatching(/^a\.ts stale-output: .*another version/)]);
    const editor = await edit(disk);
    await editor.says("a.ts", /another version/);
    expect(disk.read("b.decoders.ts")).toContain("earlier");
    await editor.write("a.ts", query("A", "pages"));
    await eventually(() => disk.read("b.decoders.ts")).not.toContain("earlier");
    await editor.shows("a.ts", []);
  });

  test("is not fought over with a program that rewrites it", async () => {
    const disk = await generated();
    disk.write("a.ts", query("A", "pages"));
    const editor = await edit(disk);
    await eventually(() => disk.read("a.decoders.ts")).toContain("pages");
    await editor.write("a.decoders.ts", `${disk.read("a.decoders.ts")}// formatted\n`);
    await editor.says("a.ts", /Something else changed it/);
    expect(disk.read("a.decoders.ts")).toContain("formatted");
  });
});

describe("stale-output", () => {
  test.each([
    [{ settings: { generateOnSave: false } }, /generateOnSave is false/],
    [{ settings: { generateOnSave: true }, options: { trusted: false } }, /Restricted Mode/],
  ])("stays on its operation while typing, and its fix uses saved text: %j", async (options, reason) => {
    const disk = await generated({ "a.ts": query("First", "id") + query("Second", "id") });
    const editor = await edit(disk, options);
    await editor.save("a.ts", query("First", "id") + query("Second", "pages"));
    await editor.shows("a.ts", ["stale-output: Second"]);
    await editor.says("a.ts", reason);
    const before = editor.published("a.ts").length;
    await editor.edit("a.ts", "{ id }", "{\n id\n title }");
    await eventually(() => editor.published("a.ts").length).toBeGreaterThan(before);
    await editor.shows("a.ts", ["stale-output: Second"]);
    expect(editor.published("a.ts").slice(before)).not.toContainEqual([]);
    expect(disk.read("a.decoders.ts")).not.toContain("pages");
    const [fix] = await editor.fixes("a.ts", "Second {");
    await editor.request("workspace/executeCommand", fix);
    expect(disk.read("a.decoders.ts")).toContain("pages");
    expect(disk.read("a.decoders.ts")).not.toContain("title");
    await editor.shows("a.ts", []);
  });

  test("names an error or a file in the way, offers no fix for them, and clears with them", async () => {
    const disk = await generated();
    const editor = await edit(disk);
    await editor.save("a.ts", query("A", "nope"));
    await editor.shows("a.ts", ["stale-output: A", "unknown-field: nope"]);
    expect(await editor.fixes("a.ts", "A {")).toEqual([]);
    await editor.write("a.decoders.ts", "// mine");
    await editor.save("a.ts", query("A", "pages"));
    await editor.says("a.ts", /did not write it/);
    expect(disk.read("a.decoders.ts")).toBe("// mine");
    disk.remove("a.decoders.ts");
    await editor.changed("a.decoders.ts");
    await eventually(() => disk.read("a.decoders.ts")).toContain("pages");
    await editor.shows("a.ts", []);
  });

  test("is a warning of check, in every target, for sources that have output", async () => {
    const disk = await generated({ "b.ts": query("B", "id"), "gone.ts": query("Gone", "id") });
    disk.write("c.jl", 'gql"query C { book { id } }"');
    await gqlens(disk.root, ["generate", "c.jl"]);
    for (const [name, target] of [
      ["d", "zod"],
      ["e", "json-schema"],
    ]) {
      disk.write(`${name}.ts`, query(name, "id"));
      await gqlens(disk.root, ["generate", `${name}.ts`, "--target", target]);
    }
    expect(await disk.check()).toEqual({ status: 0, found: [] });
    for (const name of ["a.ts", "c.jl", "d.ts", "e.ts"]) disk.write(name, disk.read(name).replace("id", "pages"));
    disk.write("none.ts", query("None", "id"));
    disk.remove("gone.ts");
    expect(await disk.check()).toEqual({
      status: 0,
      found: [
        'a.ts stale-output: a.decoders.ts is out of date. Run "gqlens generate".',
        'c.jl stale-output: c.decoders.jl is out of date. Run "gqlens generate".',
        'd.ts stale-output: d.zod.ts is out of date. Run "gqlens generate --target zod".',
        'e.ts stale-output: e.e.schema.json is out of date. Run "gqlens generate --target json-schema".',
        'gone.decoders.ts stale-output: gone.decoders.ts is no longer needed. Run "gqlens generate".',
      ],
    });
    expect((await disk.check("b.ts")).found).toEqual([]);
  });
});

test("under integration a saved source gets output, and a converted scalar needs the adapter imported", async () => {
  const IMPORT = 'import { decoderLink } from "./gqlens-apollo.js";\n';
  const disk = await generated({
    ".graphqlrc.yml": config("{ integration: apollo, scalars: { Moment: date } }"),
    "client.ts": `// ${IMPORT}import type { Options } from "./gqlens-apollo.js";`,
  });
  expect((await disk.check()).found).toEqual([]);
  const editor = await edit(disk);
  await editor.save("due.ts", query("Due", "due"));
  await editor.shows(".graphqlrc.yml", ["configuration: integration"]);
  expect(disk.read("due.decoders.ts")).toContain("decodeDue");
  expect(await disk.check()).toEqual({
    status: 0,
    found: [expect.stringMatching(/^\.graphqlrc\.yml configuration: .*Moment.*decoderLink\(\)/)],
  });
  await editor.write("client.ts", IMPORT);
  await editor.shows(".graphqlrc.yml", []);
  expect((await disk.check()).found).toEqual([]);
  for (const name of ["a", "due"]) {
    expect(disk.read("gqlens-operations.ts")).toContain(`${name}.decoders`);
    disk.remove(`${name}.ts`);
    await editor.changed(`${name}.ts`);
    await eventually(() => disk.read("gqlens-operations.ts")).not.toContain(`${name}.decoders`);
  }
});
