import { renameSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "../../examples/countries/server.mjs";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

let api: Awaited<ReturnType<typeof startServer>>;
let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  api = await startServer({ port: 0 });
  workspace = new Workspace({ example: "countries", files: { ".env": `COUNTRIES_URL=${api.url}\n` } });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  await api?.close();
  workspace?.remove();
});

async function openQueriesAt(text: string) {
  await editor.open("src/queries.ts");
  await eventually(() => editor.status()).toBe("gqlens: ready");
  const lines = workspace.read("src/queries.ts").split("\n");
  await editor.goTo(lines.findIndex((line) => line.trim() === text) + 1);
}

test("a typo is underlined, a suggestion mends it, and the generated decoder takes the live response", async () => {
  await openQueriesAt("currency");
  await editor.type("\naera");
  await eventually(() => editor.underlined()).toEqual(["aera"]);

  await editor.press("Escape", "Backspace", "Backspace", "Backspace");
  await editor.type("r");
  await eventually(async () => (await editor.suggestions())[0]).toBe("area");
  await editor.press("Enter");
  await eventually(() => editor.text()).toMatch(/currency\n +area\n/);
  await eventually(() => editor.underlined()).toEqual([]);

  await editor.command("gqlens: Generate Decoders");
  await eventually(() => editor.notifications()).toContainEqual(expect.stringMatching(/^gqlens: Wrote/));

  const outfile = workspace.path("../decoders.mjs");
  await build({ entryPoints: [workspace.path("src/queries.decoders.ts")], bundle: true, format: "esm", outfile });
  const { CountriesDocument, decodeCountries, decodeCountriesResponse } = await import(pathToFileURL(outfile).href);
  const response = await fetch(api.url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: CountriesDocument, variables: { continent: "ASIA" } }),
  });
  const body = await response.json();
  // `area` was never saved, so this also shows that the text in the editor is what gets generated.
  expect(decodeCountriesResponse(body).data.countries).toMatchObject([
    { code: "JP", name: "Japan", area: 378_000, capital: { name: "Tokyo" } },
  ]);

  body.data.countries[0].area = "large";
  expect(() => decodeCountries(body.data)).toThrow(
    expect.objectContaining({ issues: [{ path: ["countries", 0, "area"], message: expect.any(String) }] }),
  );
});

test("problems and documented suggestions are on screen together", async () => {
  await editor.showProblems();
  await openQueriesAt("currency");
  await editor.press("Backspace", "Backspace");
  await editor.type("sy\n");
  await editor.press("Escape");
  await editor.type("la");
  await eventually(() => editor.suggestions()).toContain("languages");
  await editor.press("Control+Space");
  await eventually(() => editor.problems()).toContainEqual(expect.stringMatching(/"currensy".*"currency".*gqlens/));
  await eventually(() => editor.page.locator(".suggest-details").allTextContents()).toEqual([
    expect.stringContaining("The most widely spoken languages."),
  ]);
  await editor.screenshot("readme");
  await editor.command("View: Toggle Panel Visibility");
});

test("a template is coloured as GraphQL", async () => {
  await openQueriesAt("currency");
  const string = await editor.colourOf("./fragments");
  await eventually(() => editor.colourOf("currency")).not.toBe(string);
});

test("suggestions pop up under a renamed tag, and stay out of ordinary strings", async () => {
  workspace.write(
    "src/renamed.ts",
    'import { gql as q } from "./gql";\nexport const plain = ``;\nexport const RENAMED = q`query Renamed { places {  } }`;\n',
  );
  await editor.open("src/renamed.ts");
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await editor.goTo(2, 23);
  // Had a list opened, Enter would complete "pla" to a word of the file.
  await editor.page.keyboard.type("pla\n", { delay: 500 });
  await eventually(() => editor.text()).toContain("`pla\n`;");

  await editor.goTo(4, 51);
  await editor.type("na");
  await eventually(async () => (await editor.suggestions())[0]).toBe("name");
  await editor.press("Enter");
  await eventually(() => editor.text()).toContain("places { name }");
});

test("Generate Decoders points at an invalid document", async () => {
  await openQueriesAt("currency");
  await editor.type("z");
  await editor.command("gqlens: Generate Decoders");
  await eventually(() => editor.notifications()).toContainEqual(
    expect.stringMatching(/src\/queries\.ts:9:7: .*currencyz/),
  );
});

test("Generate Decoders for Project covers files that are not open", async () => {
  workspace.write("src/places.ts", 'import { gql } from "./gql";\ngql`query Places { places { name } }`;\n');
  workspace.write("src/renamed.ts", "export {};\n");
  await openQueriesAt("currency");
  await editor.command("gqlens: Generate Decoders for Project");
  await eventually(() => workspace.read("src/places.decoders.ts") ?? "").toContain("decodePlaces");
});

test("Show Schema opens the introspected schema, read-only", async () => {
  await openQueriesAt("currency");
  await editor.command("gqlens: Show Schema");
  await eventually(() => editor.text()).toContain("scalar DateTime");
  await editor.type("x");
  await editor.page.getByText("Cannot edit in read-only editor").first().waitFor();
});

test("Explain This File names the schema and the documents", async () => {
  await openQueriesAt("currency");
  await editor.command("gqlens: Explain This File");
  await eventually(() => editor.text()).toContain(".graphqlrc.yml");
  expect(await editor.text()).toContain("AddVisit");
});

test("Restart Server replaces the process, and unsaved text is checked again", async () => {
  await openQueriesAt("currency");
  const [before] = editor.serverIds();
  await editor.type("z");
  await editor.command("gqlens: Restart Server");
  await eventually(() => editor.serverIds().map((id) => id === before)).toEqual([false]);
  await eventually(() => editor.underlined()).toEqual(["currencyz"]);
});

test("a crash is reported, and repeated crashes stop the server until it is restarted", async () => {
  await openQueriesAt("currency");
  for (let crash = 1; crash <= 2; crash++) {
    const [id] = editor.serverIds();
    process.kill(id, "SIGKILL");
    await eventually(() => editor.notifications()).toContain(
      "gqlens: The language server crashed and is starting again.",
    );
    await eventually(() => editor.serverIds().map((other) => other === id)).toEqual([false]);
    await eventually(() => editor.status()).toBe("gqlens: ready");
  }
  process.kill(editor.serverIds()[0], "SIGKILL");
  await eventually(() => editor.status()).toBe("gqlens: server stopped");

  await editor.statusItem.click();
  await editor.choose("Restart Server");
  await eventually(() => editor.status()).toBe("gqlens: ready");
});

test("a server that cannot start gives one message", async () => {
  await openQueriesAt("currency");
  const program = editor.installedFile("dist/cli.js");
  renameSync(program, `${program}.away`);
  try {
    await editor.command("gqlens: Restart Server");
    await eventually(() => editor.status()).toBe("gqlens: server stopped");
    await eventually(() => editor.notifications()).toEqual([expect.stringMatching(/^gqlens: The language server/)]);
  } finally {
    renameSync(`${program}.away`, program);
  }
  await editor.page.getByRole("button", { name: "Restart Server", exact: true }).click();
  await eventually(() => editor.status()).toBe("gqlens: ready");
});

// Last, since it stops the example's server.
test("when the endpoint goes away, the last schema stays in use and its age is shown", async () => {
  await openQueriesAt("currency");
  await api.close();
  await editor.command("gqlens: Refresh Schema");
  await eventually(() => editor.status()).toMatch(/^gqlens: stale, .*min old$/);
  await editor.type("z");
  await eventually(() => editor.underlined()).toEqual(["currencyz"]);
});
