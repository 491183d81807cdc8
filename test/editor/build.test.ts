import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { json } from "node:stream/consumers";
import { buildSchema, graphql } from "graphql";
import { afterAll, beforeAll, expect, test } from "vitest";
import { githubSdl } from "../features/build/support";
import { RICH_SCHEMA } from "../support/schema";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const STORE = `type Query { product(slug: String, id: ID): Product }
type Product { id: ID  name: String  similar: [Product] }`;

let workspace: Workspace;
let editor: Editor;
let api: Server;

beforeAll(async () => {
  api = createServer(async (request, response) => {
    const { query, variables } = await json(request);
    const rootValue = { product: () => ({ id: 1, name: "Lamp", similar: [] }) };
    const result = await graphql({ schema: buildSchema(STORE), source: query, variableValues: variables, rootValue });
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(result));
  }).listen(0, "127.0.0.1");
  await once(api, "listening");
  const url = `http://127.0.0.1:${api.address().port}/graphql`;
  workspace = new Workspace({
    files: {
      "shop/.graphqlrc.yml": "schema: schema.graphql",
      "shop/schema.graphql": RICH_SCHEMA,
      "shop/page.ts": 'import { gql } from "@apollo/client";\n',
      "hub/.graphqlrc.yml": "schema: github.graphql",
      "hub/github.graphql": githubSdl(),
      "hub/hub.graphql": "",
      "store/.graphqlrc.yml": `schema: schema.graphql\nextensions: { endpoints: { main: "${url}" } }`,
      "store/schema.graphql": STORE,
    },
  });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
  api?.close();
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
  const author = editor.page.locator(".quick-input-list .monaco-list-row", { hasText: "{ id name bio }" });
  await author.hover();
  await author.getByRole("button", { name: "Pick Its Fields" }).click();
  await picker("Which fields of author?");
  await editor.choose("bio");
  await editor.screenshot("build nested picker");
  await editor.press("Enter");
  await editor.page.locator(".quick-input-list .monaco-list-row", { hasText: "{ id name }" }).waitFor();
  await editor.press("Enter");
  await editor.answer("A name", "Shelf");
  await eventually(() => editor.text()).toMatch(
    /export const SHELF = gql`\n +query Shelf\(\$first: Int\) \{\n +books\(first: \$first\)/,
  );
  await eventually(() => editor.text()).toMatch(/author \{\s+id\s+name\s+\}/);
  expect(await editor.text()).not.toContain("related");
  await eventually(() => editor.notifications()).toEqual(["gqlens: Built Shelf. Given a placeholder value: first."]);
});

test("with no file open, Build Operation writes a buffer that is checked and runs", async () => {
  await editor.command("gqlens: Build Operation");
  await picker("Which project?");
  await editor.page.locator(".quick-input-list .monaco-list-row", { hasText: "store" }).click();
  await picker("Which root field?");
  await editor.choose("Query.product");
  await picker("Which optional arguments?");
  await editor.screenshot("build identifying argument");
  await editor.press("Enter");
  await picker("Which fields?");
  await editor.choose("similar");
  await editor.press("Enter");
  await picker("Which fields of similar?");
  await editor.choose("id");
  await editor.press("Enter");
  await editor.answer("A name", "Lamp");
  await eventually(() => editor.text()).toMatch(
    /^query Lamp\(\$id: ID\) \{\s+product\(id: \$id\) \{\s+id\s+name\s+similar \{\s+name\s+\}/,
  );
  await eventually(() => editor.notifications()).toEqual([expect.stringContaining("Built Lamp")]);
  await editor.goTo(4);
  await editor.type("s");
  await editor.press("Escape");
  await eventually(() => editor.underlined()).toEqual(["names"]);
  await editor.press("Backspace", "Escape");
  await eventually(() => editor.underlined()).toEqual([]);
  await editor.command("gqlens: Run Operation");
  await editor.page.locator(".view-line", { hasText: '"Lamp"' }).waitFor();
  await editor.screenshot("build scratch run");
});

test("an untitled buffer that becomes GraphQL asks for its project", async () => {
  await editor.command("File: New Untitled Text File");
  await editor.command("Change Language Mode");
  await editor.page.getByPlaceholder("Select Language Mode").fill("GraphQL");
  await editor.choose("GraphQL");
  await eventually(() => editor.notifications()).toEqual([expect.stringContaining("Which project is Untitled-1 for?")]);
  await editor.screenshot("scratch question");
  await editor.page.locator(".notifications-toasts").getByRole("button", { name: "store" }).click();
  await editor.page.locator(".editor-group-container.active .view-lines").click();
  await editor.type("{ prod");
  await eventually(() => editor.suggestions()).toContain("product");
  await editor.screenshot("scratch completion");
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
  await editor.answer("A name", "");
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
  await editor.answer("A name", "");
  await eventually(() => editor.text()).toMatch(/^query RateLimit \{\s+rateLimit \{\s+cost/);
  await editor.screenshot("explorer search");
  expect(await editor.page.locator(".sidebar .title-label").textContent()).toContain("Schema of hub");
  await editor.page.locator(".sidebar").getByRole("button", { name: "Clear Search" }).click();
  await eventually(labels).toContain("Mutation");
});
