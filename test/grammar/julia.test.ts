import fc from "fast-check";
import { expect, test } from "vitest";
import { DECOYS, joined } from "../hosts/julia/support";
import { compareWithHost, editorView, graphqlTokens } from "./tokenizer";

const AFTER = "\nfunction after(a)\n  return [\"two $a\", '3'] # four\nend\n";
const SAME = { changed: "", missed: "" };
const FORMS = [
  'q = gql"«…»"',
  'q = gql"""«…»"""',
  'f(GQL.gql"""«…»""", "{ a }")',
  'q = @gql_str "«…»" false',
  'q = GQL.@gql_str """«…»"""',
  'q = @gql_str("«…»", false)',
  's = "a $(gql"«…»") b"',
];
const fill = (form, body) => form.split("…").join(body);

test.each(FORMS)("colours %j and nothing around it", async (form) => {
  for (const body of ["{ a }", "\n  query Q($b: Int) {\n    a(b: $b)\n  }\n", "{", '{ a(b: \\"', "# a", "a\\\\"]) {
    expect(await compareWithHost("julia", fill(form, body) + AFTER), body).toEqual(SAME);
    expect(await compareWithHost("markdown", `\`\`\`julia\n${fill(form, body)}${AFTER}\`\`\`\n# T`), body).toEqual(
      SAME,
    );
  }
});

test.each([...DECOYS, 'gql""; gql""""""; @gql_str ""', '# the gql\n"{ a }"', 'load("$dir/q.gql", "{ a }")'])(
  "leaves %j alone",
  async (code) => expect(await compareWithHost("julia", code + AFTER)).toEqual(SAME),
);

test("nothing inside a string changes a token outside it", async () => {
  const pieces = [..."{ } ( ) [ ] # #= , : = @d( ... ' ` é a on query type".split(" "), "\n", " ", " $v", "$(a)"];
  const source = fc.constantFrom(...FORMS).chain((form) => {
    const quotes = form.includes('"""') ? ['" ', '"" ', '\\""" '] : [];
    return joined([...pieces, ...quotes, ' \\"', "\\\\", "\\$", "\\n"], 25).map((body) => fill(form, body));
  });
  const property = fc.asyncProperty(source, async (code) => {
    expect(await compareWithHost("julia", code + AFTER)).toEqual(SAME);
  });
  await fc.assert(property, { seed: 20, numRuns: 500 });
});

test("a dollar is a variable in gql strings, and Julia's in ordinary ones", async () => {
  expect(await graphqlTokens("julia", 'gql"{ a(b: $c) }"')).toContainEqual(["$c", "variable.other.readwrite"]);
  const tokens = await graphqlTokens("julia", '@gql_str "{ a(b: $c, d: \\$e) }"');
  expect(tokens).toContainEqual(["$c", "variable.interpolation.julia"]);
  expect(tokens).toContainEqual(["e", "variable.other.readwrite"]);
});

test.each(['gql"""{ field(a: "text") }"""', 'gql"{ field(a: \\"text\\") }"'])(
  "the editor takes %s for code",
  async (text) => {
    expect(await editorView("julia", text, text.indexOf("field"))).toEqual({ language: "graphql", kind: "code" });
    expect(await editorView("julia", text, text.indexOf("text"))).toEqual({ language: "graphql", kind: "string" });
  },
);
