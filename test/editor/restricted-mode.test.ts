import { afterAll, beforeAll, expect, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";
import { SDL, startGuardedApi } from "./harness/guarded-api";

let api: Awaited<ReturnType<typeof startGuardedApi>>;
let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  api = await startGuardedApi();
  workspace = new Workspace({
    files: {
      "local.graphql": SDL,
      "hello.js": "gql`query Hello { greeting nope }`;\n",
      "graphql.config.cjs": `require("node:fs").writeFileSync(__dirname + "/ran.txt", "ran");
        module.exports = { schema: "${api.url}" };`,
    },
  });
  editor = await launchEditor(workspace, { trusted: false });
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  await api?.close();
  workspace?.remove();
});

const tooltip = () => editor.statusItem.getAttribute("aria-label");

test("in Restricted Mode no configuration code runs and its endpoint is not contacted", async () => {
  await editor.open("hello.js");
  await eventually(tooltip).toMatch(/Restricted Mode|trust/i);
  expect(api.requests).toEqual([]);
  expect(workspace.read("ran.txt")).toBeUndefined();
});

test("in Restricted Mode a schema file works", async () => {
  workspace.write(".vscode/settings.json", '{ "gqlens.schema": "local.graphql" }');
  await editor.open("hello.js");
  await eventually(() => editor.underlined()).toEqual(["nope"]);
});

test("in Restricted Mode Run refuses, and says why", async () => {
  await editor.open("hello.js");
  await editor.command("gqlens: Run Operation");
  await eventually(() => editor.notifications()).toContainEqual(expect.stringContaining("not run in Restricted Mode"));
  expect(api.requests).toEqual([]);
});

test("an endpoint in workspace settings is contacted only once the workspace is trusted", async () => {
  workspace.write(".vscode/settings.json", JSON.stringify({ "gqlens.schema": `${api.url}/setting` }));
  await editor.open("hello.js");
  await eventually(tooltip).toMatch(/Restricted Mode|trust/i);
  expect(api.requests).toEqual([]);

  await editor.statusItem.click();
  await editor.choose("Manage Workspace Trust");
  await editor.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await eventually(() => api.requests.map(({ path }) => path)).toContain("/graphql/setting");
  await editor.open("hello.js");
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await eventually(() => editor.underlined()).toEqual(["nope"]);
});
