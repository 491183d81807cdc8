import { afterAll, beforeAll, expect, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";
import { startGuardedApi } from "./harness/guarded-api";

let workspace: Workspace;
let editor: Editor;
let api: Awaited<ReturnType<typeof startGuardedApi>>;

beforeAll(async () => {
  api = await startGuardedApi();
  workspace = new Workspace({
    files: {
      ".graphqlrc.yml": `schema: schema.graphql\nextensions: { endpoints: { main: "${api.url}" } }`,
      "schema.graphql": "type Query { country(code: ID!): Country }\ntype Country { name: String }",
      "card.graphql": "fragment CountryCard on Country { name }",
      "page.tsx": "const PAGE = gql`\n  query Page {\n    country(code: 1) {\n      ...Co\n    }\n  }\n`;\n",
    },
  });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
  await api?.close();
});

test("in a .tsx file, Enter completes a spread and not Emmet's <div>", async () => {
  await editor.open("page.tsx");
  await eventually(() => editor.status()).toContain("ready");
  await editor.goTo(4);
  await editor.type("un");
  await eventually(() => editor.suggestions()).toEqual(expect.arrayContaining(["...Coun", "CountryCard"]));
  expect(await editor.suggestion()).toBe("CountryCard");
  await editor.press("Enter");
  await eventually(() => editor.text()).toMatch(/^ +\.\.\.CountryCard$/m);
});

test("the first run of a built operation asks for its required variable", async () => {
  await editor.command("gqlens: Build Operation");
  await editor.choose("Query.country");
  await editor.page.getByPlaceholder("Which fields?").waitFor();
  await editor.press("Enter");
  await editor.answer("A name", "Country");
  await eventually(() => editor.notifications()).toEqual([expect.stringContaining("Built Country")]);
  await editor.page.locator(".codelens-decoration a", { hasText: "Run" }).click();
  await eventually(() => editor.text()).toContain('"code": ""');
  expect(api.requests).toEqual([]);
  await editor.type("JP");
  await eventually(() => editor.text()).toContain('"code": "JP"');
  await editor.command("gqlens: Run Operation");
  await eventually(() => api.requests.length).toBe(1);
});
