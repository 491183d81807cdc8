import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "../../examples/countries/server.mjs";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

let server: Awaited<ReturnType<typeof startServer>>;
let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  server = await startServer({ port: 0 });
  workspace = new Workspace({ example: "react-apollo", files: { ".env": `COUNTRIES_URL=${server.url}\n` } });
  editor = await launchEditor(workspace, { settings: { "typescript.updateImportsOnFileMove.enabled": "never" } });
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  await server?.close();
  workspace?.remove();
});

const button = (name: string) => editor.page.locator(".notifications-toasts .monaco-button", { hasText: name });
const source = () => workspace.read("src/Countries.tsx");

async function preview() {
  await editor.open("src/Countries.tsx");
  await editor.command("gqlens: Adopt Decoders in This App");
  await button("Apply").waitFor();
  await editor.page.locator(".multiDiffEditor .view-line", { hasText: "integration" }).first().waitFor();
}

test("the preview changes nothing when it is cancelled", async () => {
  const before = source();
  await preview();
  await editor.screenshot("adopt preview");
  await button("Cancel").click();
  await editor.page.locator(".multiDiffEditor").waitFor({ state: "hidden" });
  expect(source()).toBe(before);
  expect(workspace.read(".graphqlrc.yml")).not.toContain("integration");
  expect(workspace.read("src/Countries.decoders.ts")).toBeUndefined();
});

test("applying it types the app, and shows the line to add where it goes", async () => {
  await preview();
  await button("Apply").click();
  await eventually(source).toContain("COUNTRIES: TypedDocumentNode<CountriesData, CountriesVariables> = gql");
  await eventually(() => editor.notifications()).toContainEqual(
    expect.stringContaining("link: decoderLink().concat(http),"),
  );
  await eventually(() => editor.text()).toContain("new ApolloClient");
  expect(workspace.read("src/gqlens-apollo.ts")).toContain("decoderLink");
});

test("an operation that is typed in gets its type on saving", async () => {
  await editor.open("src/Countries.tsx");
  await editor.press("Control+End");
  await editor.type("export const FLAGS = gql`query Flags { countries { flag } }`;");
  await editor.press("Escape", "Control+s");
  await eventually(source).toContain("FLAGS: TypedDocumentNode<FlagsData, FlagsVariables> = gql`query Flags {");
  expect(workspace.read("src/Countries.decoders.ts")).toContain("FlagsData");
});

test("renaming the file carries its import and its output", async () => {
  await editor.open("src/Visits.tsx");
  await editor.command("File: Reveal Active File in Explorer View");
  await editor.page.locator(".explorer-folders-view .monaco-list-row.focused", { hasText: "Visits.tsx" }).waitFor();
  await editor.press("F2");
  await editor.page.locator(".explorer-item input").fill("Stays.tsx");
  await editor.press("Enter");
  await editor.page.locator(".monaco-dialog-box .monaco-button", { hasText: "OK" }).click();
  await eventually(() => editor.text()).toContain('from "./Stays.decoders"');
  await eventually(() => workspace.read("src/Stays.decoders.ts") ?? "").toContain("VisitsFragment");
  await eventually(() => workspace.read("src/Visits.decoders.ts")).toBeUndefined();
});
