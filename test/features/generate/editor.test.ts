import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folder, ts } from "../../support/fixture";
import { eventually, startLsp } from "../../support/lsp";
import { SCHEMA } from "../../support/schema";

async function start(files, options = {}) {
  const disk = folder({ "schema.graphql": SCHEMA, ...files });
  const lsp = await startLsp(disk, options);
  return {
    ...lsp,
    disk,
    read: (name) => (existsSync(disk.path(name)) ? readFileSync(disk.path(name), "utf8") : ""),
    lenses: (name) => lsp.request("textDocument/codeLens", { textDocument: { uri: lsp.uri(name) } }),
    messages: () => lsp.all("window/showMessage").map(({ message }) => message),
    generateAll: () => lsp.request("gqlens/generate", { scope: "project" }),
    async save(name, text) {
      disk.write(name, text);
      await lsp.open(name, text, name.endsWith(".graphql") ? "graphql" : "typescript");
      await lsp.notify("textDocument/didSave", { textDocument: { uri: lsp.uri(name) } });
    },
  };
}

describe("lenses", () => {
  const SOURCE = `/* 🚲 */ gql\`fragment F on Book { id }\r\n# query No\r\n  query A { books { ...F } }\`;\r\n${ts("{ item { id } }")}${ts("subscription S { bookAdded {")}`;

  test("stand on each operation, finished or not", async () => {
    const editor = await start({ "a.ts": SOURCE, "b.ts": `// @generated\n${SOURCE}` });
    const lenses = (await editor.lenses("a.ts")).filter(({ command }) => command?.title === "Run");
    expect(lenses.map(({ range }) => `${range.start.line} ${editor.documentOf("a.ts").getText(range)}`)).toEqual([
      "2 query",
      "3 {",
      "4 subscription",
    ]);
    expect(await editor.lenses("b.ts")).toEqual([]);
    expect(await editor.lenses("schema.graphql")).toEqual([]);
  });

  test("run through workspace/executeCommand, on unsaved text", async () => {
    const editor = await start({ "a.ts": ts("query A { item { id } }") });
    await editor.open("a.ts");
    await editor.edit("a.ts", "id", "title");
    const [, generate] = (await editor.lenses("a.ts")).map(({ command }) => command);
    const pick = { ...generate, command: "gqlens.generateDecodersAs" };
    expect(editor.capabilities.executeCommandProvider.commands).toEqual(
      expect.arrayContaining([generate.command, pick.command]),
    );
    expect(await editor.request("workspace/executeCommand", pick)).toBeNull();
    expect(editor.all("window/showMessageRequest")[0].actions[0].title).toContain("TypeScript");
    expect(editor.read("a.decoders.ts")).toBe("");

    await editor.request("workspace/executeCommand", generate);
    expect(editor.read("a.decoders.ts")).toContain("title: string");
    await editor.edit("a.ts", "title", "nope");
    await editor.request("workspace/executeCommand", generate);
    expect(editor.messages()).toEqual([
      "gqlens: Wrote gqlens-runtime.ts, a.decoders.ts.",
      expect.stringMatching(/^gqlens: a\.ts:1:41: .*"nope"/),
    ]);
    await expect(editor.request("workspace/executeCommand", { command: generate.command })).rejects.toThrow("address");
    await expect(editor.request("workspace/executeCommand", { command: "x" })).rejects.toThrow("no command");
  });

  test("give a Julia file Julia, as saving does", async () => {
    const source = (field) => `using GraphQLClient\ngql"query A { item { ${field} } }"\n`;
    const editor = await start(
      { "a.jl": source("id"), "b.jl": "" },
      { settings: { generateOnSave: true }, capabilities: { workspace: { configuration: true } } },
    );
    const lens = (await editor.lenses("a.jl")).find(({ command }) => command.title === "Generate decoders");
    await editor.request("workspace/executeCommand", lens.command);
    expect(editor.messages()).toEqual(["gqlens: Wrote a.decoders.jl."]);
    editor.disk.write("b.jl", source("title"));
    await editor.open("b.jl", source("title"), "julia");
    await editor.notify("textDocument/didSave", { textDocument: { uri: editor.uri("b.jl") } });
    await eventually(() => editor.read("b.decoders.jl")).toContain("title::String");
  });

  test("follow their setting", async () => {
    const settings = { codeLens: false };
    const capabilities = { workspace: { configuration: true, codeLens: { refreshSupport: true } } };
    const editor = await start({ "a.ts": SOURCE }, { settings, capabilities });
    expect(await editor.lenses("a.ts")).toEqual([]);
    settings.codeLens = true;
    await editor.notify("workspace/didChangeConfiguration", { settings: null });
    await eventually(() => editor.all("workspace/codeLens/refresh")).toHaveLength(1);
    expect(await editor.lenses("a.ts")).not.toEqual([]);
  });
});

