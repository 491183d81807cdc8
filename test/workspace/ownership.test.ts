import { describe, expect, test } from "vitest";
import { relativePath } from "../../server/base/paths";
import { diagnoseFile } from "../../server/features/diagnostics";
import { createPlatform } from "../../server/platform";
import { Workspace } from "../../server/workspace/workspace";
import { fixture, folder, ts } from "../support/fixture";

const SHOP = "type Query { book: Book books: [Book] } type Book { id: ID title: String } input Filter { a: Int }";
const ZOO = "type Query { pet: Pet pets: [Pet] } type Pet { id: ID name: String }";
const BOOK = ts("{ book { id } }");
const PET = ts("{ pet { id } }");
const FOREIGN = "query A { viewer { login } } query B { repository { name } }";
const RC = ".graphqlrc.yml";
const json = JSON.stringify;
const codegen = (schema, documents) => json({ generates: { "out.ts": { schema, documents } } });
const load = (files) => fixture({ "schema.graphql": undefined, ...files });

/** The file of the schema that checks a file, or the reason why none does. */
function ownerIn({ workspace, root, path }, name) {
  const { owner, reason } = workspace.verdictOf(path(name));
  const short = (file) => relativePath(root, file);
  if (!owner) return reason;
  return owner.schema.length > 0 ? short(owner.schema[0].path) : `? ${owner.schemaCandidates.map(short)}`.trim();
}

