import { afterAll, beforeAll, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({
    files: {
      "schema.graphql": "type Query { shelf: Int book: Book } type Book { id: ID! isbn: String }",
      ".graphqlrc.yml": "schema: schema.graphql\nextensions: { gqlens: { lint: true } }\n",
      "page.js": "export const PAGE = gql`\n  query Page {\n    shelf\n  }\n`;\nshow(data.shelf, data.book);\n",
    },
  });
  editor = await launchEditor(workspace, { settings: { "gqlens.rules": { "unread-field": "hint" } } });
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

const faded = () => editor.page.locator(".view-line .squiggly-inline-unnecessary").allTextContents();

test("a missing id is added, and a field is faded until code reads it", async () => {
  await editor.open("page.js");
  await editor.goTo(3);
  await editor.type(" book { isbn }");
  await eventually(() => editor.underlined("warning")).toEqual(["book"]);
  await eventually(faded).toEqual(["isbn"]);

  await editor.goTo(3, 13);
  // VS Code drops a request for fixes when its own request, for the light bulb, comes after it.
  await editor.page.locator("[class*=lightbulb][class*=auto]").waitFor();
  await editor.press("Control+.");
  await editor.page.locator(".action-widget .monaco-list-row.focused", { hasText: 'Select "id"' }).waitFor();
  await editor.screenshot("missing id and unread field");
  await editor.press("Enter");
  await eventually(() => editor.text()).toContain("shelf book { id isbn }\n");
  await eventually(() => editor.underlined("warning")).toEqual([]);
  await eventually(faded).toEqual(["isbn"]);

  await editor.goTo(7);
  await editor.type("show(data.book.isbn)");
  await eventually(faded).toEqual([]);
});
