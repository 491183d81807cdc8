import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eventually, launchEditor, Workspace } from "./harness";
import { SDL, startGuardedApi } from "./harness/guarded-api";

async function open(files = {}) {
  const workspace = new Workspace({ files });
  onTestFinished(() => workspace.remove());
  const editor = await launchEditor(workspace);
  onTestFinished(async ({ task }) => {
    await editor.screenshot(task.name);
    await editor.close();
  });
  const { page } = editor;
  return {
    workspace,
    editor,
    icon: page.locator('.activitybar .action-label[aria-label^="gqlens"]'),
    button: (name) => page.locator(".welcome-view .monaco-button:visible", { hasText: name }),
    rows: () => page.locator(".sidebar .customview-tree .monaco-list-row .label-name").allTextContents(),
  };
}

test("from an empty folder, Set Endpoint leads to the explorer and Build Operation", async () => {
  const api = await startGuardedApi();
  onTestFinished(api.close);
  const { workspace, editor, icon, rows } = await open();
  // A palette that is opened before the extensions are registered does not list their commands.
  await eventually(async () => {
    await editor.press("Escape", "F1");
    await editor.type("gqlens: Set E");
    return editor.page.locator(".quick-input-list .label-name").allTextContents();
  }).toContain("gqlens: Set Endpoint");
  await editor.choose("gqlens: Set Endpoint");
  await editor.answer("The address of a GraphQL server", api.url);
  await eventually(() => editor.status()).toBe("gqlens: ready");
  expect(workspace.read(".graphqlrc.yml")).toBe(`schema: ${api.url}\n`);
  await icon.click();
  await eventually(rows).toContain("Query");
  await editor.command("gqlens: Build Operation");
  await editor.page.locator(".quick-input-list .label-name", { hasText: "greeting" }).waitFor();
});

test("nothing starts until GraphQL is typed, and then buttons lead to a schema", async () => {
  const { workspace, editor, icon, button, rows } = await open({
    "package.json": '{ "dependencies": { "react": "19" } }',
    "plain.js": "const answer = 42;\n",
    "api.sdl": SDL,
  });
  await editor.open("plain.js");
  // The extension gets a folder for its log when it is activated.
  const logs = join(editor.installedFile("."), "../../data/logs");
  await eventually(() => readdirSync(logs, { recursive: true }).join()).toContain("gqlens.gqlens");
  await editor.goTo(2);
  await editor.type("const other = 43; ");
  expect([editor.serverIds(), await icon.count()]).toEqual([[], 0]);

  await editor.type("gql`{ nope }`");
  await eventually(() => editor.status()).toBe("gqlens: no schema");
  await icon.click();
  await button("Set Endpoint").waitFor();
  await editor.screenshot("no-schema-buttons");
  await button("Choose Schema File").click();
  await editor.choose("api.sdl");
  await eventually(() => editor.underlined()).toEqual(["nope"]);
  await eventually(rows).toContain("Query");

  const api = await startGuardedApi();
  await api.close();
  workspace.write(".graphqlrc.yml", `schema: ${api.url}\n`);
  await button("Try Again").waitFor();
});
