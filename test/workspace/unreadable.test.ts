import { expect, test } from "vitest";
import { coverageOf, coveredPaths } from "../../server/analysis/coverage";
import { UserError } from "../../server/base/errors";
import { setUpDiagnostics } from "../../server/features/diagnostics/set-up";
import { Workspace } from "../../server/workspace/workspace";
import { allProblems, fixture, ts } from "../support/fixture";

const latin1 = (text) => Buffer.from(text, "latin1");

// Permissions do not bind root and differ on Windows, so the refusals are made at the `Disk` interface.
test("a folder or file that cannot be read is reported until it can", async () => {
  const f = await fixture({ "locked/a.graphql": "{ nope }", "b.graphql": "{ nope }" });
  const { platform } = f.workspace;
  const denied = new Set([f.path("locked"), f.path("b.graphql")]);
  const disk = {
    ...platform.disk,
    list(path, onDenied) {
      if (!denied.has(path)) return platform.disk.list(path);
      onDenied?.("permission is denied.");
      return [];
    },
    readText(path, limit) {
      if (denied.has(path)) throw new UserError("Permission is denied.");
      return platform.disk.readText(path, limit);
    },
  };
  const workspace = new Workspace({ ...platform, disk });
  await workspace.configure([{ path: f.root }]);
  expect([...setUpDiagnostics(workspace).keys()]).toEqual([f.path("locked")]);
  await workspace.settle();
  for (const path of denied) {
    expect(setUpDiagnostics(workspace).get(path)).toMatchObject([{ code: "unreadable", severity: "warning" }]);
    expect(coveredPaths(workspace)).toContain(path);
    expect(coverageOf(workspace, path)).toMatchObject([{ level: "none" }]);
  }
  const paths = [...denied];
  denied.clear();
  await workspace.diskChanged(paths);
  await workspace.settle();
  expect(allProblems(workspace, f.root)).toEqual({
    "b.graphql": ["unknown-field: nope"],
    "locked/a.graphql": ["unknown-field: nope"],
  });
});

test("a legacy code page is pointed out once where it matters, and the file is still checked", async () => {
  const source = `// Café\n${ts("{ nope }")}`;
  const f = await fixture({
    ".graphqlrc.yml": latin1("# Café\nschema: schema.graphql"),
    "schema.graphql": latin1('"Café" type Query { a: Int }'),
    "a.ts": latin1(source),
    "no-graphql.ts": latin1("// Café"),
    "valid.graphql": "# \uFFFD\n{ a }",
  });
  expect(f.allProblems()).toEqual({
    ".graphqlrc.yml": ["configuration: \uFFFD"],
    "a.ts": ["unreadable: \uFFFD", "unknown-field: nope"],
    "schema.graphql": ["schema-invalid: \uFFFD"],
  });
  f.workspace.setText(f.path("a.ts"), `\n${source}`);
  expect(f.problems("a.ts")).toEqual(["unreadable: é", "unknown-field: nope"]);
  f.write("a.ts", source);
  await f.changed("a.ts");
  expect(f.problems("a.ts")).toEqual(["unknown-field: nope"]);
});
