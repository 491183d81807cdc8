import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { CLI, environment } from "../support/cli";
import { folder, ts } from "../support/fixture";

const TELLING = {
  "tag.ts": ts("{ one }"),
  "own-tag.js": "ask`{ two }`",
  "block.vue": "<page-query>{ three }</page-query>",
  "unmarked.ts": "fetch(url, { query: 'query { a }' })",
  "latin.ts": Buffer.from("// café", "latin1"),
  "wide.ts": Buffer.from(`\ufeff${ts("{ five }")}`, "utf16le"),
  "resolver.ts": "/** @RelayResolver Query.local */",
  "local.ts": ts("query localQuery { local }"),
  "copy.generated.ts": ts("{ a }"),
  "huge.js": " ".repeat(9 * 2 ** 20),
};

test("a second thread changes no result, and the command does without it", () => {
  const config = "schema: schema.graphql\nextensions: { gqlens: { tags: [ask], clients: [relay] } }";
  const project = folder({ "schema.graphql": "type Query { a: Int }", ".graphqlrc.yml": config });
  // At both ends of the list, since each thread starts from one.
  for (const side of ["a", "z"])
    for (const [name, text] of Object.entries(TELLING)) project.write(`${side}/${name}`, text);
  const dist = folder();
  cpSync(dirname(CLI), dist.root, { recursive: true });
  const check = () => {
    const options = { cwd: project.root, env: environment(project.root), encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync(process.execPath, [dist.path("cli.js"), "check"], options);
    return { status, stdout, stderr: stderr.replace(/^\w+ files: .*\n/gm, "") };
  };
  const few = check();
  expect(few.stderr).toContain("8 errors, 2 warnings");
  for (let index = 0; index < 2000; index++) project.write(`m/${index}.ts`, 'import a from "@app/graphql";');
  expect(check()).toEqual(few);
  dist.remove("sieve.js");
  expect(check()).toEqual(few);
});

test("the program is ASCII, which V8 holds in half the memory and loads sooner", () => {
  expect(readFileSync(`${dirname(CLI)}/main.js`, "utf8").match(/.{0,30}\P{ASCII}/u)?.[0]).toBeUndefined();
});
