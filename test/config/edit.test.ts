import { describe, expect, test } from "vitest";
import { editConfig, writtenConfig } from "../../server/config/edit";
import { applyEdits } from "../support/edits";

const edited = async (name, text, ...changes) => applyEdits(text, await editConfig(`/app/${name}`, text, changes));
const ADD = { keys: ["documents"], append: "lib/*.ts" };
const DROP = { keys: ["documents"], remove: "b" };
const SET = { keys: ["projects", "web", "extensions", "gqlens", "integration"], set: "urql" };

describe.each(["\n", "\r\n"])("with the line end %j", (lineEnd) => {
  test.each([
    ["a.yml", ADD, "documents: 'a' # mine\nx: 1\n", "documents:\n  - 'a' # mine\n  - 'lib/*.ts'\nx: 1\n"],
    ["a.yml", ADD, "documents:\n- a # mine\n\n# next\nx: 1", 'documents:\n- a # mine\n- "lib/*.ts"\n\n# next\nx: 1'],
    ["a.yml", ADD, "documents: [a]\nx: { y: ${Y} }\n", 'documents: [a, "lib/*.ts"]\nx: { y: ${Y} }\n'],
    ["a.yml", ADD, "documents: # none\nx: 1\n", 'documents: # none\n  - "lib/*.ts"\nx: 1\n'],
    ["a.yml", ADD, "# empty\n", '# empty\ndocuments:\n  - "lib/*.ts"\n'],
    ["a.yml", DROP, "documents:\n  - a\n  - b\nx: 1\n", "documents:\n  - a\nx: 1\n"],
    ["a.yml", DROP, "documents:\n  - b\nx: 1\n", "documents: []\nx: 1\n"],
    [
      "a.yml",
      SET,
      "projects:\n    web:\n        schema: s # mine\n    b: {}\n",
      "projects:\n    web:\n        schema: s # mine\n        extensions:\n            gqlens:\n                integration: urql\n    b: {}\n",
    ],
    [".graphqlrc", ADD, '{\n\t"documents": "a" // mine\n}', '{\n\t"documents": ["a", "lib/*.ts"] // mine\n}'],
    ["a.json", ADD, '{"documents": [\n  "a" // mine\n]}', '{"documents": [\n  "a", // mine\n  "lib/*.ts"\n]}'],
    ["a.json", DROP, '{"documents": [\n  "a",\n  "b"\n]}', '{"documents": [\n  "a"\n]}'],
    ["a.json", DROP, '{"documents": ["a", "b"]}\n', '{"documents": ["a"]}\n'],
    [
      "package.json",
      { keys: ["extensions", "a"], set: true },
      '{\n  "graphql": {\n    "schema": "s"\n  }\n}',
      '{\n  "graphql": {\n    "schema": "s",\n    "extensions": {\n      "a": true\n    }\n  }\n}',
    ],
    ["a.toml", ADD, "documents = 'a' # mine\n", "documents = ['a', 'lib/*.ts'] # mine\n"],
    ["a.toml", ADD, 'schema = "s" # ]\n\n[x]\ny = 1\n', 'schema = "s" # ]\ndocuments = ["lib/*.ts"]\n\n[x]\ny = 1\n'],
    [
      "a.toml",
      SET,
      '[projects."web"]\nschema = "s"\n',
      '[projects."web"]\nschema = "s"\n\n[projects.web.extensions.gqlens]\nintegration = "urql"\n',
    ],
    [
      "a.ts",
      ADD,
      "const c: C = {\n  documents: [\n    'a', // mine\n  ],\n};\nexport default c;",
      "const c: C = {\n  documents: [\n    'a', // mine\n    'lib/*.ts',\n  ],\n};\nexport default c;",
    ],
    [
      "a.js",
      ADD,
      "module.exports = { schema: env.S };\n",
      'module.exports = { schema: env.S, documents: ["lib/*.ts"] };\n',
    ],
  ])("%s, %j, in %j", async (name, change, before, after) => {
    expect(await edited(name, before.replaceAll("\n", lineEnd), change)).toBe(after.replaceAll("\n", lineEnd));
  });
});

test.each([
  ["a.yml", ""],
  ["a.yml", "projects:\n  web:\n    extensions:\n"],
  ["a.yml", "projects:\n  web:\n    note: |\n      text\n  other: {}\n"],
  ["a.yml", "projects: { web: { extensions: { gqlens: { integration: apollo } } } }"],
  ["a.json", ""],
  ["a.json", '{ "projects": { "web": { "extensions": null } } }'],
  ["a.toml", ""],
  ["a.toml", "[projects.web]\nextensions.gqlens.strict = true\n[projects.b]\n"],
  ["a.toml", "[projects]\nweb = { extensions = {} }"],
  ["a.toml", "[projects.web.extensions.gqlens]\nintegration = '''apollo'''"],
  ["a.ts", "export default { projects: { 'web': {\n} } } satisfies Config"],
])("sets nested keys in %s: %j", async (name, text) => {
  const other = { keys: [...SET.keys.slice(0, -1), "unknownValues"], set: "keep" };
  const result = await edited(name, text, SET, other);
  const { projects } = await writtenConfig(name, result);
  expect({ ...projects.web.extensions.gqlens }).toMatchObject({ integration: "urql", unknownValues: "keep" });
  expect(await editConfig(name, result, [SET, other])).toEqual([]);
});

test.each([
  ["a.js", "module.exports = require('./base');"],
  ["a.js", "module.exports = { ...require('./base') };"],
  ["a.js", "module.exports = { documents: find() };"],
  ["a.yml", "documents: &shared [a]\ninclude: *shared\n"],
  ["a.yml", "documents: [a"],
  ["a.json", "[]"],
])("says what to write by hand in %s: %j", async (name, text) => {
  await expect(edited(name, text, ADD)).rejects.toThrow('By hand, add "lib/*.ts" to documents.');
});