describe.each([
  [
    "another tool's stale patterns lose no file",
    {
      "s.graphql": SHOP,
      "apollo.config.json": json({ client: { service: { localSchemaFile: "s.graphql" }, includes: ["*.js"] } }),
    },
    { "a.ts": [BOOK, "s.graphql"] },
  ],
  [
    "what a graphql-config leaves out stays out, unless another configuration claims it",
    {
      "s.graphql": SHOP,
      "z.graphql": ZOO,
      [RC]: "schema: s.graphql\ndocuments: src",
      "relay.config.json": json({ src: "app", schema: "z.graphql" }),
    },
    { "src/a.ts": [BOOK, "s.graphql"], "app/a.ts": [PET, "z.graphql"], "tools/a.ts": [BOOK, "left-out"] },
  ],
  [
    "a tool that names a schema and no documents claims nothing",
    { "s.graphql": SHOP, [RC]: "schema: s.graphql\ndocuments: src", "codegen.json": codegen("s.graphql") },
    { "src/a.ts": [BOOK, "s.graphql"], "tools/a.ts": [BOOK, "left-out"] },
  ],
  [
    "what a tool excludes outright stays out",
    { "s.graphql": SHOP, "codegen.json": codegen("s.graphql", ["src", "!src/old"]) },
    { "src/old/a.ts": [BOOK, "left-out"], "lib/a.ts": [BOOK, "s.graphql"] },
  ],
  [
    "of several claims, the schema that fits wins, then the neighbours, then the order",
    {
      "s.graphql": SHOP,
      "z.graphql": ZOO,
      [RC]: "schema: s.graphql\ndocuments: src",
      "codegen.json": codegen("z.graphql", "src"),
    },
    {
      "src/a.ts": [BOOK, "s.graphql"],
      "src/zoo/a.ts": [PET, "z.graphql"],
      "src/zoo/b.ts": [ts("{ cage }"), "z.graphql"],
      "src/new/c.ts": [ts("{ cage }"), "s.graphql"],
    },
  ],
  [
    "a file that the first schema knows nothing of waits for a claimant whose schema is missing",
    { "s.graphql": SHOP, [RC]: "schema: s.graphql\ndocuments: src", "codegen.json": codegen("gone.graphql", "src") },
    {
      "src/a.ts": [BOOK, "s.graphql"],
      "src/zoo/a.ts": [PET, "gone.graphql"],
      "src/typo/a.ts": [ts("{ boks }"), "s.graphql"],
    },
  ],
  [
    "an unclaimed file takes the nearest schema that it fits",
    { "one/api/s.graphql": SHOP, "two/api/s.graphql": `${SHOP} scalar More`, "three/z.graphql": ZOO },
    {
      "one/web/a.ts": [BOOK, "one/api/s.graphql"],
      "two/web/a.ts": [BOOK, "two/api/s.graphql"],
      "one/web/b.ts": [PET, "three/z.graphql"],
    },
  ],
  [
    "one wrong name does not send a file to a schema further off",
    { "one/s.graphql": SHOP, "two/s.graphql": SHOP.replace("book:", "shelf: ID book:") },
    { "one/a.graphql": ["query A { book { id } } query B { books { id } } query C { shelf }", "one/s.graphql"] },
  ],
  [
    "equally near schemas that both fit are a question, unless the neighbours answer it",
    { "api/a.graphql": SHOP, "api/b.graphql": SHOP.replace("book:", "shelf: ID book:") },
    { "web/a.ts": [BOOK, "api/b.graphql"], "web/b.ts": [ts("{ shelf }"), "api/b.graphql"] },
  ],
  [
    "a question lists only the schemas that the file fits",
    { "api/a.graphql": SHOP, "api/b.graphql": SHOP.replace("book:", "shelf: ID book:"), "api/z.graphql": ZOO },
    { "web/a.ts": [BOOK, "? api/a.graphql,api/b.graphql"] },
  ],
  [
    "several definitions that fit nothing are another API's; one is a mistake",
    { "s.graphql": SHOP },
    {
      "src/a.ts": [BOOK, "s.graphql"],
      "src/wrong.ts": [ts("{ shelves }"), "s.graphql"],
      "src/stars.ts": ['request("https://api.github.com/graphql", gql`{ viewer }`)', "other-api"],
      "src/other.graphql": [FOREIGN, "other-api"],
      "src/typos.graphql": ["query A { boko { id } } query B { boosk { id } }", "s.graphql"],
      "src/new.graphql": ["query A($f: Filter) { shelf(f: $f) } query B { rack }", "s.graphql"],
      "hub/a.graphql": ["{ viewer }", "other-api"],
      "hub/b.graphql": ["{ repository }", "other-api"],
      "hub/c.graphql": ["{ organization }", "other-api"],
    },
  ],
  [
    "so is a lone one in a package where nothing fits",
    { "app/package.json": "{}", "app/s.graphql": SHOP, "bot/package.json": "{}" },
    {
      "app/a.ts": [BOOK, "app/s.graphql"],
      "app/lib/b.ts": [ts("{ viewer }"), "app/s.graphql"],
      "bot/a.ts": [ts("{ viewer }"), "other-api"],
    },
  ],
  [
    "type definitions that lean on a schema file are not a schema of their own",
    { "s.graphql": SHOP, "lib/extra.ts": ts("type Query { book: Book }") },
    { "lib/a.ts": [BOOK, "s.graphql"] },
  ],
  [
    "a file that a configuration lists is never taken for another API's",
    { "s.graphql": SHOP, [RC]: "schema: s.graphql\ndocuments: src" },
    { "src/a.ts": [BOOK, "s.graphql"], "src/hub/a.graphql": [FOREIGN, "s.graphql"] },
  ],
  [
    "a named schema that nothing fits gives errors, not silence",
    { "s.graphql": SHOP, [RC]: "schema: s.graphql" },
    { "a.graphql": [FOREIGN, "s.graphql"] },
  ],
  [
    "a project that takes everything leaves another API's files to that API's schema",
    { "s.graphql": SHOP, [RC]: "schema: s.graphql", "zoo/z.graphql": ZOO },
    { "a.ts": [BOOK, "s.graphql"], "zoo/a.ts": [PET, "zoo/z.graphql"] },
  ],
  [
    "fields that the client resolves say nothing of the server",
    { "one/s.graphql": SHOP, "two/z.graphql": ZOO },
    { "one/a.ts": [ts("{ cart @client { ... on Local { a } } x: pet { id } __typename }"), "two/z.graphql"] },
  ],
  [
    "type definitions in code are a schema, over several files",
    {
      "api/package.json": "{}",
      "api/root.ts": ts("type Query { book: Book }"),
      "api/book.ts": ts("type Book { id: ID } extend type Query { books: [Book] }"),
    },
    { "web/a.ts": [ts("{ book { id } books { id } }"), "api/root.ts"], "web/b.ts": [ts("{ shelf }"), "api/root.ts"] },
  ],
  [
    "a schema file wins over type definitions that are as near",
    { "s.graphql": SHOP, "extra.ts": ts("type Query { book: ID }") },
    { "a.ts": [BOOK, "s.graphql"] },
  ],
  [
    "a lone extension is not the schema",
    { "local.graphql": "extend type Query { dark: Boolean }" },
    { "a.ts": [BOOK, "?"] },
  ],
  [
    "nor are a client's own type definitions",
    { "local.ts": `import { gql } from "@apollo/client";${ts("type Query { dark: Boolean }")}` },
    { "a.ts": [BOOK, "?"] },
  ],
  ["nor Hasura's actions", { "metadata/actions.graphql": ZOO }, { "a.ts": [BOOK, "?"] }],
  ["nor Amplify's models", { "api.graphql": `${ZOO}\ntype Book @model { id: ID }` }, { "a.ts": [BOOK, "?"] }],
  [
    "a federated service is whole, though it only extends the root",
    { "s.graphql": 'extend type Query { pets: [Pet] } type Pet @key(fields: "id") { id: ID }' },
    { "a.ts": [BOOK, "s.graphql"] },
  ],
  [
    "another API's schema does not stand in for a missing one",
    { "vendor/z.graphql": ZOO, "codegen.json": codegen("gone.graphql", "src") },
    { "src/a.ts": [BOOK, "gone.graphql"] },
  ],
])("%s", (_name, setUp, documents) => {
  test("each file has its owner", async () => {
    const entries = Object.entries(documents);
    const f = await load({ ...setUp, ...Object.fromEntries(entries.map(([name, [text]]) => [name, text])) });
    expect(entries.map(([name]) => [name, ownerIn(f, name)])).toEqual(
      entries.map(([name, [, owner]]) => [name, owner]),
    );
  });
});

