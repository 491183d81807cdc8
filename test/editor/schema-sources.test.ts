import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";
import { SDL, startGuardedApi } from "./harness/guarded-api";

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({
    files: {
      "plain.ts": "export const answer = 42;\n",
      "hello.js": "gql`query Hello { greeting nope }`;\n",
      "broken.js": "gql`query Broken { greeting ) }`;\n",
      "Card.vue": "<script setup>\ngql`query Card { greeting nope }`;\n</script>\n",
    },
  });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

async function setEndpoint(url: string) {
  await editor.command("gqlens: Set Endpoint");
  await editor.answer("The address of a GraphQL server", url);
}

/** By the whole address: the status of the endpoint before it may hold "401" too, even in its port. */
function expectRefusal(url: string) {
  return eventually(() => editor.statusItem.getAttribute("aria-label")).toContain(`${url} answered HTTP 401`);
}

test("with no schema, syntax is checked, and the status item shows only beside GraphQL", async () => {
  await editor.open("broken.js");
  await eventually(() => editor.status()).toBe("gqlens: no schema");
  await eventually(() => editor.underlined()).toEqual([")"]);
  await editor.open("plain.ts");
  await eventually(() => editor.status()).toBeUndefined();
  expect((await editor.notifications()).filter((text) => text.includes("gqlens"))).toEqual([]);
});

test("an ambiguous schema is chosen from a picker", async () => {
  await editor.open("hello.js");
  workspace.write("one/schema.graphql", "type Query { greeting: Int }\n");
  workspace.write("two/schema.graphql", SDL);
  await eventually(() => editor.status()).toBe("gqlens: choose a schema");
  await editor.page.getByRole("button", { name: "Choose Schema", exact: true }).click();
  await editor.choose("two/schema.graphql");
  await eventually(() => editor.underlined()).toEqual(["nope"]);
  expect(JSON.parse(workspace.read(".vscode/settings.json"))).toEqual({ "gqlens.schema": "two/schema.graphql" });
});

test("a Vue file is checked without Vue's own extension", async () => {
  workspace.write(".vscode/settings.json", '{ "gqlens.schema": "two/schema.graphql" }');
  await editor.open("Card.vue");
  await eventually(() => editor.underlined()).toEqual(["nope"]);
});

test("an unreachable endpoint shows its cause in the status bar, which leads to the log", async () => {
  const api = await startGuardedApi();
  await api.close();
  await editor.open("broken.js");
  await setEndpoint(api.url);
  await eventually(() => editor.status()).toMatch(/refused/i);
  await editor.command("gqlens: Refresh Schema");
  await eventually(async () => (await editor.notifications()).filter((text) => !text.includes("Saved as"))).toEqual([
    expect.stringMatching(/^gqlens: (?!gqlens).*refused/i),
  ]);
  await eventually(() => editor.underlined()).toEqual([")"]);

  await editor.statusItem.click();
  await editor.choose("Show Log");
  await editor.page
    .locator(".panel .view-line", { hasText: /refused/i })
    .first()
    .waitFor();
});

test("Set Endpoint keeps credentials out of settings", async () => {
  await editor.open("hello.js");
  await setEndpoint("http://user:secret@127.0.0.1/graphql");
  await editor.page.locator(".quick-input-message", { hasText: "Leave the credentials out" }).waitFor();
  expect(workspace.read(".vscode/settings.json") ?? "").not.toContain("secret");
});

test("a stored token goes to its own endpoint only, and into no log or setting", async () => {
  const token = "open-sesame-1234";
  const api = await startGuardedApi(token);
  onTestFinished(api.close);
  await editor.open("hello.js");
  await setEndpoint(api.url);
  await expectRefusal(api.url);

  await editor.command("gqlens: Set Token");
  await editor.choose("Bearer token");
  await editor.answer("secret storage", token);
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await eventually(() => editor.underlined()).toEqual(["nope"]);

  await setEndpoint(`${api.url}/other`);
  await expectRefusal(`${api.url}/other`);
  const elsewhere = api.requests.filter(({ path }) => path === "/graphql/other");
  expect(new Set(elsewhere.map(({ authorization }) => authorization))).toEqual(new Set([undefined]));

  await setEndpoint(api.url);
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await editor.command("gqlens: Clear Token");
  await eventually(() => api.requests.at(-1)).toEqual({ path: "/graphql", authorization: undefined });

  expect(editor.log()).toContain("HTTP 401");
  expect(editor.log() + workspace.read(".vscode/settings.json")).not.toContain(token);
});

test("no token is stored for an address whose variable is unset", async () => {
  workspace.write(".vscode/settings.json", '{ "gqlens.schema": "http://${GQLENS_UNSET_HOST}/graphql" }');
  await editor.open("hello.js");
  await eventually(() => editor.statusItem.getAttribute("aria-label")).toContain("GQLENS_UNSET_HOST");
  await editor.command("gqlens: Set Token");
  await eventually(() => editor.notifications()).toContainEqual(expect.stringContaining("cannot be tied"));
});

test("a link in a message from the server stays text", async () => {
  workspace.write(".vscode/settings.json", '{ "gqlens.schema": "[here](command:gqlens.showLog).graphql" }');
  await editor.open("hello.js");
  await eventually(() => editor.statusItem.getAttribute("aria-label")).toContain("[here]");
  await editor.command("gqlens: Refresh Schema");
  await eventually(() => editor.notifications()).toContainEqual(expect.stringContaining("(command:gqlens.showLog)"));
  expect(await editor.page.locator(".notification-list-item-message a[href^=command]").count()).toBe(0);
});
