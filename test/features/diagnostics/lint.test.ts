import { describe, expect, test, vi } from "vitest";
import { diagnoseFile } from "../../../server/features/diagnostics";
import { LINT_RULES } from "../../../server/features/diagnostics/lint";
import { fixture, ts } from "../../support/fixture";
import { applied, offered } from "../actions/support";

const SCHEMA = `
  interface Node { id: ID! }
  interface Named { name: String }
  type User implements Node & Named { id: ID! name: String bio(long: Boolean): String first_name: String friend: User stats: Stats posts: Posts }
  type Post implements Node { id: ID! title: String author: User }
  type Stats { visits: Int }
  type Posts { edges: [Edge] nextToken: String pageInfo: PageInfo }
  type Edge { cursor: String node: Post }
  type PageInfo { endCursor: String }
  type Payload { user: User notice: String }
  union Found = User | Post | Stats
  type Query { me: User node: Node named: Named found: Found }
  type Mutation { rename: Payload }
  type Subscription { pinged: Boolean }`;

const project = (options, files) => ({
  "schema.graphql": SCHEMA,
  ".graphqlrc.json": JSON.stringify({ schema: "schema.graphql", extensions: { gqlens: options } }),
  ...files,
});
const only = (code, files, options) => project({ rules: { [code]: "warning" }, ...options }, files);
/** What one rule underlines in the workspace. Nothing else may be wrong. */
async function marked(code, files, options) {
  const named = typeof files === "string" ? { "a.ts": ts(files) } : files;
  const { allProblems } = await fixture(only(code, named, options));
  return Object.values(allProblems())
    .flat()
    .map((problem) => problem.replace(`${code}: `, ""));
}

describe("turning rules on", () => {
  const FILES = {
    "a.ts": `gql\`{ me { name name ${"friend { id ".repeat(7)}${"}".repeat(7)} } }\`;\ngql\`fragment F on User { id }\`;`,
    "b.graphql": "query A { __typename }",
    "c.vue": "<script>gql`query A { __typename }`</script>",
  };
  const ALL = LINT_RULES.map(({ code }) => code);
  const codesWith = async (options) => {
    const problems = Object.values((await fixture(project(options, FILES))).allProblems()).flat();
    return [...new Set(problems.map((problem) => problem.split(":")[0]))].sort();
  };

  test("lint takes all but unread-field, and rules wins", async () => {
    expect(await codesWith({ lint: true })).toEqual(ALL.filter((code) => code !== "unread-field"));
    expect(await codesWith({ lint: true, rules: { "unread-field": "hint", "missing-id": "off" } })).toEqual(
      ALL.filter((code) => code !== "missing-id"),
    );
  });

  test("rules that are off find nothing and read nothing", async () => {
    const { workspace, allProblems, path } = await fixture(project({}, { ...FILES, "page.html": "" }));
    const read = vi.spyOn(workspace.platform.disk, "readText");
    expect(allProblems()).toEqual({});
    expect(read.mock.calls.map(([name]) => name)).not.toContain(path("page.html"));
    const byEditor = diagnoseFile(workspace, path("a.ts"), { "unread-field": "hint" });
    expect(byEditor).toMatchObject([{ code: "unread-field", severity: "hint" }]);
    expect(read.mock.calls.map(([name]) => name)).toContain(path("page.html"));
    read.mockRestore();
  });

  test("settings that can do nothing say so", async () => {
    const { allProblems } = await fixture(
      only("unread-field", { "a.graphql": "query A { me { bio } }" }, { maxDepth: 2 }),
    );
    expect(allProblems()).toEqual({ ".graphqlrc.json": ["configuration: unread-field", "configuration: maxDepth"] });
  });

  test("they apply in Julia", async () => {
    const { problems } = await fixture(project({ lint: true }, { "a.jl": 'q = gql"{ me { name } }"' }));
    expect(problems("a.jl")).toEqual(["anonymous-operation: {", "missing-id: me"]);
  });
});

test.each([
  ["{ me { name } }", ["me"]],
  ["{ me { id pal: friend { __typename } stats { visits } } }", ["pal"]],
  ["{ me { key: id } }", []],
  ["{ me { ...A } } fragment A on User { name ...B } fragment B on Node { id }", []],
  ["{ me { ...A } } fragment A on User { name friend { name } }", ["me", "friend"]],
  ["{ me { id } me { name } }", []],
  ["{ me { ...A friend { name } } } fragment A on User { id friend { id } }", []],
  ["{ me { name ... on Node { id } } }", []],
  ["{ node { ... on User { id } ... on Post { title } } }", ["Post"]],
  ["{ node { ... on User { id name } } }", []],
  ["{ node { ... on User { name } ... on Post { title } } }", ["node"]],
  ["{ node { id ... on User { name } } }", []],
  ["{ named { name ... on User { bio } } }", ["User"]],
  ["{ found { ...A ... on Stats { visits } } } fragment A on Post { title }", ["A"]],
  ["{ found { ... on Node { id } ... on Post { title } } }", []],
  ["{ me { name ${more} } }", []],
  ["{ me { friend { id ${more} } } }", ["me"]],
  ["fragment A on User { name }", []],
])("missing-id in %s", async (body, expected) => expect(await marked("missing-id", body)).toEqual(expected));