test("a file keeps its owner while someone types, and moves when it is saved", async () => {
  const f = await load({ "one/s.graphql": SHOP, "two/z.graphql": ZOO, "one/a.ts": BOOK });
  const typed = PET + ts("{ pets { id } }", "more");
  for (let length = 0; length <= typed.length; length++) {
    f.workspace.setText(f.path("one/a.ts"), typed.slice(0, length));
    expect(ownerIn(f, "one/a.ts")).toBe("one/s.graphql");
  }
  expect(f.problems("one/a.ts")).toEqual(["unknown-field: pet", "unknown-field: pets"]);
  f.write("one/a.ts", typed);
  await f.changed("one/a.ts");
  expect([ownerIn(f, "one/a.ts"), f.allProblems()]).toEqual(["two/z.graphql", {}]);
});

test("a new file takes the schema of its neighbours", async () => {
  const f = await load({ "api/s.graphql": SHOP, "api/z.graphql": ZOO, "shop/a.ts": BOOK, "zoo/a.ts": PET });
  f.workspace.setText(f.path("zoo/new.ts"), ts("{ pet { nope } }"));
  expect(f.problems("zoo/new.ts")).toEqual(["unknown-field: nope"]);
});

test("fragments are shared between the guessed schemas of one folder", async () => {
  const f = await load({
    "one/s.graphql": SHOP,
    "two/s.graphql": `${SHOP} scalar More`,
    "one/bits.ts": ts("fragment Bits on Book { id }"),
    "two/a.ts": ts("{ book { ...Bits ...Nope } }"),
  });
  expect(f.allProblems()).toEqual({ "two/a.ts": ["unknown-fragment: Nope"] });
});

test("a schema that no file uses is not criticised", async () => {
  const f = await load({
    "s.graphql": SHOP,
    [RC]: "schema: s.graphql",
    "old/z.graphql": "type Query { a: Gone }",
    "a.ts": BOOK,
  });
  expect([f.allProblems(), f.workspace.projects.length]).toEqual([{}, 1]);
});

