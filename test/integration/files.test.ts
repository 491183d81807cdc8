import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { addTypenameToDocument } from "@apollo/client/utilities";
import { addTypenameToDocument as addTypenameInThree } from "apollo-client-3/utilities/utilities.cjs";
import { buildSync } from "esbuild";
import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { asClientSends } from "../../server/codegen/document/as-sent";
import { ts } from "../support/fixture";
import { bookshop, bundle, config, PRINTED, project, typeErrors } from "./rig";

const SOURCES = {
  "src/a.graphql": "query A { books { id } }",
  "src/b.ts": ts("query B { books { printedAt } }"),
};
const read = (disk, name) => readFileSync(disk.path(name), "utf8");
const names = (paths) => paths.map((path) => basename(path)).sort();

test.each([
  "{ books { id ... on Book { title } ... @defer { note } } ... on Query { hits { kind: __typename } } }",
  '{ __schema { types { name } } books @export(as: "all") { id } }',
  "fragment F on Book { id local @client { a } }",
])("__typename is added where Apollo adds it: %s", (text) => {
  const document = parse(text);
  const { definition } = asClientSends({ definition: document.definitions[0], fragments: new Map() }, "apollo");
  for (const add of [addTypenameToDocument, addTypenameInThree]) expect(print(definition)).toBe(print(add(document)));
});

test("the index has what has output, whichever files were asked for", async () => {
  const disk = await project("apollo", SOURCES);
  const index = () => read(disk, "src/gqlens-operations.ts");
  disk.generate("src/a.graphql");
  expect(index()).not.toContain("b.decoders");
  disk.generate("src/b.ts");
  expect(disk.generate()).toMatchObject({ written: [], removed: [], problems: [] });
  const whole = index();

  // Its earlier output stays, and so does its entry.
  disk.write("src/b.ts", ts("query Renamed { books { "));
  await disk.changed("src/b.ts");
  expect(disk.generate().problems).not.toEqual([]);
  expect(index()).toBe(whole);

  disk.write("src/b.ts", "export {};");
  disk.remove("src/a.graphql");
  await disk.changed("src/a.graphql", "src/b.ts");
  disk.generate("src/b.ts");
  expect(index()).not.toContain(".decoders");
});

test("switching the option, or turning it off, removes its files", async () => {
  const disk = await project("apollo", SOURCES);
  disk.generate();
  const removedUnder = async (integration) => {
    disk.write(".graphqlrc.yml", config(integration));
    await disk.changed(".graphqlrc.yml");
    return names(disk.generate().removed);
  };
  expect(await removedUnder("urql")).toEqual(["gqlens-apollo.ts"]);
  expect(await removedUnder(undefined)).toEqual(["a.documents.ts", "gqlens-operations.ts", "gqlens-urql.ts"]);
  expect(existsSync(disk.path("src/a.decoders.ts"))).toBe(true);
});

test("operations that no adapter could tell apart are a problem where their types differ", async () => {
  const tada = 'import { graphql } from "gql.tada";\nexport const B = graphql(`query B { books { printedAt } }`);';
  const disk = await project("urql", { ...SOURCES, "src/c.graphql": SOURCES["src/a.graphql"], "src/d.ts": tada });
  expect(disk.generate().problems).toMatchObject([
    { path: disk.path("src/d.ts"), message: expect.stringContaining("cannot be told from the one in b.ts") },
  ]);
});

const APOLLO = `const link = ApolloLink.from([decoderLink(), new HttpLink({ uri: process.argv[2] })]);
  new ApolloClient({ link, cache: new InMemoryCache() }).query({ query })`;
const URQL = `new Client({ url: process.argv[2], exchanges: [decoderExchange(), fetchExchange] }).query(query, {})`;

