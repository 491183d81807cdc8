import { existsSync, mkdirSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { eventually, startLsp } from "../../support/lsp";
import { app } from "./app";

const IMPORT = 'import { gql } from "@apollo/client";\nimport "./x";\n';
const SOURCE = `${IMPORT}\nexport const FLEET = gql\`query Fleet { ships { id } }\`;\n`;

async function adopted(files = {}, options = undefined) {
  const disk = app({ ".graphqlrc.yml": "schema: schema.graphql\n", "src/a.ts": SOURCE, ...files });
  await disk.adopt();
  const lsp = await startLsp(disk, options);
  await lsp.open("src/a.ts");
  await lsp.shows("src/a.ts", []);
  const after = (name, edits) => TextDocument.applyEdits(lsp.documentOf(name), edits ?? []);
  return {
    disk,
    lsp,
    after,
    /** Saves as an editor that waits does, and gives the text that is written. */
    async save(name = "src/a.ts") {
      const params = { textDocument: { uri: lsp.uri(name) }, reason: 2 };
      const text = after(name, await lsp.request("textDocument/willSaveWaitUntil", params));
      await lsp.edit(name, lsp.documentOf(name).getText(), text);
      disk.write(name, text);
      return text;
    },
  };
}

test("saving annotates a new operation, follows its name, and tidies up after it", async () => {
  const { disk, lsp, save } = await adopted();
  const first = disk.read("src/a.ts");
  await lsp.edit("src/a.ts", "`;\n", "`;\nconst CREW = gql`query Crew { ships { cr`;\n");
  expect(await save()).not.toContain("CrewData");
  await lsp.edit("src/a.ts", "cr`", "cr } }`");
  expect(await save()).not.toContain("CrewData");
  await lsp.edit("src/a.ts", "cr }", "crew }");
  expect(await save()).toContain("const CREW: TypedDocumentNode<CrewData, CrewVariables> = gql");
  expect(disk.read("src/a.decoders.ts")).toContain("CrewData");
  await lsp.edit("src/a.ts", "query Crew", "query Hands");
  const renamed = await save();
  expect(renamed).toContain("const CREW: TypedDocumentNode<HandsData, HandsVariables> = gql");
  expect(renamed).not.toContain("Crew");
  await lsp.edit("src/a.ts", /const CREW.*\n/.exec(renamed)[0], "");
  expect(await save()).toBe(first);
  await lsp.edit("src/a.ts", /export const.*\n/.exec(first)[0], "");
  expect(await save()).toBe(`${IMPORT}\n`);
});

test("a document that is pasted into a new file gets that file's output and imports", async () => {
  const { disk, lsp, save } = await adopted();
  const [line] = /export const.*\n/.exec(disk.read("src/a.ts"));
  await lsp.open("src/b.ts", IMPORT + line.replaceAll("Fleet", "Other"));
  expect(await save("src/b.ts")).toContain('import type { OtherData, OtherVariables } from "./b.decoders";');
  expect(disk.read("src/b.decoders.ts")).toContain("OtherData");
});

test("without the option, saving changes nothing", async () => {
  const lsp = await startLsp(app({ "src/a.ts": SOURCE }));
  await lsp.open("src/a.ts");
  const params = { textDocument: { uri: lsp.uri("src/a.ts") }, reason: 1 };
  expect(await lsp.request("textDocument/willSaveWaitUntil", params)).toEqual([]);
});

test("an editor that does not wait is sent the edit after the save", async () => {
  const { lsp, after } = await adopted({}, { capabilities: { workspace: { applyEdit: true } } });
  await lsp.edit("src/a.ts", "query Fleet", "query Navy");
  await lsp.notify("textDocument/didSave", { textDocument: { uri: lsp.uri("src/a.ts") } });
  await eventually(() => lsp.all("workspace/applyEdit")).toHaveLength(1);
  const [{ edit }] = lsp.all("workspace/applyEdit");
  expect(after("src/a.ts", edit.changes[lsp.uri("src/a.ts")])).toContain("<NavyData, NavyVariables>");
});

const USER = `import { decodeFleet, type FleetData, type FleetVariables as V } from "./a.decoders";
import * as all from "./a.decoders";
export type { FleetVariables } from "./a.decoders";
/** Takes a {@link FleetData}. */
export const use = (data: FleetData, v: V, more: all.FleetData) => ({ decodeFleet, data: x.FleetData });
`;

test("Rename carries the generated names, in every file", async () => {
  const { disk, lsp, after } = await adopted({ "src/user.ts": USER });
  const { changes } = await lsp.request("textDocument/rename", {
    ...lsp.at("src/a.ts", "query Fleet", 7),
    newName: "Navy",
  });
  expect(after("src/a.ts", changes[lsp.uri("src/a.ts")])).toBe(disk.read("src/a.ts").replaceAll("Fleet", "Navy"));
  expect(after("src/user.ts", changes[lsp.uri("src/user.ts")])).toBe(
    `import { decodeNavy as decodeFleet, type NavyData, type NavyVariables as V } from "./a.decoders";
import * as all from "./a.decoders";
export type { NavyVariables as FleetVariables } from "./a.decoders";
/** Takes a {@link NavyData}. */
export const use = (data: NavyData, v: V, more: all.NavyData) => ({ decodeFleet, data: x.FleetData });
`,
  );
});

test("moving a file carries its imports and its output", async () => {
  const { disk, lsp, after } = await adopted({ "src/user.ts": USER });
  const files = [{ oldUri: lsp.uri("src/a.ts"), newUri: lsp.uri("src/sea/navy.ts") }];
  const { changes } = await lsp.request("workspace/willRenameFiles", { files });
  expect(after("src/a.ts", changes[lsp.uri("src/a.ts")])).toContain('from "./navy.decoders"');
  expect(after("src/user.ts", changes[lsp.uri("src/user.ts")])).toBe(USER.replaceAll("./a.", "./sea/navy."));
  await lsp.close("src/a.ts");
  mkdirSync(disk.path("src/sea"));
  renameSync(disk.path("src/a.ts"), disk.path("src/sea/navy.ts"));
  await lsp.notify("workspace/didRenameFiles", { files });
  const outputs = ["src/a.decoders.ts", "src/sea/navy.decoders.ts"];
  await eventually(() => outputs.map((name) => existsSync(disk.path(name)))).toEqual([false, true]);
});
