import { afterAll, beforeAll, expect, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const BOOKS = "type Query { books: [Book] } type Book { id: ID }\n";
const FOREIGN = "gql`query A { viewer } query B { search }`;\n";
const NOT_CHECKED = "gqlens: not checked";

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({
    files: {
      "shop/.graphqlrc.yml": "schema: schema.graphql\ndocuments: src/*.js # ours\n",
      "shop/schema.graphql": "type Query { cart: Int }\n",
      "shop/src/cart.js": "gql`query Cart { cart }`;\n",
      "shop/src/cart.generated.js": "// @generated\ngql`query Cart { cart }`;\n",
      "shop/tools/left.js": "gql`query Left { cart nope }`;\n",
      "books/schema.graphql": BOOKS,
      "books/list.js": "gql`query List {\n  books { id }\n}`;\n",
      "books/hub/foreign.js": FOREIGN,
      "films/schema.graphql": "type Query { films: Int, year: Int }\n",
      "films/year.js": "gql`query Year { year }`;\n",
    },
  });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

async function acceptFix(title: string) {
  await editor.page.locator(".action-widget .monaco-list-row.focused", { hasText: title }).waitFor();
  await editor.screenshot(title);
  await editor.press("Enter");
}

test.each(["shop/tools/left.js", "books/hub/foreign.js", "shop/src/cart.generated.js"])(
  "%s is not ready",
  async (file) => {
    await editor.open("shop/src/cart.js");
    await eventually(() => editor.status()).toMatch(/ready$/);
    await editor.open(file);
    await eventually(() => editor.status()).toBe(NOT_CHECKED);
  },
);

test("typing another schema's fields never changes a file's owner", async () => {
  await editor.open("books/list.js");
  await eventually(() => editor.status()).toMatch(/books.*ready$/);
  const status = await editor.status();
  await editor.goTo(2);
  for (const key of [...Array(12).fill("Backspace"), ..."films"]) {
    await editor.press(key);
    await editor.page.waitForTimeout(100);
    expect(await editor.status()).toBe(status);
  }
  await eventually(() => editor.underlined()).toEqual(["films"]);
  expect(await editor.status()).toBe(status);
});

test("the quick fix, by keyboard, saves the configuration and gets the file checked", async () => {
  await editor.open("shop/tools/left.js");
  await eventually(() => editor.status()).toBe(NOT_CHECKED);
  await editor.goTo(1, 5);
  await editor.press("ControlOrMeta+.");
  await acceptFix("Add this file to project default");
  await eventually(() => editor.underlined()).toEqual(["nope"]);
  await eventually(() => editor.status()).toMatch(/ready$/);
  expect(workspace.read("shop/.graphqlrc.yml")).toContain("  - src/*.js # ours\n  - tools/left.js\n");
  await editor.screenshot("added to a project");
});

test("the status menu leads to the fix that creates a configuration", async () => {
  await editor.open("books/hub/foreign.js");
  await eventually(() => editor.status()).toBe(NOT_CHECKED);
  await editor.statusItem.click();
  await editor.choose("Add This File to a Project");
  await acceptFix("Add this file to project books");
  await eventually(() => editor.underlined()).toEqual(["viewer", "search"]);
  await eventually(() => editor.status()).toMatch(/books.*ready$/);
  expect(await editor.page.locator(".tab.dirty").count()).toBe(0);
  await editor.screenshot("configuration created");
});

test("choosing a schema writes a project where others have their own", async () => {
  workspace.write("one/schema.graphql", "type Query { song: Int }\n");
  workspace.write("two/schema.graphql", "type Query { song(id: ID): Int }\n");
  workspace.write("web/song.js", "gql`query Song { song(nope: 1) }`;\n");
  workspace.write(".graphqlrc.yml", "extensions: {}\n");
  await editor.open("web/song.js");
  await eventually(() => editor.status()).toMatch(/choose a schema$/);
  await editor.command("gqlens: Choose Schema");
  await editor.choose("two/schema.graphql");
  await eventually(() => editor.underlined()).toEqual(["nope"]);
  expect(workspace.read(".vscode/settings.json") ?? "").not.toContain("gqlens.schema");
  await editor.open("films/year.js");
  await eventually(() => editor.status()).toMatch(/films.*ready$/);
});
