import fc from "fast-check";
import { parse, print } from "graphql";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { formatFile, formatGraphql, projectOptions } from "../../../server/features/format";
import { applyEdits } from "../../support/edits";
import { fixture } from "../../support/fixture";

/** Formats a text as the file `name`, and checks that a second run finds nothing to do. */
async function formatter(name = "a.ts") {
  const file = (await fixture({ [name]: "" })).file(name);
  const run = (text, options) => formatFile(file.withText(text), options);
  return async (text, options = {}) => {
    const { edits, skipped } = await run(text, options);
    const result = applyEdits(text, edits);
    expect((await run(result, options)).edits).toEqual([]);
    return { text: result, skipped: skipped.map(({ reason }) => reason) };
  };
}

/** The GraphQL that JavaScript itself makes of `gql` and one template. */
const evaluated = (code, values = {}) =>
  new Function("gql", ...Object.keys(values), `return ${code}`)(
    (strings, ...parts) => String.raw({ raw: strings }, ...parts),
    ...Object.values(values),
  );

test.each([
  "gql`query A($a:Int=1,$b:[ID!]){books(first:$a,ids:$b){id,title ...on Book{pages}}}`;\n",
  "gql`${a}${b}\n\n\n{id} ${c}\n\n# alone\n\n\n# 😀\n${d}`;\n",
  'function f() {\n  return gql`{books(title:"a very long title, which goes past the margin",first:1000000){id}}`;\n}\n',
  'gql`{a(b:"\\\\n \\` \\${x}") # why\n\n\n b(c:"""one\n  two""")}`;\n',
  "gql`  `;\n",
])("a template is laid out as Prettier does it: %j", async (text) => {
  const format = await formatter();
  expect(await format(text)).toEqual({ text: await prettier.format(text, { parser: "typescript" }), skipped: [] });
});

test.each([
  ["selections", "gql`{a{id ${ more }}}`", "gql`\n  {\n    a {\n      id\n      ${ more }\n    }\n  }\n`"],
  ["names", "gql`query A${n}{...${f} b${x}c}`", "gql`\n  query A${n} {\n    ...${f}\n    b${x}c\n  }\n`"],
  ["arguments", "gql`{a(b:${v},${rest})}`", "gql`\n  {\n    a(b: ${v}, ${rest})\n  }\n`"],
  ["part of a number", "gql`{a(b:1${zeros})}`", "gql`\n  {\n    a(b: 1${zeros})\n  }\n`"],
  ["directives", "gql`{a ${d} {b}}`", "gql`\n  {\n    a ${d} {\n      b\n    }\n  }\n`"],
  ["a selection set", "gql`fragment F on T   ${set}`", "gql`\n  fragment F on T ${set}\n`"],
  ["text", 'gql`{a(b:"x ${y}  z") # ${c}\n}`', 'gql`\n  {\n    a(b: "x ${y}  z") # ${c}\n  }\n`'],
  [
    "a constant",
    'const F="id  title";gql`{a{${F}}}`',
    'const F="id  title";gql`\n  {\n    a {\n      ${F}\n    }\n  }\n`',
  ],
  ["an unbalanced constant", 'const E="b}";gql`{a{${E}}`', 'const E="b}";gql`\n  {\n    a {\n      ${E}\n  }\n`'],
  ["a nested template", "gql`{a} ${f(\ngql`{b}`)}`", "gql`\n  {\n    a\n  }\n  ${f(\ngql`{b}`)}\n`"],
  ["escapes", 'gql`{\\u0061(b:"\\u{1F600}😀\\x41")\\n}`', 'gql`\n  {\n    \\u0061(b: "\\u{1F600}😀\\x41")\n  }\n`'],
  [
    "Relay's raw text",
    'import "react-relay";graphql`{a(b:"\\n\\"")}`',
    'import "react-relay";graphql`\n  {\n    a(b: "\\n\\"")\n  }\n`',
  ],
  ["CRLF", "//😀\r\ngql`{a #😀\r\n}${b}`", "//😀\r\ngql`\r\n  {\r\n    a #😀\r\n  }\r\n  ${b}\r\n`"],
  ["tabs", "{\n\tgql`{a}`\n}", "{\n\tgql`\n\t\t{\n\t\t\ta\n\t\t}\n\t`\n}"],
  ["a shared line", "[gql`{a\n     }`, gql`{b}`]", "[gql`\n  {\n    a\n  }\n`, gql`\n  {\n    b\n  }\n`]"],
  [
    "prettier-ignore",
    "gql`{\n# prettier-ignore\na(b:1,\n  c:2)}`",
    "gql`\n  {\n    # prettier-ignore\n    a(b:1,\n  c:2)\n  }\n`",
  ],
])("%s survive", async (_name, before, after) => {
  expect(await (await formatter())(before)).toEqual({ text: after, skipped: [] });
});

