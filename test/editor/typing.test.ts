import { afterAll, beforeAll, expect, test } from "vitest";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const SCHEMA = `
enum Continent { ASIA EUROPE }
type City { name: String! }
type Country { code: ID!  codes: [ID!]!  name: String!  title: String  capital: City }
union Hit = Country | City
input Filter { continent: Continent  language: ID }
input VisitInput { country: ID!  nights: Int }
type Visit { id: ID! }
type Query { country(code: ID!): Country  countries(filter: Filter): [Country!]!  search(text: String!): [Hit!]! }
type Mutation { addVisit(input: VisitInput!): Visit! }
`;
// The constant is a word that VS Code would offer for "GetCountry".
const script = (body) => `const GET_COUNTRY = gql\`\n${body}\n\`;\n`;
const HOSTS = {
  "a.graphql": (body) => `# GET_COUNTRY\n${body}\n`,
  "b.ts": script,
  "c.tsx": script,
  "d.js": script,
  "e.vue": (body) => `<script>const GET_COUNTRY = gql\`\n${body}\n\`;</script>\n`,
  "f.jl": (body) => `GET_COUNTRY = gql"""\n${body}\n"""\n`,
};

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  const empty = Object.entries(HOSTS).map(([name, host]) => [name, host("")]);
  workspace = new Workspace({ files: { "schema.graphql": SCHEMA, ...Object.fromEntries(empty) } });
  editor = await launchEditor(workspace, { settings: { "editor.tabSize": 2, "gqlens.codeLens": false } });
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

async function begin(file) {
  await editor.open(file);
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await editor.goTo(2);
}

/** Types, waits as a person would until the list has `label` in focus, and presses Enter. */
async function pick(typed, label = typed) {
  await editor.type(typed);
  await eventually(() => editor.suggestion()).toBe(label);
  await editor.press("Enter");
}

/** Names the operation, and leaves time for a list to open where none should. */
async function name(text) {
  await editor.type(text);
  await editor.page.waitForTimeout(400);
  expect(await editor.suggestions()).toEqual([]);
  await editor.press("Tab");
}

const written = (file, body) => eventually(() => editor.text()).toBe(HOSTS[file](body));

test.each(Object.keys(HOSTS))("a query is written from nothing in %s", async (file) => {
  await begin(file);
  await pick("qu", "query");
  await name("GetCountry");
  await pick("country");
  await pick("", "$code");
  await editor.press("Tab");
  await pick("code");
  await pick("title");
  await pick("cod", "code");
  await pick("s", "codes");
  await pick("capital");
  await eventually(() => editor.suggestions()).toEqual(["name", "__typename"]);
  await editor.screenshot(`typing in ${file}`);
  await pick("na", "name");
  await written(
    file,
    `query GetCountry($code: ID!) {
  country(code: $code) {
    code
    title
    codes
    capital {
      name
    }
  }
}`,
  );
});

test.each(["a.graphql", "b.ts"])("inputs, enums, directives and inline fragments in %s", async (file) => {
  await begin(file);
  await pick("qu", "query");
  await name("Find");
  await pick("se", "search");
  await pick("$words");
  await editor.press("Tab");
  await pick("...Ci", "on City");
  await pick("na", "name");
  await pick(" @inc", "include");
  await pick("", "$includeName");
  await editor.press("Tab", "ArrowDown", "ArrowDown", "End", "Enter");
  await editor.type("countries(");
  await pick("", "filter");
  await pick("", "{}");
  await pick("con", "continent");
  await pick("EU", "EUROPE");
  await pick(", la", "language");
  await pick("", "$language");
  await editor.press("End");
  await editor.type(" {\n");
  await pick("na", "name");
  await written(
    file,
    `query Find($words: String!, $includeName: Boolean!, $language: ID) {
  search(text: $words) {
    ... on City {
      name @include(if: $includeName)
    }
  }
  countries(filter: { continent: EUROPE, language: $language }) {
    name
  }
}`,
  );
});

test.each(["a.graphql", "b.ts"])("a mutation in %s", async (file) => {
  await begin(file);
  await pick("mu", "mutation");
  await name("Add");
  await pick("add", "addVisit");
  await pick("", "{}");
  await pick("", "$country");
  await editor.type(", nights: 2");
  await editor.press("Tab", "Tab");
  await pick("i", "id");
  await written(
    file,
    "mutation Add($country: ID!) {\n  addVisit(input: { country: $country, nights: 2 }) {\n    id\n  }\n}",
  );
});

test.each(["a.graphql", "c.tsx"])("ignoring the list leaves just what was typed in %s", async (file) => {
  await begin(file);
  const keys = "query Plain {\ncountries(filter: {\ncontinent: ASIA\nlanguage: 1";
  await editor.page.keyboard.type(keys, { delay: 150 });
  await editor.press("ArrowDown", "End");
  await editor.page.keyboard.type(" {\ncode\ntitle\n__typename\nname", { delay: 150 });
  await written(
    file,
    `query Plain {
  countries(filter: {
    continent: ASIA
    language: 1
  }) {
    code
    title
    __typename
    name
  }
}`,
  );
});