test("missing-id leaves Relay alone, whose compiler adds ids", async () =>
  expect(await marked("missing-id", "query aQuery { me { name } }", { clients: ["relay"] })).toEqual([]));

test.each([
  ["{ me { name bio name } }", ["name"]],
  ["{ me { id } me { a: name a: name } }", ["me", "a"]],
  ["{ me { name other: name ... on User { name } } }", []],
  ["query Q($a: Boolean!) { me { name @skip(if: $a) name @include(if: $a) } }", []],
  ["{ me { ${a} ${a} } }", []],
])("repeated-field in %s", async (body, expected) => expect(await marked("repeated-field", body)).toEqual(expected));

test.each([
  ["{ me { id } }", ["{"]],
  ["mutation { rename { notice } }", ["mutation"]],
  ["query Q { me { id } }", []],
  ["query ${name} { me { id } }", []],
])("anonymous-operation in %s", async (body, expected) =>
  expect(await marked("anonymous-operation", body)).toEqual(expected),
);

describe("selection-depth", () => {
  test.each([
    ["{ me { friend { id } } }", []],
    ["{ me { ... on User { friend { stats { visits } friend { friend { id } } } } } }", ["friend"]],
    ["{ me { ...A } } fragment A on User { ...B } fragment B on User { friend { stats { visits } } }", ["A"]],
    ["{ __schema { types { fields { type { name } } } } }", []],
  ])("in %s", async (body, expected) =>
    expect(await marked("selection-depth", body, { maxDepth: 2 })).toEqual(expected),
  );

  test("names the way down, through fragments that double at each step", async () => {
    const step = (n) => `fragment F${n} on User { a: friend { ...F${n + 1} } b: friend { ...F${n + 1} } }`;
    const fragments = `${Array.from({ length: 40 }, (_, n) => step(n)).join("\n")} fragment F40 on User { id }`;
    const files = { "a.graphql": "query Q { me { ...F0 } }", "b.graphql": fragments };
    const { diagnostics } = await fixture(project({ lint: true }, files));
    expect(diagnostics("a.graphql").find(({ code }) => code === "selection-depth").message).toMatch(
      /41 levels deep, at me(\.a){40}, and maxDepth is 7/,
    );
  });

  test("ends in a cycle", async () =>
    expect(await marked("selection-depth", "{ me { ...A } } fragment A on User { friend { ...A } }")).toEqual([
      "fragment-cycle: A",
    ]));
});

describe("duplicate-operation-name", () => {
  const CODE = "duplicate-operation-name";
  test("marks each, names the other, and follows edits", async () => {
    const files = { "a.ts": ts("query A { me { id } }"), "lib/b.graphql": "mutation A { rename { notice } }" };
    const { diagnostics, workspace, path, allProblems } = await fixture(only(CODE, files));
    expect(diagnostics("a.ts")).toMatchObject([
      { message: expect.stringContaining("in lib/b.graphql"), related: [{ path: path("lib/b.graphql"), start: 9 }] },
    ]);
    expect(diagnostics("lib/b.graphql")[0].message).toContain("in a.ts");
    workspace.setText(path("a.ts"), ts("query B { me { id } }"));
    expect(allProblems()).toEqual({});
  });

  test("sees two templates of a file, but no copy that is spliced in", async () => {
    expect(await marked(CODE, { "a.ts": ts("query A { me { id } }", "a") + ts("query A { me { bio } }") })).toEqual([
      "A",
      "A",
    ]);
    expect(await marked(CODE, { "a.ts": "const a = /* GraphQL */ `query A { me { id } }`;\ngql`${a}`;" })).toEqual([]);
  });

  test("holds unmarked strings only against each other", async () => {
    const sample = "export const sample = `query A { me { name } }`;";
    const files = { "a.ts": ts("query A { me { id } }"), "b.ts": sample };
    expect(await marked(CODE, files)).toEqual([]);
    expect(await marked(CODE, { ...files, "c.ts": sample })).toEqual(["A", "A"]);
  });

  test("keeps projects apart", async () => {
    const one = (name) => ({
      schema: "schema.graphql",
      documents: `${name}.ts`,
      extensions: { gqlens: { lint: true } },
    });
    const text = ts("query A { me { id } }");
    const config = JSON.stringify({ projects: { a: one("a"), b: one("b") } });
    expect(await marked(CODE, { ".graphqlrc.json": config, "a.ts": text, "b.ts": text })).toEqual([]);
  });
});