test("a component's script is formatted in place", async () => {
  const { text } = await (await formatter("a.vue"))("<script>\n  gql`{a}`\n</script>\n", { tabWidth: 4 });
  expect(text).toBe("<script>\n  gql`\n      {\n          a\n      }\n  `\n</script>\n");
});

test("a faulty document is left alone, and its neighbours are formatted", async () => {
  expect(await (await formatter())("gql`{a(}`;\ngql`{b}`;\ngql`{c}")).toEqual({
    text: "gql`{a(}`;\ngql`\n  {\n    b\n  }\n`;\ngql`{c}",
    skipped: [expect.stringContaining("Syntax error: Expected Name"), "The template is not closed."],
  });
});

test("a result that would parse differently is refused", async () => {
  const text = 'const B="b: 1 # one";gql`{a(${B}\nc:2\n)}`';
  expect(await (await formatter())(text)).toEqual({ text, skipped: [expect.stringContaining("would change")] });
});

test.each([
  ["a.ts", "const q = `#graphql\n{a}`", "const q = `#graphql\n  {\n    a\n  }\n`"],
  ["a.ts", "const q = `\n#graphql\n{a}`", "const q = `\n  #graphql\n  {\n    a\n  }\n`"],
  ["a.ts", "gql`#graphql\r\n${a} # why\r\n# own\r\n${b}`", "gql`#graphql\r\n  ${a} # why\r\n  # own\r\n  ${b}\r\n`"],
  ["a.graphql", '#import "./b.graphql"\n\n{a}\n# end', '#import "./b.graphql"\n\n{\n  a\n}\n# end\n'],
  ["a.graphql", "\uFEFF# a\n{b}", "\uFEFF# a\n{\n  b\n}\n"],
  ["a.graphql", "query($a:Int\n# $b:Int\n){a}", "query (\n  $a: Int\n  # $b:Int\n) {\n  a\n}\n"],
  ["a.graphql", "{a(b:1\n# c:2\n){d}}", "{\n  a(\n    b: 1\n    # c:2\n  ) {\n    d\n  }\n}\n"],
  ["a.graphql", "{a{ # gqlens-ignore\nb}}", "{\n  a { # gqlens-ignore\n    b\n  }\n}\n"],
  ["a.graphql", "query Q\n# why\n{a}", "query Q\n# why\n{\n  a\n}\n"],
  ["a.graphql", "{a(b:[\n# none\n])}", "{\n  a(\n    b: [\n      # none\n    ]\n  )\n}\n"],
  ["a.graphql", "union U=A\n# b\n|B", "union U =\n  | A\n  # b\n  | B\n"],
  ["a.graphql", "{a(b:1) # prettier-ignore\nc(d:1)}", "{\n  a(b:1) # prettier-ignore\n  c(d: 1)\n}\n"],
])("comments stay where they are in %s: %j", async (name, before, after) => {
  expect(await (await formatter(name))(before)).toEqual({ text: after, skipped: [] });
});

test("comments in the usual places come out as in Prettier", async () => {
  const text =
    '# a\n\n# b\nquery Q(\n# c\n$a:Int # d\n$b:Int){\n\n# e\nf(\n# g\nx:1\n\n# h\ny:{k:1 # i\n}) @d\n\n\n# k\n\nl{m\n\n# n\n\n}} # o\n# p\nfragment F on T{a}\n\n# q\n"r" type T{\n# s\n"t" a(\n# u\nb:Int):Int # v\n}\nunion U=A|B # w\nenum E{A # x\nB}';
  expect(await formatGraphql(text)).toBe(await prettier.format(text, { parser: "graphql" }));
});

