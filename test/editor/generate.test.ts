import { afterAll, beforeAll, expect, test } from "vitest";
import { SCHEMA } from "../support/schema";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const FILES = {
  "schema.graphql": SCHEMA,
  "bits.ts": "export const BITS = gql`\n  fragment Bits on Book {\n    id\n  }\n`;\n",
  "page.ts":
    "export const PAGE = gql`\n  query Page {\n    books { ...Bits }\n  }\n`;\n\nexport const ADDED = gql`\n  subscription Added {\n    bookAdded { id }\n  }\n`;\n",
};

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({ files: { ...FILES, ".vscode/settings.json": '{ "gqlens.generateOnSave": true }' } });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

const lenses = () => editor.page.locator(".codelens-decoration a:visible");
const titles = async () => (await lenses().allTextContents()).map((title) => title.replaceAll("\u00a0", " "));

test("one lens generates the file", async () => {
  await editor.open("page.ts");
  await eventually(titles).toEqual(["Run", "Generate decoders", "Run"]);
  await lenses().nth(1).click();
  await eventually(() => editor.notifications()).toEqual(["gqlens: Wrote page.decoders.ts and 2 more files."]);
  expect(workspace.read("page.decoders.ts")).toContain("decodeAdded");
});

test("a fragment's count follows another file, and opens the uses", async () => {
  await editor.open("bits.ts");
  await eventually(titles).toEqual(["1 use", "Generate decoders"]);
  workspace.write("more.graphql", "query More {\n  books { ...Bits }\n}\n");
  await eventually(titles).toEqual(["2 uses", "Generate decoders"]);
  await lenses().first().click();
  await eventually(() => editor.page.locator(".peekview-widget").textContent()).toMatch(/more\.graphql.*page\.ts/);
  await editor.screenshot("uses of a fragment");
});

test("the target is picked from the palette", async () => {
  await editor.open("page.ts");
  await editor.command("gqlens: Generate Decoders As...");
  await editor.page.getByPlaceholder("Generate as what?").waitFor();
  await editor.screenshot("target picker");
  await editor.choose("Zod 4");
  await eventually(() => workspace.read("page.zod.ts") ?? "").toContain("PageSchema");
  await editor.command("gqlens: Generate Decoders As...");
  await editor.choose("JSON Schema 2020-12");
  await eventually(() => workspace.read("page.Page.schema.json") ?? "").toContain("PageData");
});

test("saving a fragment quietly updates what uses it, and a mistake is told", async () => {
  await editor.open("page.ts");
  await editor.command("gqlens: Generate Decoders");
  await eventually(() => editor.notifications()).toHaveLength(1);
  await editor.reset();
  await editor.open("bits.ts");
  await editor.goTo(3);
  await editor.type(" pages");
  await editor.press("Escape", "Control+s");
  await eventually(() => workspace.read("bits.decoders.ts")).toContain("pages: number");
  expect(await editor.notifications()).toEqual([]);
  await editor.type("z");
  await editor.press("Escape", "Control+s");
  await eventually(() => editor.notifications()).toEqual([
    expect.stringMatching(/not updated\. bits\.ts:3:8: .*pagesz/),
  ]);
  expect(workspace.read("bits.decoders.ts")).toContain("pages: number");
});

test("with following off, stale output has a warning and a fix; by default it follows the disk", async () => {
  const warnings = () => editor.page.locator(".squiggly-warning:visible").count();
  await editor.open("page.ts");
  workspace.write("bits.ts", FILES["bits.ts"]);
  await eventually(() => workspace.read("bits.decoders.ts")).not.toContain("pages");
  await eventually(warnings).toBe(0);
  // The lenses show when the new settings have arrived.
  await eventually(titles).toHaveLength(3);
  workspace.write(".vscode/settings.json", '{ "gqlens.generateOnSave": false, "gqlens.codeLens": false }');
  await eventually(titles).toEqual([]);
  workspace.write("page.ts", FILES["page.ts"].replace("...Bits", "...Bits heading: title"));
  await eventually(() => editor.text()).toContain("heading");
  await eventually(warnings).toBeGreaterThan(0);
  expect(workspace.read("page.decoders.ts")).not.toContain("heading");
  await editor.goTo(2);
  await editor.press("Control+.");
  await editor.page.getByText("Regenerate the output that is out of date").waitFor();
  await editor.press("Enter");
  await eventually(() => workspace.read("page.decoders.ts")).toContain("heading");
  await eventually(warnings).toBe(0);

  workspace.write(".vscode/settings.json", "{}");
  workspace.write("page.ts", FILES["page.ts"]);
  await eventually(() => workspace.read("page.decoders.ts")).not.toContain("heading");
});

test("Generate Type from Schema opens the picked type in a new editor", async () => {
  await editor.open("page.ts");
  await editor.command("gqlens: Generate Type from Schema");
  await editor.page.getByPlaceholder("Which type?").waitFor();
  await editor.screenshot("type picker");
  await editor.type("rev");
  await editor.choose("Review");
  await editor.choose("TypeScript or JavaScript");
  await eventually(() => editor.text()).toMatch(/type Review = \{\n +.*stars\?: number/s);
});

test("a setting turns the lenses off", async () => {
  await editor.open("page.ts");
  await eventually(titles).toHaveLength(3);
  workspace.write(".vscode/settings.json", '{ "gqlens.codeLens": false }');
  await eventually(titles).toEqual([]);
});
