import { afterAll, beforeAll, test } from "vitest";
import { startServer } from "../../examples/countries/server.mjs";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const FORMS = String.raw`A = gql"{ countries { flag } }"
B = @gql_str "query B(\$code: ID!) { country(code: ) { area } }"
C = @gql_str """{ places { $more } }""" false
# gql"{ remark
D = "{ plain }"
`;

let api: Awaited<ReturnType<typeof startServer>>;
let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  api = await startServer({ port: 0 });
  const files = {
    ".env": `COUNTRIES_URL=${api.url}\n`,
    "src/forms.jl": FORMS,
    "src/untidy.jl": 'U   = gql"""query U{country(code:"KE"){name}}"""\n',
  };
  workspace = new Workspace({ example: "countries", files });
  editor = await launchEditor(workspace, { settings: { "editor.tabSize": 2 } });
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  await api?.close();
  workspace?.remove();
});

async function openAt(file, line, column = 1000) {
  await editor.open(file);
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await editor.goTo(line, column);
}

test("Julia: each form of string is coloured, and the code after it is not", async () => {
  await openAt("forms.jl", 1);
  const [field, string] = ["rgb(156, 220, 254)", "rgb(206, 145, 120)"];
  for (const name of ["countries", "area", "places"]) await eventually(() => editor.colourOf(name)).toBe(field);
  await eventually(() => editor.colourOf("plain")).toBe(string);
  await eventually(() => editor.colourOf("remark")).toBe("rgb(106, 153, 85)");
});

test("Julia: a typo is underlined and fixed", async () => {
  await openAt("atlas.jl", 7);
  await editor.type("z");
  await editor.press("Escape");
  await eventually(() => editor.underlined()).toEqual(["areaz"]);
  await editor.press("Control+.");
  await editor.page.locator(".action-widget .monaco-list-row.focused", { hasText: "area" }).waitFor();
  await editor.screenshot("julia fix");
  await editor.press("Enter");
  await eventually(() => editor.text()).toBe(workspace.read("src/atlas.jl"));
});

test("Julia: suggestions appear by themselves", async () => {
  await openAt("atlas.jl", 7);
  await editor.press("Enter");
  await editor.type("cap");
  await eventually(() => editor.suggestions()).toContain("capital");
  await editor.screenshot("julia suggestions");
  await editor.press("Enter");
  await eventually(() => editor.text()).toMatch(/\n {6}capital \{\n {8,}\n {6}\}\n/);
  await eventually(() => editor.suggestions()).toContain("name");
});

test.each(["$", "\\$"])("Julia: %s in an ordinary string completes to an escaped variable", async (typed) => {
  await openAt("forms.jl", 2, FORMS.split("\n")[1].indexOf(") { area") + 1);
  await editor.type(typed);
  await eventually(() => editor.suggestions()).toEqual(["$code", "$countryCode"]);
  await editor.press("Enter");
  await eventually(() => editor.text()).toContain("country(code: \\$code)");
});

test("Julia: the GraphQL is formatted, and the code is left", async () => {
  await openAt("untidy.jl", 1);
  await editor.command("gqlens: Format GraphQL in File");
  await eventually(() => editor.text()).toBe(
    'U   = gql"""\n  query U {\n    country(code: "KE") {\n      name\n    }\n  }\n"""\n',
  );
});

test("Julia: lenses generate structs and run the query", async () => {
  const lens = (name) => editor.page.locator(".codelens-decoration a:visible", { hasText: name }).first().click();
  await openAt("atlas.jl", 1);
  await lens(/Generate\sdecoders/);
  await eventually(() => workspace.read("src/atlas.decoders.jl") ?? "").toContain("struct NeighboursData");
  await lens(/^\s*Run$/);
  const result = editor.page.locator('.monaco-editor[data-uri^="gqlens-result:"] .view-lines');
  await eventually(() => result.textContent()).toContain("Portugal");
});