test("a found schema takes the options of the configuration around it", async () => {
  const f = await load({
    [RC]: "extensions: { gqlens: { rules: { unknown-field: warning } } }",
    "server.ts": ts(SHOP),
    "a.ts": ts("{ book { nope } }"),
  });
  expect(f.diagnostics("a.ts")).toMatchObject([{ code: "unknown-field", severity: "warning" }]);
});

test("an open file is checked before any other source is read", async () => {
  const others = Object.fromEntries([1, 2, 3].map((number) => [`two/${number}.ts`, PET]));
  const text = ts("{ book { nope } }");
  const disk = folder({ "one/s.graphql": SHOP, "two/z.graphql": ZOO, "one/a.ts": text, ...others });
  const log = { info: () => undefined, warn: () => undefined, error: () => undefined };
  const platform = createPlatform({ log, env: {}, cacheDir: disk.path(".git/cache") });
  const read = [];
  const readText = (path, limit) => read.push(relativePath(disk.root, path)) && platform.disk.readText(path, limit);
  const workspace = new Workspace({ ...platform, disk: { ...platform.disk, readText } });
  await workspace.configure([{ path: disk.root }]);
  workspace.setText(disk.path("one/a.ts"), text);
  expect(diagnoseFile(workspace, disk.path("one/a.ts"))).toMatchObject([{ code: "unknown-field" }]);
  expect(read.filter((name) => name.endsWith(".ts"))).toEqual(["one/a.ts"]);
});

test.each([
  [
    "a schema file that code extends",
    { "api/s.graphql": SHOP, "api/more.ts": ts("extend type Book { isbn: ID }"), "a.ts": ts("{ book { isbn nope } }") },
  ],
  [
    "modules that share no type",
    { "api/a/s.graphql": SHOP, "api/b/z.graphql": ZOO, "a.ts": ts("{ book { id } pet { nope } }") },
  ],
  [
    "type definitions that are interpolated into others",
    {
      "book.ts": "export const BOOK = `type Book { id: ID }`;",
      "s.ts": 'import { BOOK } from "./book"; buildSchema(`type Query { book: Book } ${BOOK}`);',
      "a.ts": ts("{ book { nope } }"),
    },
  ],
  [
    "a query in a Vue attribute",
    {
      "s.graphql": SHOP,
      "a.vue": '<template><Q :query="gql => gql`{ book { nope } }`"/></template><script>1</script>',
    },
  ],
  [
    "calls to other APIs beside our own",
    {
      "s.graphql": SHOP,
      "a.ts": `import { graphql } from "@octokit/graphql"; const hub = graphql.defaults({}); hub(\`#graphql\n{ viewer }\`);
        context.storefront.query(\`#graphql\n{ shop }\`); ${ts("{ book { nope } }")}`,
    },
  ],
])("the one mistake is found with %s", async (_name, files) => {
  const problems = Object.values((await load(files)).allProblems()).flat();
  expect(problems.filter((each) => !each.startsWith("not-checked"))).toEqual(["unknown-field: nope"]);
});

test("one of several federated services is not a client's schema", async () => {
  const service = (name) => ({
    [`${name}/package.json`]: "{}",
    [`${name}/s.graphql`]: `type Query { ${name}: Book } type Book @key(fields: "id") { id: ID ${name}Id: ID }`,
  });
  const f = await load({
    ...service("book"),
    ...service("stock"),
    "web/a.ts": ts("{ book { stockId } }"),
    "book/a.ts": BOOK,
  });
  expect([ownerIn(f, "web/a.ts"), ownerIn(f, "book/a.ts"), f.allProblems()]).toEqual(["?", "book/s.graphql", {}]);
});

test("a slip in an unmarked string's root field is an error beside one that fits", async () => {
  const f = await load({
    "s.graphql": SHOP,
    "a.js": "const a = `query A { book { id } }`, b = `query B { boosk { id } }`;",
  });
  expect(f.problems("a.js")).toEqual(["unknown-field: boosk"]);
});
