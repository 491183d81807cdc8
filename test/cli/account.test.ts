import { expect, test } from "vitest";
import { gqlens } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { SCHEMA } from "../support/schema";
import { stoppedServer } from "../support/servers";

const GOOD = ts("{ books { id } }");
const FILES = {
  "schema.graphql": SCHEMA,
  ".graphqlrc.yml": "schema: schema.graphql\ndocuments: src",
  "src/a.ts": GOOD + ts("{ books { title } }", "more"),
  "src/b.generated.ts": GOOD,
  "tools/a.ts": GOOD + ts("{ nope }", "more"),
  "tools/b.ts": GOOD,
};
const codesOf = ({ stdout }) => JSON.parse(stdout).map(({ file, code, severity }) => `${file} ${code} ${severity}`);

test("check ends with the schema that it used, and all that it did not check", async () => {
  expect(await gqlens(folder(FILES).root, ["check"])).toEqual({
    status: 0,
    stdout: "",
    stderr: [
      "Schema schema.graphql (from .graphqlrc.yml): 2 documents in 1 file.",
      'Not checked: 3 documents in 2 files (tools/a.ts, tools/b.ts): the patterns in .graphqlrc.yml leave them out. Add them to "documents" in a project of that file.',
      "Skipped: 1 document in 1 file (src/b.generated.ts): they are in generated files, and so are copies.",
      "Checked 2 documents in 1 file (not checked: 3 documents in 2 files): 0 errors, 0 warnings.\n",
    ].join("\n"),
  });
});

test("JSON has not-checked once for each file, and the rule makes it fail", async () => {
  const disk = folder(FILES);
  const check = () => gqlens(disk.root, ["check", "--format", "json"]);
  expect(codesOf(await check())).toEqual(["tools/a.ts not-checked hint", "tools/b.ts not-checked hint"]);
  const strict = "\nextensions: { gqlens: { rules: { not-checked: error } } }";
  disk.write(".graphqlrc.yml", FILES[".graphqlrc.yml"] + strict);
  expect((await check()).status).toBe(1);
  // With no schema, a strict check must not pass either.
  disk.remove("schema.graphql");
  disk.remove("tools");
  disk.write(".graphqlrc.yml", strict);
  const withoutSchema = await check();
  expect([withoutSchema.status, codesOf(withoutSchema)]).toEqual([1, ["src/a.ts not-checked error"]]);
});

test("a named folder behaves like a named file, left out or ignored", async () => {
  const { root } = folder({ ...FILES, ".gitignore": "scratch", "src/scratch/a.ts": ts("{ nope }") });
  const [file, inFolder] = await Promise.all(["tools/a.ts", "tools"].map((path) => gqlens(root, ["check", path])));
  expect(file.stdout).toContain("[not-checked]");
  expect(inFolder.stdout).toContain(file.stdout);
  const ignored = await Promise.all(["src/scratch/a.ts", "src/scratch"].map((path) => gqlens(root, ["check", path])));
  expect(ignored[1]).toEqual({ ...ignored[0], status: 1 });
});

test("a guess is called one, and a question names its files and only the nearest schemas", async () => {
  const schemas = ["a", "b", "far/c", "far/d"].map((name) => [
    `${name.includes("/") ? "" : "app/api/"}${name}.graphql`,
    `${SCHEMA} scalar ${name.at(-1)}`,
  ]);
  const disk = folder({
    ...Object.fromEntries(schemas),
    "app/web/page.ts": GOOD,
    "zoo/z.graphql": "type Query { pet: ID }",
    "zoo/a.ts": ts("{ pet }"),
  });
  const { status, stderr } = await gqlens(disk.root, ["check"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /^gqlens: Several files could be the schema: app\/api\/a.graphql, app\/api\/b.graphql\. .*\(app\/web\/page.ts\)\.$/m,
  );
  expect(stderr).toContain("Schema zoo/z.graphql (guessed: ");
});

test("every command says the same of a missing schema, and finds type definitions in code", async () => {
  const disk = folder({ "a.ts": GOOD });
  const commands = [
    ["check"],
    ["generate"],
    ["schema"],
    ["types", "Book"],
    ["build", "Query.books"],
    ["explain", "a.ts"],
  ];
  const runAll = () => Promise.all(commands.map((args) => gqlens(disk.root, args)));
  const [first, ...others] = (await runAll()).map(
    ({ stdout, stderr }) => /No schema was found.*--schema\./.exec(stdout + stderr)?.[0],
  );
  expect(first).toBeDefined();
  expect(others).toEqual(others.map(() => first));
  disk.write("server.ts", ts(SCHEMA));
  expect((await runAll()).map(({ status }) => status)).toEqual(commands.map(() => 0));
});

test("an endpoint of a configuration that owns no file is not contacted", async () => {
  const { url } = await stoppedServer();
  const { root } = folder({ ...FILES, "codegen.yml": `schema: ${url}\ndocuments: src` });
  const { status, stderr } = await gqlens(root, ["check", "--verbose"]);
  expect([status, stderr.includes(url)]).toEqual([0, false]);
});

test("explain describes a file, or a folder with all its unchecked files", async () => {
  const { root } = folder(FILES);
  const { status, stdout } = await gqlens(root, ["explain", "src/a.ts", "tools/b.ts"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /File: src\/a.ts\nChecked against the schema[\s\S]*File: tools\/b.ts\nNot checked: the patterns/,
  );
  expect((await gqlens(root, ["explain"])).stdout).toMatch(
    /Project: default \(from .graphqlrc.yml\)[\s\S]*Not checked: 3 documents.*\n {2}tools\/a.ts\n {2}tools\/b.ts\n/,
  );
});

test("a subfolder gets the answer that it gets from the top", async () => {
  const page = ts("{ books { ...Bits nope } }");
  const bits = ts("fragment Bits on Book { id }");
  for (const files of [
    { "package.json": "{}", "schema.graphql": SCHEMA, "lib/bits.ts": bits, "apps/web/page.ts": page },
    {
      "apps/api/package.json": "{}",
      "apps/api/s.graphql": SCHEMA,
      "apps/web/package.json": "{}",
      "apps/web/bits.ts": bits,
      "apps/web/page.ts": page,
    },
  ]) {
    const result = await gqlens(folder(files).path("apps/web"), ["check", "--format", "json"]);
    expect(codesOf(result)).toEqual(["page.ts unknown-field error"]);
  }
});

test("a path of another project is refused", async () => {
  const projects = "schema: schema.graphql\nprojects: { app: { documents: src }, tools: { documents: tools } }";
  const { root } = folder({ ...FILES, ".graphqlrc.yml": projects });
  const { status, stderr } = await gqlens(root, ["check", "--project", "app", "tools"]);
  expect([status, stderr]).toEqual([2, 'gqlens: tools is not in the project "app". Leave --project out.\n']);
});
