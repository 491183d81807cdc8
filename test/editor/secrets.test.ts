import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";
import { startGuardedApi } from "./harness/guarded-api";

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({ files: { "hello.js": "gql`query Hello { greeting }`; // hush-in-a-file\n" } });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

async function setToken(token) {
  await editor.command("gqlens: Set Token");
  await editor.choose("Bearer token");
  await editor.answer("secret storage", token);
  await eventually(() => editor.status()).toBe("gqlens: ready");
}

test("a token does not follow a change of query string or of a variable", async () => {
  const api = await startGuardedApi("first-tenant-only");
  onTestFinished(api.close);
  const use = (path, tenant) => {
    workspace.write(".env", `PART=${path}\n`);
    workspace.write(".graphqlrc.yml", `schema: ${api.url}/\${PART}?tenant=${tenant}\n`);
  };
  const sentTo = (path) => [
    ...new Set(api.requests.filter((each) => each.path === path).map((each) => each.authorization)),
  ];
  use("one", "a");
  await editor.open("hello.js");
  await eventually(() => editor.status()).toContain("HTTP 401");
  await setToken("first-tenant-only");
  use("one", "b");
  await eventually(() => sentTo("/graphql/one?tenant=b")).toEqual([undefined]);
  use("two", "a");
  await eventually(() => sentTo("/graphql/two?tenant=a")).toEqual([undefined]);
});

test.each([
  ["text", "verbose", "Sending response 'gqlens/storedHeaders"],
  ["json", { verbosity: "verbose", format: "json" }, '"method":"gqlens/storedHeaders"'],
])("a %s trace holds no secret", async (format, trace, sign) => {
  const api = await startGuardedApi("hush-token");
  onTestFinished(api.close);
  await editor.command("Developer: Set Log Level...");
  await editor.choose("gqlens");
  await editor.choose("Trace");
  const settings = { "gqlens.trace.server": trace, "gqlens.schema": `${api.url}?key=hush-in-an-address` };
  workspace.write(".vscode/settings.json", JSON.stringify(settings));
  await editor.open("hello.js");
  await eventually(() => api.requests).not.toEqual([]);
  workspace.write(".vscode/settings.json", JSON.stringify({ ...settings, "gqlens.headers": { "X-A": "hush-header" } }));
  await setToken("hush-token");
  await eventually(() => editor.log()).toContain(sign);
  await editor.command("gqlens: Explain This File");
  await eventually(() => editor.log()).toContain(format === "json" ? '"method":"gqlens/explain"' : "'gqlens/explain");
  expect(editor.log()).not.toContain("hush");
});
