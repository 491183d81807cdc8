import { afterAll, beforeAll, expect, test } from "vitest";
import { RICH_SCHEMA } from "../support/schema";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const PAGE = `export const PAGE = gql\`
  query Page($id: ID!) {
    book(id: $id) {
      title
      ...Bits
    }
  }
\`;
export class Shelf {
  size = 1;
}
export const shelf = Shelf;
`;
const FILES = {
  "schema.graphql": RICH_SCHEMA,
  "page.ts": PAGE,
  "bits.ts": "export const BITS = gql`\n  fragment Bits on Book {\n    id\n  }\n`;\n",
  "typo.ts": "export const TYPO = gql`\n  query Typo {\n    books { titel }\n  }\n`;\n",
  "untidy.ts": "export const   A = gql`query A{books{id ${more}}}`;\nexport const B = gql`{b(}`;\n",
  "untidy.graphql": "query B{books{id # why\n}}",
};

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({ files: FILES });
  const settings = { "editor.tabSize": 2, "gqlens.codeLens": false, "files.refactoring.autoSave": false };
  editor = await launchEditor(workspace, { settings });
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

const shown = async (selector) =>
  (await editor.page.locator(`${selector}:visible`).allTextContents()).map((text) => text.replaceAll("\u00a0", " "));

async function openAt(file, line, column) {
  await editor.open(file);
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await editor.goTo(line, column);
}

/** The name of a class is coloured as a variable until TypeScript's own server says what it is. */
async function typescriptIsUp() {
  const colours = () =>
    editor.page
      .locator(".view-line span[class^=mtk]", { hasText: /Shelf/ })
      .evaluateAll((tokens) => tokens.map((token) => getComputedStyle(token).color));
  await eventually(colours).toEqual(["rgb(78, 201, 176)", "rgb(78, 201, 176)"]);
}

async function rename(name) {
  await editor.press("F2");
  await editor.page.locator("input.rename-input:focus").fill(name);
  await editor.press("Enter");
}

test("hover and signature help explain a field", async () => {
  await openAt("page.ts", 3, 6);
  await editor.command("Show or Focus Hover");
  await eventually(async () => (await shown(".monaco-hover")).join()).toMatch(/book\(id: ID!\): Book.*One book\./s);
  await eventually(() => shown(".monaco-hover .monaco-tokenized-source")).toEqual([expect.stringContaining("book(")]);
  await editor.screenshot("hover");
  await editor.press("Escape");
  await editor.goTo(3, 11);
  await editor.command("Trigger Parameter Hints");
  await eventually(() => shown(".parameter-hints-widget .parameter.active")).toEqual(["id: ID!"]);
});

test("a spread leads to its fragment, and a field to the schema", async () => {
  await openAt("page.ts", 5, 11);
  await editor.press("F12");
  await eventually(() => shown(".tab.active .label-name")).toEqual(["bits.ts"]);
  await editor.goTo(3, 6);
  await editor.press("F12");
  await eventually(() => shown(".tab.active .label-name")).toEqual(["schema.graphql"]);
});

test("a fragment's references are listed", async () => {
  await openAt("page.ts", 5, 11);
  await editor.command("Peek References");
  await eventually(() => shown(".reference-file .label-name")).toEqual(["bits.ts", "page.ts"]);
});

test("a fragment is renamed across files, and a bad name is refused", async () => {
  await openAt("page.ts", 5, 11);
  await rename("1st");
  await eventually(async () => (await editor.notifications()).join()).toContain("1st");
  await rename("Parts");
  await eventually(() => editor.text()).toBe(PAGE.replace("Bits", "Parts"));
  await editor.open("bits.ts");
  await eventually(() => editor.text()).toContain("fragment Parts on");
});

test("a quick fix mends a misspelt field", async () => {
  await openAt("typo.ts", 3, 15);
  await eventually(() => editor.underlined()).toContain("titel");
  await editor.press("Control+.");
  await editor.page.locator(".action-widget .monaco-list-row.focused", { hasText: "title" }).waitFor();
  await editor.screenshot("quick fix");
  await editor.press("Enter");
  await eventually(() => editor.text()).toContain("books { title }");
});

test("TypeScript keeps its colours and its rename", async () => {
  await openAt("page.ts", 9, 16);
  await typescriptIsUp();
  await rename("Rack");
  await eventually(() => editor.text()).toBe(PAGE.replaceAll("Shelf", "Rack"));
});

test("the outline and folding hold both languages", async () => {
  await openAt("page.ts", 10, 3);
  await typescriptIsUp();
  await editor.command("Fold");
  await eventually(() => editor.text()).not.toContain("size");
  await editor.goTo(4, 7);
  await editor.command("Fold");
  await eventually(() => editor.text()).not.toContain("title");
  expect(await editor.text()).toContain("book(id");
  await editor.command("Unfold All");
  await editor.command("Go to Symbol in Editor...");
  await eventually(async () => (await shown(".quick-input-list .label-name")).map((name) => name.trim())).toEqual(
    expect.arrayContaining(["PAGE", "Page", "Shelf"]),
  );
});

test("Format Document formats a GraphQL file", async () => {
  await openAt("untidy.graphql", 1, 1);
  await editor.command("Format Document");
  await eventually(() => editor.text()).toBe("query B {\n  books {\n    id # why\n  }\n}\n");
});

test("in a host file TypeScript is the only formatter, and the command formats the templates", async () => {
  await openAt("page.ts", 1, 1);
  await typescriptIsUp();
  await openAt("untidy.ts", 1, 1);
  // With two formatters, VS Code would ask which to use.
  await editor.command("Format Document");
  await eventually(() => editor.text()).toBe(FILES["untidy.ts"].replace("   ", " "));
  await editor.command("gqlens: Format GraphQL in File");
  await eventually(() => editor.text()).toBe(
    "export const A = gql`\n  query A {\n    books {\n      id\n      ${more}\n    }\n  }\n`;\nexport const B = gql`{b(}`;\n",
  );
  await eventually(() => editor.notifications()).toEqual([
    expect.stringMatching(/untidy\.ts:\d was not formatted\. Syntax/),
  ]);
});

test("inlay hints appear once they are turned on", async () => {
  await openAt("page.ts", 1, 1);
  expect(await editor.text()).toBe(PAGE);
  workspace.write(".vscode/settings.json", '{ "gqlens.inlayHints": true }');
  await eventually(() => editor.text()).toMatch(/title.*String!/);
});
