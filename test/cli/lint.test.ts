import { readFileSync } from "node:fs";
import Ajv from "ajv-draft-04";
import { expect, test } from "vitest";
import { gqlens } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { startLsp } from "../support/lsp";

const config = (options) => `schema: schema.graphql\nextensions: { gqlens: ${options} }`;
const FILES = {
  "schema.graphql": "type Query { me: User } type User { id: ID name: String }",
  ".graphqlrc.yml": config("{ lint: true }"),
  "src/a b#.ts": ts("{ me { name } }"),
};

function parsedSarif(text) {
  const published = new URL(
    "../../node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
    import.meta.url,
  );
  const isUri = (uri) => /^[\w:/.%~!*'()@-]+$/.test(uri);
  const formats = { uri: (uri) => isUri(uri) && URL.canParse(uri), "uri-reference": isUri, "date-time": true };
  const ajv = new Ajv({ strict: false, unicodeRegExp: false, formats });
  const log = JSON.parse(text);
  ajv.validate(JSON.parse(readFileSync(published, "utf8")), log);
  expect(ajv.errors).toBeNull();
  return log.runs[0];
}

test.each([
  [[], 0, "2 warnings"],
  [["--max-warnings", "2"], 0, "2 warnings"],
  [["--max-warnings=-1"], 0, "2 warnings"],
  [["--max-warnings", "1"], 1, "Too many warnings: 2, and --max-warnings is 1."],
  [["--max-warnings", "0", "--format", "json"], 1, "Too many warnings"],
  [["--max-warnings", "few"], 2, 'a whole number, 0 or more, not "few"'],
])("check %j exits with %i", async (args, status, said) => {
  expect(await gqlens(folder(FILES).root, ["check", ...args])).toMatchObject({
    status,
    stderr: expect.stringContaining(said),
  });
});

test("SARIF is valid, and places each result", async () => {
  const { status, stdout } = await gqlens(folder({ ...FILES, "b.graphql": "query B { no }" }).root, [
    "check",
    "--format",
    "sarif",
  ]);
  const { results, tool, invocations } = parsedSarif(stdout);
  expect([status, invocations[0].executionSuccessful]).toEqual([1, true]);
  expect(results.map(({ level, ruleIndex }) => `${level} ${tool.driver.rules[ruleIndex].id}`)).toEqual([
    "error unknown-field",
    "warning anonymous-operation",
    "warning missing-id",
  ]);
  expect(results[2].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "src/a%20b%23.ts", uriBaseId: "%SRCROOT%" },
    region: { startLine: 1, startColumn: 26, endLine: 1, endColumn: 28 },
  });
});

test("SARIF does not pass off a run without its schema as clean", async () => {
  const { status, stdout } = await gqlens(folder({ ...FILES, "schema.graphql": "type {" }).root, [
    "check",
    "--format",
    "sarif",
  ]);
  expect([status, parsedSarif(stdout).invocations[0].executionSuccessful]).toEqual([2, false]);
});

test("an optional rule that is an error fails check, and does not stop generate", async () => {
  const { root } = folder({ ...FILES, ".graphqlrc.yml": config("{ rules: { missing-id: error } }") });
  expect([(await gqlens(root, ["check"])).status, (await gqlens(root, ["generate"])).status]).toEqual([1, 0]);
});

test("code above the folder that is checked counts", async () => {
  const files = { "graphql/q.graphql": "query Q { me { name } }", "src/page.ts": "me.name", "src/a b#.ts": undefined };
  const written = `${config("{ rules: { unread-field: error } }")}\ndocuments: graphql/*`;
  const { path } = folder({ ...FILES, ...files, ".graphqlrc.yml": written });
  expect(await gqlens(path("graphql"), ["check"])).toMatchObject({ status: 0, stdout: "" });
});

test("in an editor, an unread field is faded until some file reads it", async () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`lib/${index}.ts`, "me"]));
  const disk = folder({ ...FILES, ...many, ".graphqlrc.yml": config("{ rules: { unread-field: hint } }") });
  const lsp = await startLsp(disk);
  await lsp.shows("src/a b#.ts", ["unread-field: name"]);
  expect(lsp.published("src/a b#.ts").at(-1)[0].tags).toEqual([1]);
  await lsp.open("lib/1.ts", "me.name");
  await lsp.shows("src/a b#.ts", []);
  await lsp.close("lib/1.ts");
  await lsp.shows("src/a b#.ts", ["unread-field: name"]);
  disk.write("page.html", "{{ name }}");
  await lsp.changed("page.html");
  await lsp.shows("src/a b#.ts", []);
});