test.each([
  [
    "a.ts",
    "${a} query Q ( $a : [ Int ! ] = [ 1 2 ] @d $b : E ) @d { x : f ( a : { k : [ ] l : { } } b : ${v} ) @d ( a : 1 ) @e { ... F ${more} ... on T { a } } } ${b} ${c} fragment F on T { a }",
  ],
  [
    "a.graphql",
    '"d" type T implements A & B @d { """e""" f ( "g" a : Int = 1 b : ID ) : Int } union U = A | B union V = | A | B enum E { A B } input I { a : Int } directive @d ( a : Int ) on FIELD | QUERY { a ( b : """c""" ) }',
  ],
])("in %s, every comment keeps its place and its kind of line", async (name, code) => {
  const words = ["", ...code.split(" ")];
  const space = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(" ", "\n", "\n\n", ", ") },
    fc.constantFrom(" #\n", "\n#\n", "\n\n#\n\n", ", #\n#\n", " #\n\n#\n\n#\n"),
  );
  /** Each comment, whether it starts its line, and how much code comes before it. */
  const placesIn = (text) =>
    [...text.matchAll(/#\d+/g)].map(({ 0: comment, index }) => {
      const before = text.slice(0, index);
      return [comment, /(?:^|\n)[ \t,]*$/.test(before), before.replace(/#\d+|[\s,|]/g, "").length];
    });
  const format = await formatter(name);
  const spaces = fc.array(space, { minLength: words.length, maxLength: words.length });
  await fc.assert(
    fc.asyncProperty(spaces, fc.boolean(), fc.constantFrom("\n", "\r\n"), async (between, useTabs, lineEnd) => {
      const body = words.map((word, index) => word + between[index]).join("");
      const numbered = body.replace(/#/g, (_, offset) => `#${offset}`).replaceAll("\n", lineEnd);
      const before = name === "a.ts" ? `gql\`${numbered}\`` : numbered;
      const { text, skipped } = await format(before, { useTabs });
      expect(skipped).toEqual([]);
      expect(placesIn(text)).toEqual(placesIn(before));
    }),
    { seed: 14, numRuns: 100, endOnFailure: true },
  );
});

test("spaces that belong to a block string's value are kept", async () => {
  const text = '""" Padded """ type A{"""\nbreak  \n\nhere\n""" b:Int}';
  expect((await (await formatter("a.graphql"))(text)).text).toBe(
    '""" Padded """\ntype A {\n  """\n  break  \n\n  here\n  """\n  b: Int\n}\n',
  );
});

test("plain text is formatted, or refused", async () => {
  expect(await formatGraphql("{a(b:{c:1})}")).toBe("{\n  a(b: { c: 1 })\n}\n");
  await expect(formatGraphql("{a")).rejects.toThrow(SyntaxError);
});

test.each([
  [{ ".prettierrc": "tabWidth: 8\nprintWidth: wide" }, { tabWidth: 8 }],
  [{ "package.json": '{"prettier":{"useTabs":true}}', ".prettierrc": "tabWidth: 8" }, { useTabs: true }],
  [{ "src/package.json": '{"devDependencies":{"prettier":"3"}}', ".prettierrc.toml": "tabWidth = 3" }, { tabWidth: 3 }],
  [{ "src/prettier.config.js": "", ".prettierrc": "tabWidth: 8" }, {}],
  [
    {
      ".prettierrc.json":
        '{"overrides":[{"files":"*.ts","options":{"printWidth":9}},{"files":"*.js","options":{"tabWidth":9}}]}',
    },
    { printWidth: 9 },
  ],
])("Prettier's options are read from %j", async (files, options) => {
  const { workspace, path } = await fixture(files);
  expect(await projectOptions(workspace.platform.disk, path("src/a.ts"))).toEqual(options);
});

test("options that cannot be read are an error that names their file", async () => {
  const { workspace, path } = await fixture({ ".prettierrc.json": "{" });
  await expect(projectOptions(workspace.platform.disk, path("a.ts"))).rejects.toThrow(/\.prettierrc\.json: Invalid/);
});

test("whatever the layout, JavaScript reads the same document afterwards", async () => {
  const values = { fields: "x y", value: "[1]", name: "N", more: "z: 1", fragment: "fragment F on T { f }" };
  const value = fc.constantFrom(
    ...[
      "1",
      "$v",
      "${value}",
      '"😀 \\\\" \\` ${name}"',
      "{ k : [ 1 2 ] }".split(" "),
      '""" a """',
      '"""\n  a \n\n   b\n"""',
    ],
    ...['"""\\u0061\\nb"""', `"${"long ".repeat(12)}"`],
  );
  const argument = fc.oneof(
    value.map((each) => ["k", ":", each]),
    fc.constant("${more}"),
  );
  const arguments_ = fc.array(argument, { maxLength: 3 }).map((list) => (list.length > 0 ? ["(", list, ")"] : []));
  const { set } = fc.letrec((tie) => ({
    set: fc.array(tie("selection"), { minLength: 1, maxLength: 3 }).map((list) => ["{", list, "}"]),
    selection: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("id", "${fields}", "...${name}", "a${name}", "\\u0062"),
      fc.tuple(fc.constant("f"), arguments_),
      fc.tuple(fc.constantFrom("g", ["...", "on", "T"], ["h", "@d"]), tie("set")),
    ),
  }));
  const words = fc.tuple(fc.constantFrom([], ["query", "Q${name}"]), set, fc.constantFrom([], "${fragment}"));
  const gaps = fc.infiniteStream(fc.constantFrom(" ", " ", "\n", "\n\n\n", "\t", ", ", " # é😀\n", "\\n"));
  const format = await formatter();
  await fc.assert(
    fc.asyncProperty(words, gaps, fc.constantFrom("\n", "\r\n"), async (list, gap, lineEnd) => {
      const body = list.flat(99).map((word) => word + gap.next().value);
      const before = `gql\`${body.join("")}\`\n`.replaceAll("\n", lineEnd);
      const { text, skipped } = await format(before);
      expect(skipped).toEqual([]);
      expect(print(parse(evaluated(text, values)))).toBe(print(parse(evaluated(before, values))));
      expect(text.split("# é😀")).toHaveLength(before.split("# é😀").length);
      expect(new Set(text.match(/\r?\n/g))).toEqual(new Set([lineEnd]));
    }),
    { seed: 5, numRuns: 300 },
  );
});
