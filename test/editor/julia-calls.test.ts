import { afterAll, beforeAll, expect, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";
import { startGuardedApi } from "./harness/guarded-api";

let api: Awaited<ReturnType<typeof startGuardedApi>>;
let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  api = await startGuardedApi();
  const code = `using GraphQLClient\nclient = Client("${api.url}")\nquery(client, "greting")\nquery(client, "")\n`;
  workspace = new Workspace({ files: { "hello.jl": code } });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  await api?.close();
  workspace?.remove();
});

test("the client's address is offered, and then calls are checked and completed", async () => {
  await editor.open("hello.jl");
  await eventually(() => editor.notifications()).toContainEqual(expect.stringContaining(api.url));
  await editor.screenshot("julia-calls-offer");
  expect(api.requests).toEqual([]);
  await editor.page.getByRole("button", { name: "Use as Endpoint" }).click();
  await eventually(() => editor.underlined()).toEqual(["greting"]);
  expect(workspace.read(".vscode/settings.json")).toContain(api.url);

  await editor.goTo(4, 16);
  await editor.type("g");
  await eventually(() => editor.suggestions()).toEqual(["greeting"]);
  await editor.screenshot("julia-calls");
  await editor.press("Enter");
  await eventually(() => editor.text()).toContain('query(client, "greeting")');
});