describe("unreferenced-fragment", () => {
  const CARD = "fragment UserCard on User { id }";
  const HELD = ts(CARD, "CARD");
  test.each([
    [HELD, "", true],
    [HELD, 'import { CARD } from "./a"; gql`query Q { me { id } } ${CARD}`', true],
    [ts(CARD, "userCardFragment"), "", true],
    [ts(CARD, "UserCard"), "", true],
    [`import x from "y"\n\ngraphql\`${CARD}\``, "", true],
    [`graphql(\`${CARD}\`);`, "", true],
    [HELD, "gql`query Q { me { ...UserCard } }`", false],
    [HELD, 'import { CARD } from "./a"; cache.readFragment({ fragment: CARD })', false],
    [HELD, 'import { CARD as C } from "./a"; read(C)', false],
    [HELD, "decodeUserCardFragment(x)", false],
    [HELD, "let a: UserCardFragment", false],
    [ts(CARD, "userCardFragment"), "read(UserCardFragmentDoc)", false],
    [HELD, "let a: UserCard$key", false],
    [`useFragment(\n  graphql\`${CARD}\`,\n  user)`, "", false],
    [`export default gql\`${CARD}\``, "", false],
  ])("in %j with the code %j: %s", async (source, code, isMarked) => {
    const found = await marked("unreferenced-fragment", { "a.ts": source, "b.ts": code });
    expect(found).toEqual(isMarked ? ["UserCard"] : []);
  });

  test("looks no further than the nearest use, and forgets one that is gone", async () => {
    const files = { "card/a.ts": HELD, "card/b.ts": "read(CARD)", "far/page.html": "" };
    const { workspace, problems, path } = await fixture(only("unreferenced-fragment", files));
    const read = vi.spyOn(workspace.platform.disk, "readText");
    expect(problems("card/a.ts")).toEqual([]);
    expect(read.mock.calls.map(([name]) => name)).not.toContain(path("far/page.html"));
    read.mockRestore();
    workspace.setText(path("card/b.ts"), "");
    expect(problems("card/a.ts")).toEqual(["unreferenced-fragment: UserCard"]);
  });

  test("generated code is no use, and an import of a GraphQL file is", async () => {
    const files = { "card.graphql": CARD, "types.generated.ts": "export type UserCardFragment = {}" };
    expect(await marked("unreferenced-fragment", files)).toEqual(["UserCard"]);
    expect(await marked("unreferenced-fragment", { ...files, "b.js": 'import d from "./card.graphql"' })).toEqual([]);
  });
});

