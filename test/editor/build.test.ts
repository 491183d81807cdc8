import { afterAll, beforeAll, expect, test } from "vitest";
import { githubSdl } from "../features/build/support";
import { RICH_SCHEMA } from "../support/schema";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({
    files: {
      "shop/.graphqlrc.yml": "schema: schema.graphql",
      "shop/schema.graphql": RICH_SCHEMA,
      "shop/page.ts": 'import { gql } from "@apollo/client";\n',
      "hub/.graphqlrc.yml": "schema: github.graphql",
      "hub/github.graphql": githubSdl(),
      "hub/hub.graphql": "",
    },
  });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

const rows = () => editor.page.locator(".sidebar .customview-tree .monaco-list-row");
const labels = () => rows().locator(".label-name").allTextContents();
const row = (label) =>
  rows()
    .filter({ has: editor.page.getByText(label, { exact: true }) })
    .first();
const picker = (placeholder) => editor.page.getByPlaceholder(placeholder).waitFor();

async function act(label, action) {
  await row(label).hover();
  await row(label).getByRole("button", { name: action }).click();
}

test("Build Operation inserts the picked field with the file's tag", async () => {
  await editor.open("page.ts");
  await editor.command("gqlens: Build Operation");
  await picker("Which root field?");
  await editor.screenshot("build root picker");
  await editor.choose("Query.books");
  await picker("Which optional arguments?");
  await editor.choose("first");
  await editor.press("Enter");
  await picker("Which fields?");
  await editor.choose("related");
  await editor.screenshot("build field picker");
  await editor.press("Enter");
  await editor.answer("An alias", "shelf");
  await eventually(() => editor.text()).toMatch(
    /export const SHELF = gql`\n +query Shelf\(\$first: Int\) \{\n +shelf: books\(first: \$first\)/,
  );
  expect(await editor.text()).not.toContain("related");
  await eventually(() => editor.notifications()).toEqual(["gqlens: Built Shelf. Given a placeholder value: first."]);
});

test("the explorer opens, documents, builds, goes to a definition and follows the schema", async () => {
  await editor.open("page.ts");
  await editor.command("gqlens: Focus on Schema View");
  await row("Query").click();
  await row("book").hover();
  await editor.page.locator(".monaco-hover", { hasText: "One book." }).waitFor();
  await editor.screenshot("explorer documentation");
  await row("book").click();
  await act("author", "Build from Here");
  await picker("Which fields?");
  await editor.press("Enter");
  await editor.answer("An alias", "");
  await eventually(() => editor.text()).toMatch(/book\(id: \$id\) \{\s+author \{\s+id\s+name\s+bio/);
  await editor.screenshot("explorer build from here");
  await act("pages", "Go to Definition");
  await eventually(() => editor.text()).toContain("type Book implements Item");
  await editor.type("leaves");
  await eventually(labels).toContain("leaves");
});

test("the explorer follows the active project, and searches GitHub's schema", async () => {
  await editor.open("hub.graphql");
  await editor.command("gqlens: Search Schema");
  await editor.answer("Search the schema", "rateLimit");
  await eventually(async () => (await labels()).slice(0, 2)).toEqual(["RateLimit", "Query.rateLimit"]);
  await act("RateLimit", "Build from Here");
  await picker("Through which root field?");
  await editor.choose("Query.rateLimit");
  await picker("Which optional arguments?");
  await editor.press("Enter");
  await picker("Which fields?");
  await editor.press("Enter");
  await editor.answer("An alias", "");
  await eventually(() => editor.text()).toMatch(/^query RateLimit \{\s+rateLimit \{\s+cost/);
  await editor.screenshot("explorer search");
  expect(await editor.page.locator(".sidebar .title-label").textContent()).toContain("Schema of hub");
  await editor.page.locator(".sidebar").getByRole("button", { name: "Clear Search" }).click();
  await eventually(labels).toContain("Mutation");
});
