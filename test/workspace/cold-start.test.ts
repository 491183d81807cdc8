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
  'export const NAME = "A";',
  'export const NAME = "B"; export * from "./a";',
];
const SET_UP = {
  "schema.graphql": [SCHEMA, SCHEMA.replace("pages: Int!", "")],
  ".graphqlrc.yml": ["schema: schema.graphql", "schema: schema.graphql\ndocuments: one/*.ts"],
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
    weight: 2,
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

test("any sequence of edits, renames and deletions ends with the diagnostics of a cold start", async () => {
  let problems = 0;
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
    problems += Object.keys(f.allProblems()).length;
  });
  await fc.assert(property, { seed: 3, numRuns: 120 });
  expect(problems).toBeGreaterThan(50);
});