describe("unread-field", () => {
  const CODE = "unread-field";
  test.each([
    ["{ me { id __typename name bio } }", { "b.ts": "me.name" }, ["bio"]],
    ["{ me { about: bio } }", { "b.ts": "me.bio" }, ["about"]],
    ["{ me { stats { visits } } }", { "b.ts": "me" }, ["stats"]],
    ["{ me { bio } }", { "b.ts": "me.biography", "c.graphql": "query C { a: __typename } # bio" }, ["bio"]],
    ["{ me { bio } }", { "b.ts": "me", "types.ts": "export type Scalars = {};\ntype User = { bio: 1 }" }, ["bio"]],
    ["{ me { bio } }", { "b.ts": "me", ".gitignore": "dist", "dist/a.html": "bio" }, ["bio"]],
    ["{ me { bio name } }", { "b.vue": "<template>{{ me.bio }}</template>", "c.html": "{{ name }}" }, []],
    ["{ me { first_name } }", { "b.ts": "me.firstName" }, []],
    ["{ me { posts { edges { cursor node { id } } pageInfo { endCursor } } } }", { "b.ts": "me.posts" }, []],
    ["mutation { rename { notice user { id bio stats { visits } } } }", {}, ["notice"]],
    ["mutation { rename { user { ...F } } } fragment F on User { id bio }", {}, []],
    ["mutation { rename { notice } }", {}, []],
    ["subscription { pinged }", {}, []],
    ["{ me { id: name posts { nextToken } } }", { "b.ts": "me.posts" }, []],
    ["{ me { name bio(long: ${old.name}) } }", { "b.ts": "me" }, ["bio"]],
    ["{ me { bio name } }", { "b.test.ts": 'x = { me: { "bio": 1,\n name: 2 } }; x.me.name' }, ["bio"]],
    ["{ me { bio name } }", { "b.ts": "me", "__mocks__/c.js": "x = { bio: 1, name }" }, ["bio"]],
    ["{ me { bio name } }", { "b.ts": "me", "fixtures.ts": "x = { bio: a ? name: 1 }" }, ["bio"]],
    ["{ me { bio } }", { "latest.ts": "const { bio: about } = me" }, []],
    ["{ me { bio } }", { "b.ts": "me", "helpers.ts": "export type UserKeySpecifier = ('bio')[];" }, ["bio"]],
    [
      "{ me { bio } }",
      { "b.ts": "me", "gql.ts": 'const documents: Documents = {\n  "\\n  bio": types.QDocument,\n};' },
      ["bio"],
    ],
  ])("in %s with %j", async (body, files, expected) =>
    expect(await marked(CODE, { "a.ts": ts(body), ...files })).toEqual(expected),
  );

  test("a test reads its own document's fields by comparing", async () => {
    const text = `${ts("{ me { bio name } }")}expect(data).toEqual({ me: { bio: "" } });`;
    expect(await marked(CODE, { "a.test.ts": text })).toEqual(["name"]);
  });

  test("follows edits, and files that come and go", async () => {
    const disk = await fixture(only(CODE, { "a.ts": `${ts("{ me { bio } }")}me;`, "b.ts": "" }));
    const after = async (change, name) => {
      change();
      if (name) await disk.changed(name);
      return disk.problems("a.ts").length;
    };
    expect([
      disk.problems("a.ts").length,
      await after(() => disk.workspace.setText(disk.path("b.ts"), "x.bio")),
      await after(() => disk.workspace.setText(disk.path("b.ts"), undefined)),
      await after(() => disk.write("b.ts", "bio"), "b.ts"),
      await after(() => disk.remove("b.ts"), "b.ts"),
      await after(() => disk.write("page.html", "bio"), "page.html"),
      await after(() => disk.write("page.html", ""), "page.html"),
      await after(() => disk.write("views/deep/page.html", "bio"), "views"),
      await after(() => disk.write(".gitignore", "views"), ".gitignore"),
      await after(() => disk.remove(".gitignore"), ".gitignore"),
      await after(() => disk.remove("views"), "views"),
    ]).toEqual([1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]);
  });
});

describe("fixes", () => {
  const fixed = (code, text, title, files = {}) => applied(only(code, { "a.graphql": text, ...files }), title);
  test.each([
    ["missing-id", "{ m$0e { name } }", "Select", "{ me { id name } }"],
    ["missing-id", "{\n  m$0e {\n    name\n  }\n}", "Select", "{\n  me {\n    id\n    name\n  }\n}"],
    ["missing-id", "{ found { ... on Po$0st { title } } }", "Select", "{ found { ... on Post { id title } } }"],
    [
      "missing-id",
      "{ found { ...$0A } } fragment A on Post { title }",
      "Select",
      "{ found { ... on Post { id } ...A } } fragment A on Post { title }",
    ],
    ["repeated-field", "{ me { name id na$0me } }", "Remove", "{ me { name id } }"],
    ["repeated-field", "{ me { id } m$0e { id name } }", "Merge", "{ me { id name } }"],
    [
      "repeated-field",
      "{\n  me {\n    id\n  }\n  m$0e {\n    stats {\n      visits\n    }\n  }\n}",
      "Merge",
      "{\n  me {\n    id\n    stats {\n      visits\n    }\n  }\n}",
    ],
    ["anonymous-operation", "$0{ me { id } }", "Name", "query Me { me { id } }"],
    ["unread-field", "{ me { id b$0io } }", "Remove", "{ me { id } }"],
    [
      "unreferenced-fragment",
      "fragment Kept on User { id }\nfragment G$0one on User { id }",
      "Remove",
      "fragment Kept on User { id }",
    ],
  ])("%s in %j", async (code, text, title, expected) =>
    expect(await fixed(code, text, title, { "b.ts": "me; KeptFragment" })).toBe(expected),
  );

  test.each([
    ["unread-field", "{ me { b$0io } }"],
    ["unread-field", "query Q($l: Boolean) { me { id b$0io(long: $l) } }"],
    ["unread-field", "fragment F on User { id b$0io(long: $l) }"],
    ["repeated-field", "{ me { id } m$0e { # why\n name } }"],
  ])("%s offers none that does harm in %j", async (code, text) => {
    const { titles } = await offered(only(code, { "a.graphql": text, "b.ts": "me" }), { only: ["quickfix"] });
    expect(titles).toEqual([`Silence "${code}" on this line`]);
  });
});
