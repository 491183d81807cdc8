import { buildSchema, graphqlSync, parse, print } from "graphql";
import { expect, test } from "vitest";
import { compile, LIBRARY } from "../../codegen/rig";
import { config, project } from "./rig";

const OUTPUT = "src/a.decoders.ts";

test.each(["bundler", "nodenext"])(
  "a project's output compiles with %s, and decodes a real response",
  async (resolution) => {
    const { generate, read } = project({
      ".graphqlrc.json": config({ outDir: "src/gen", scalars: { Instant: { decode: "./src/time#year" } } }),
      "package.json": '{"dependencies":{"@apollo/client":"3"}}',
      "src/time/index.ts": "export const year = (text: string): number => Number(text.slice(0, 4));",
      "src/bits.ts": "export const BITS = gql`fragment Bits on Book { title printedAt liked @client }`;",
      "src/other.ts": "export const BITS = gql`fragment Bits on Book { pages }`;",
      "src/deep/a.ts": `import { BITS } from "../bits"; const LIMIT = 2;
      const ALL_BOOKS = gql\`{ books(first: \${LIMIT}) @connection(key: "k") { ...Bits } # \${note()}\n } \${BITS}\`;`,
    });
    const { written, problems } = await generate();
    expect(problems).toBeUndefined();
    const files = [...written, "src/time/index.ts"].map((name) => [name, read(name)]);
    const q = await compile(Object.fromEntries(files), resolution)("src/gen/deep/a.decoders");
    expect(q.AllBooksDocument).toBe(
      print(parse("{ books(first: 2) { ...Bits } } fragment Bits on Book { title printedAt }")),
    );
    const rootValue = { books: [{ title: "Dusk", printedAt: "1999-01-01" }] };
    const body = graphqlSync({ schema: buildSchema(LIBRARY), source: q.AllBooksDocument, rootValue });
    expect(q.decodeAllBooksResponse(body)).toEqual({ data: { books: [{ title: "Dusk", printedAt: 1999 }] } });
  },
);

test("unsaved text is what gets generated, and only for the file asked for", async () => {
  const { generate, read } = project({
    "src/a.ts": "gql`query Old { book { id } }`",
    "src/b.ts": "gql`query B { book { id } }`",
  });
  const result = await generate({ only: ["src/a.ts"], unsaved: { "src/a.ts": "gql`query fresh { book { id } }`" } });
  expect(result).toEqual({ written: ["src/gqlens-runtime.ts", OUTPUT] });
  expect(read(OUTPUT)).toContain("export function decodeFresh(");
});

test("Relay's fragment arguments are written in", async () => {
  const { generate, read } = project({
    "package.json": '{"dependencies":{"react-relay":"18"}}',
    "src/a.ts": "graphql`query A { ...Shelf @arguments(n: 4) }`",
    "src/b.ts":
      'graphql`fragment Shelf on Query @argumentDefinitions(n: { type: "Int" }) { books(first: $n) { __id id } }`',
  });
  expect((await generate()).problems).toBeUndefined();
  expect(read(OUTPUT)).toContain(
    print(parse("query A { ...Shelf } fragment Shelf on Query { books(first: 4) { id } }")),
  );
});

test.each([
  ["gql`query A { books { nope } }`", {}, /^src\/a.ts <nope> /],
  ["gql`query A { books { id }`", {}, /^src\/a.ts <}> /],
  ["gql`quer`", {}, /^src\/a.ts <quer> /],
  ["gql`query A { books { ...Gone } }`", {}, /^src\/a.ts <Gone> Unknown fragment/],
  ["gql`query A { books { id ${more()} } }`", {}, /^src\/a.ts <\$\{more\(\)\}> The value of this interpolation/],
  ['gql`query A { books(title: "${t()}") { id } }`', {}, /^src\/a.ts <\$\{t\(\)\}> The value of this interpolation/],
  ["gql`query A { books { ...B } } ${unknown()}`", {}, /^src\/a.ts <B> .*cannot be followed/],
  [
    "gql`query A { books { ...B } }`",
    { "src/b.ts": "gql`fragment B on Book { nope }`" },
    /^src\/a.ts <B> Fragment "B" in b.ts must be mended first.*nope/,
  ],
  [
    "gql`query A { books { ...B } }`",
    { "src/b.ts": "gql`fragment B on Book { id ${x()} }`" },
    /^src\/a.ts <B> .*mended first.*interpolation/,
  ],
  ["gql`query A { books { ...B } }`", { "src/b.ts": "gql`fragment B on Book { id`" }, /^src\/a.ts <B> .*syntax error/],
  [
    "gql`query A { books { ...B } }`",
    { "src/b.ts": "gql`fragment B on Book { id }`", "src/c.ts": "gql`fragment B on Book { title }`" },
    /^src\/a.ts <B> .*several definitions/,
  ],
  [
    "gql`query A { book { id } }`; gql`query a { books { id } }`",
    {},
    /^src\/a.ts <a> The generated name "AData" is already taken/,
  ],
  [
    "gql`query A { books { nope } }`",
    { ".graphqlrc.json": config({ rules: { "unknown-field": "off" } }) },
    /^src\/a.ts <nope> Type "Book" has no field/,
  ],
  ["gql`query A { books { id } }`", { "schema.graphql": undefined }, /^src\/a.ts <query> Decoders need a schema/],
])("%s %j gives a located message and leaves earlier output", async (text, others, problem) => {
  const { generate, read, write } = project({ "src/a.ts": "gql`query A { books { id } }`" });
  await generate();
  const earlier = read(OUTPUT);
  write({ "src/a.ts": text, ...others });
  const { problems, removed } = await generate();
  expect(problems.filter((each) => each.startsWith("src/a.ts"))).toEqual([expect.stringMatching(problem)]);
  expect([removed, read(OUTPUT)]).toEqual([undefined, earlier]);
});

test("an error beside a fragment does not hold up the files that use it", async () => {
  const { generate } = project({
    "src/a.ts": "gql`query A { books { ...B } }`",
    "src/b.graphql": "fragment B on Book { id }\nquery Broken { nope }",
  });
  expect(await generate()).toEqual({
    written: ["src/gqlens-runtime.ts", OUTPUT],
    problems: [expect.stringMatching(/^src\/b.graphql <nope>/)],
  });
});