describe("generate on save", () => {
  const ON = { settings: { generateOnSave: true } };

  test("makes no new output by default", async () => {
    const editor = await start({ "a.ts": "", "b.ts": ts("query B { item { id } }") });
    await editor.save("a.ts", ts("query A { item { id } }"));
    await editor.request("gqlens/generate", { scope: "file", uri: editor.uri("b.ts") });
    expect([editor.read("a.decoders.ts") !== "", editor.read("b.decoders.ts") !== ""]).toEqual([false, true]);
  });

  test("follows fragments, constants and the schema, quietly", async () => {
    const editor = await start(
      {
        "inner.ts": ts("fragment Inner on Book { id }"),
        "outer.ts": ts("fragment Outer on Book { ...Inner }"),
        "page.ts": ts("query Page { books { ...Outer } }"),
        "fields.ts": 'export const FIELDS = "id";',
        "spliced.ts": `import { FIELDS } from "./fields";\n${ts("query Spliced { books { ${FIELDS} } }")}`,
      },
      ON,
    );
    await editor.generateAll();
    editor.disk.write("never.ts", ts("query Never { books { ...Inner } }"));
    await editor.changed("never.ts");
    await editor.save("inner.ts", ts("fragment Inner on Book { pages }"));
    await eventually(() => editor.read("inner.decoders.ts")).toContain("pages: number");
    await editor.save("fields.ts", 'export const FIELDS = "title";');
    await eventually(() => editor.read("spliced.decoders.ts")).toContain("title: string");
    await editor.save("schema.graphql", SCHEMA.replace("pages: Int!", "pages: String!"));
    await eventually(() => editor.read("inner.decoders.ts")).toContain("pages: string");
    expect(editor.read("never.decoders.ts")).toBe("");
    expect(editor.messages()).toEqual([]);
  });

  test("keeps to the targets that a file has output in", async () => {
    const editor = await start({ "a.ts": ts("query A { item { id } }") }, ON);
    for (const target of ["zod", "json-schema"]) {
      await editor.request("workspace/executeCommand", {
        command: "gqlens.generateDecoders",
        arguments: [editor.uri("a.ts"), target],
      });
    }
    await editor.save("a.ts", ts("query Renamed { item { id } }"));
    await eventually(() => editor.read("a.zod.ts")).toContain("RenamedSchema");
    await eventually(() => editor.read("a.Renamed.schema.json")).toContain("RenamedData");
    await eventually(() => editor.read("a.A.schema.json")).toBe("");
    expect(editor.read("a.decoders.ts")).toBe("");
  });

  test("tells a problem once, keeps the output, and removes it with the last operation", async () => {
    const editor = await start({ "a.ts": "" }, ON);
    await editor.save("a.ts", ts("query A { item { id } }"));
    await eventually(() => editor.read("a.decoders.ts")).toContain("decodeA");
    await editor.save("a.ts", ts("query A { item { nope } }"));
    await eventually(editor.messages).toEqual([expect.stringMatching(/not updated\. a\.ts:1:41: .*"nope"/)]);
    await editor.save("a.ts", ts("query A { item {  nope } }"));
    await editor.save("b.ts", ts("query B { item { id } }"));
    await eventually(() => editor.read("b.decoders.ts")).toContain("decodeB");
    expect(editor.read("a.decoders.ts")).toContain("decodeA");
    await editor.save("a.ts", "export {};");
    await eventually(() => editor.read("a.decoders.ts")).toBe("");
    expect(editor.messages()).toHaveLength(1);
  });
});

test("the schema's types are listed and printed", async () => {
  const editor = await start({});
  const { types, targets } = await editor.request("gqlens/schemaTypes", {});
  expect(types).toEqual(
    expect.arrayContaining([
      { name: "Hit", keyword: "union" },
      { name: "Book", keyword: "type" },
    ]),
  );
  expect(targets).toContainEqual({ id: "zod", label: "Zod 4" });
  const printed = await editor.request("gqlens/generateTypes", { names: ["Review"], target: "json-schema" });
  expect(printed).toMatchObject({ languageId: "json", text: expect.stringContaining('"stars"') });
  await expect(editor.request("gqlens/generateTypes", { names: ["Bok"] })).rejects.toThrow('"Book"');
});

test("a long generation reports its progress", async () => {
  const files = Array.from({ length: 30 }, (_, index) => [`q${index}.ts`, ts(`query Q${index} { item { id } }`)]);
  const editor = await start(Object.fromEntries(files), { capabilities: { window: { workDoneProgress: true } } });
  // The connection keeps progress from its catch-all handler, so it is read off the wire.
  let wire = "";
  editor.child.stdout.on("data", (chunk) => {
    wire += chunk;
  });
  expect((await editor.generateAll()).writtenUris).toHaveLength(31);
  await eventually(() => wire).toMatch(/"kind":"begin".*"0 of \d+ files".*"kind":"end"/s);
});

test("an edit during a long generation is in its output", async () => {
  const files = Array.from({ length: 30 }, (_, index) => [`q${index}.ts`, ts(`query Q${index} { item { id } }`)]);
  const editor = await start(Object.fromEntries(files), { capabilities: { window: { workDoneProgress: true } } });
  // This listener runs before the connection answers the request for a progress bar, which planning waits for.
  const editOnce = (chunk) => {
    if (!String(chunk).includes("workDoneProgress/create")) return;
    editor.child.stdout.off("data", editOnce);
    void editor.open("q0.ts", ts("query Edited { item { id } }"));
  };
  editor.child.stdout.prependListener("data", editOnce);
  await editor.generateAll();
  expect(editor.read("q0.decoders.ts")).toContain("decodeEdited");
});