test.each([
  ["js", "apollo", "3.14.0", "@apollo/client/core/index.js"],
  ["js", "apollo", "*", "@apollo/client/core/index.js"],
  ["js", "apollo", "4.0.0", "@apollo/client"],
  ["js", "urql", "6.0.0", "@urql/core"],
  ["cjs", "apollo", "3.14.0", "@apollo/client/core"],
  ["cjs", "urql", "6.0.0", "@urql/core"],
])("%s for %s %s passes checkJs, and runs in Node with no bundler", async (ending, integration, version, module) => {
  const isApollo = integration === "apollo";
  const bring = (list, from) =>
    ending === "js" ? `import { ${list} } from "${from}";` : `const { ${list} } = require("${from}");`;
  const manifest = {
    type: ending === "js" ? "module" : "commonjs",
    dependencies: { [isApollo ? "@apollo/client" : module]: version },
  };
  const files = {
    "package.json": JSON.stringify(manifest),
    "src/a.graphql": ending === "js" ? "query A { books { ...F } } fragment F on Book { id }" : undefined,
    [`src/b.${ending}`]: `${bring("gql", module)}
      ${ending === "js" ? "export const " : "exports."}query = gql\`query B { books { printedAt } }\`;`,
    [`main.${ending}`]: `${bring(isApollo ? "ApolloClient, ApolloLink, HttpLink, InMemoryCache" : "Client, fetchExchange", module)}
      ${bring(isApollo ? "decoderLink" : "decoderExchange", `./src/gqlens-${integration}.${ending}`)}
      ${bring("query", `./src/b.${ending}`)}
      ${isApollo ? APOLLO : URQL}.then(({ data }) => console.log(String(data.books[0].printedAt.getTime())));`,
  };
  const disk = await project(integration, files, module.includes("/core") ? "apollo-client-3" : undefined);
  expect(disk.generate().problems).toEqual([]);
  expect(
    typeErrors(disk, {
      allowJs: true,
      checkJs: true,
      noPropertyAccessFromIndexSignature: false,
      verbatimModuleSyntax: false,
    }),
  ).toBe("");
  const { url } = await bookshop();
  const { stdout } = await promisify(execFile)(process.execPath, [disk.path(`main.${ending}`), url]);
  expect(stdout.trim()).toBe(String(PRINTED.getTime()));
});

test.each([
  ["apollo", "decoderLink", "@apollo/client/core"],
  ["urql", "decoderExchange", "@urql/core"],
])("the %s adapter leaves the index and the decoders out of the entry bundle", async (integration, name, client) => {
  const disk = await project(integration, SOURCES);
  disk.generate();
  disk.write("app.js", `export { ${name} } from "./src/gqlens-${integration}";`);
  const { outputFiles } = buildSync({
    ...{ absWorkingDir: disk.root, entryPoints: ["app.js"], outdir: "out", external: [client, "graphql"] },
    ...{ bundle: true, splitting: true, minify: true, format: "esm", write: false },
  });
  const entry = outputFiles.find(({ path }) => path.endsWith("app.js"));
  expect(entry.text).not.toContain("decoders-");
  expect(gzipSync(entry.contents).length).toBeLessThan(3000);
});

test("faulty values pass on as they came, and their neighbours are converted", async () => {
  const query = "query A { books { id title shelf printedAt } hits { ... on Film { shownAt } } }";
  const disk = await project("apollo", { "src/a.graphql": query });
  disk.generate();
  const { checkRequest } = bundle(disk, "src/gqlens-operations.ts");
  const { check } = await checkRequest("A", parse(query), {}, {});
  const data = (printedAt) => {
    const book = { __typename: "Book", id: "1", title: "Emma", shelf: "NEW", printedAt };
    const { title: _, ...untitled } = book;
    return {
      books: [{ ...book, shelf: "LOST", id: 1 }, null, untitled, { ...book, printedAt: {} }, "?", book],
      hits: [
        { __typename: "Song", tune: [1] },
        { __typename: "Film", shownAt: printedAt },
      ],
    };
  };
  const given = data(PRINTED.toJSON());
  expect(check(given, false).data).toStrictEqual(data(PRINTED));
  expect(given).toStrictEqual(data(PRINTED.toJSON()));
  expect(check({ books: 1 }, false)).toMatchObject({ data: { books: 1 }, error: { name: "DecodeError" } });
});
