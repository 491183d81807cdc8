import { existsSync, renameSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { allProblems, fixture, load, ts } from "../support/fixture";
import { SCHEMA } from "../support/schema";

const SOURCES = [
  ts("fragment A on Book { id }"),
  ts("fragment A on Film { minutes }"),
  ts("fragment B on Book { ...A title @skip(if: $x) }"),
  ts("fragment A on Book { ...B"),
  ts("query Q { books { ...A ...B } }"),
  ts("{ books { pages } } fragment B on Book { id }"),
  `import { doc as a } from "./a";${ts("{ books { ...A } } ${a}")}`,
  `import { NAME } from "@/b";${ts("fragment ${NAME} on Book { id }")}`,
  `import { NAME } from "../one/a";${ts("{ books { ...${NAME} } }")}`,
  `import { gql } from "@apollo/client";${ts("{ item { id } }")}`,
  ts('{ books @connection(key: "k") { id } }'),
  ts("{ pets { name } }"),
  ts("query A { viewer } query B { repository }"),
  "export const text = `query Plain { pets { nope } }`;",
  'export const NAME = "A";',
  'export const NAME = "B"; export * from "./a";',
];
const SET_UP = {
  "schema.graphql": [SCHEMA, SCHEMA.replace("pages: Int!", "")],
  ".graphqlrc.yml": ["schema: schema.graphql", "schema: schema.graphql\ndocuments: one/*.ts"],
  "two/zoo.graphql": ["type Query { pets: [Pet] } type Pet { name: String }", "extend type Query { viewer: ID }"],
  "codegen.yml": ["schema: two/zoo.graphql\ndocuments: [two, one/c.ts]", "schema: gone.graphql\ndocuments: one"],
  // Never typed in: a schema that is being edited keeps its last good state, which a cold start cannot know.
  "two/server.ts": [ts("type Query { pets: [Pet] } type Pet { id: ID }"), ts("type Query { viewer: ID }"), ""],
  "two/.graphqlrc.yml": ["schema: ../schema.graphql"],
  "tsconfig.json": [
    '{"compilerOptions":{"paths":{"@/*":["./one/*"]}}}',
    '{"compilerOptions":{"paths":{"@/*":["./two/*"]}}}',
  ],
  "package.json": ['{"dependencies":{"@apollo/client":"1"}}', "{}"],
  ".gitignore": ["two", "b.ts"],
};
const path = fc.constantFrom("one/a.ts", "one/b.ts", "two/a.ts", "two/b.ts", "one/c.ts");
const source = fc.constantFrom(...SOURCES);
const action = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constant("write"), path, source) },
  { weight: 3, arbitrary: fc.tuple(fc.constant("type"), path, fc.option(source, { nil: undefined })) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      ...Object.entries(SET_UP).flatMap(([name, texts]) => texts.map((text) => ["write", name, text])),
    ),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(fc.constant("remove"), fc.oneof(path, fc.constantFrom("one", "two", ...Object.keys(SET_UP)))),
  },
  {
    weight: 1,
    arbitrary: fc.oneof(
      fc.tuple(fc.constant("rename"), path, path),
      fc.constantFrom(["rename", "one", "two"], ["rename", "two", "one"]),
    ),
  },
);

function ownership(workspace) {
  const describe = (config) => config && [config.root, config.name, JSON.stringify(config.schema)];
  const files = [...workspace.indexedFiles.keys()].sort().map((path) => {
    const { owner, basis, reason, users } = workspace.verdictOf(path);
    return { path, outcome: basis ?? reason, owner: describe(owner), users: users.map(describe) };
  });
  return {
    files,
    projects: workspace.projects.map(({ config, files }) => [describe(config), [...files.keys()].sort()]),
  };
}

test("any sequence of edits, renames and deletions ends with the owners and diagnostics of a cold start", async () => {
  let problems = 0;
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.array(action, { minLength: 5, maxLength: 25, size: "max" }), async (actions) => {
    const f = await fixture({});
    const open = new Map();
    for (const [verb, name, argument] of actions) {
      const exists = (each) => existsSync(f.path(each));
      if (verb === "type") {
        open.set(name, argument);
        f.workspace.setText(f.path(name), argument);
      } else if (verb === "write") f.write(name, argument);
      else if (verb === "remove" && exists(name)) f.remove(name);
      else if (verb === "rename" && exists(name) && !exists(argument) && exists(`${argument}/..`))
        renameSync(f.path(name), f.path(argument));
      if (verb !== "type") await f.changed(name, ...(verb === "rename" ? [argument] : []));
      // Fills every cache, so that a stale one would show.
      f.allProblems();
    }
    const { workspace: cold } = await load([f.root]);
    for (const [name, text] of open) cold.setText(f.path(name), text);
    expect(f.allProblems()).toEqual(allProblems(cold, f.root));
    expect(ownership(f.workspace)).toEqual(ownership(cold));
    for (const { outcome } of ownership(cold).files) outcomes.add(outcome);
    problems += Object.keys(f.allProblems()).length;
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
  expect(problems).toBeGreaterThan(50);
  expect([...outcomes].sort()).toEqual(["claimed", "fits", "left-out", "nearest", "neighbours", "other-api"]);
});
