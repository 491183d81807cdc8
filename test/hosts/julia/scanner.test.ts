import fc from "fast-check";
import { expect, test } from "vitest";
import { julia } from "../../../server/hosts/julia";
import { stringParts, stringValue } from "../../../server/hosts/julia/strings";
import { tokenize } from "../../../server/hosts/julia/tokenizer";
import { quote } from "../../../server/hosts/quote";
import { DECOYS, documentsIn, FORMS, joined, textsIn } from "./support";

const raw = String.raw;

test.each([
  ['gql"{ a(b: $c) }"', "{ a(b: $c) }"],
  ['GQL.gql"""{ a(b: "c") }"""', '{ a(b: "c") }'],
  [raw`gql"{ a(b: \"\n\\ \\\"\") }"`, raw`{ a(b: "\n\\ \"") }`],
  [raw`gql"# a\\"`, "# a\\"],
  [raw`@gql_str "{\ta(b: \$c, d: \"\u00e9\xc3\xa9\101\\n\") }"`, '{\ta(b: $c, d: "ééA\\n") }'],
  ['@gql_str "{ a\\\n   b }"', "{ ab }"],
  ['GQL.@gql_str("{ a }")', "{ a }"],
  ['@GQL.gql_str(\n  """{ a }""",\n  false,\n)', "{ a }"],
  ['"a $(f(gql"{ a }")) b"', "{ a }"],
  ['x = y\'*gql"{ a }"', "{ a }"],
])("reads %s", (source, text) => {
  expect(textsIn(source)).toEqual([text]);
});

test.each(DECOYS)("is not confused by %j", (decoy) => {
  expect(textsIn(`A = gql"{ a }"\n${decoy}\nB = gql"{ b }"\n`)).toEqual(["{ a }", "{ b }"]);
});

test("knows configured tags, names, and a trailing false", () => {
  const source = `const A = my"{ a }"\nB::String = G.@my_str "{ b }" false\nf(@gql_str("{ c }", false))
@gql_str "{ d }"\nfalse\n[@gql_str("{ e }"), false]\n@gql_str "{ f }" true`;
  expect(documentsIn(source, ["my"]).map(({ template }) => [template.name, template.isSyntaxOnly])).toEqual([
    ["A", undefined],
    ["B", true],
    [undefined, true],
    ...Array(3).fill([undefined, undefined]),
  ]);
});

test.each([
  ['const F = "id"', "id"],
  ['F = "i" *\n  raw"d"', "id"],
  ['const N = 1_0\nconst F = "a$N"', "a10"],
  ['module M\nF = """\n  id"""', "id"],
  ['module M\nF = "no"\nend\nF = "id"', "id"],
  ['F = "id"\nfunction f(x)\n  F = x[end]\n  [i for i in x if i > 0]\nend', "id"],
  ['eval(:(module M end))\nF = "id"', "id"],
  ['F = "no"\nfunction f()\n  F = "id"', "id"],
])("resolves the constant in %j", (before, value) => {
  expect(textsIn(`${before}\n@gql_str "{ $F $(F) }"`)).toEqual([`{ ${value} ${value} }`]);
});

test.each([
  "",
  'F = "a"\nF = "b"',
  'F = "a"\nF *= "b"',
  'F = "a"\nif x\n  F = "b"\nend',
  'F = "a"\nf() = (global F = "b")',
  'F = "a" |> f',
  "F = 2 * 3",
  'F = "$F"',
  'function f()\n  F = "a"\nend',
  'F = "a"\nfunction f(F)',
  'F = "a"\nf(F) =',
  'F = "a"\nfor F in x',
  'F = "a"\nmap(x) do F',
])("leaves a hole after %j", (before) => {
  expect(documentsIn(`${before}\n@gql_str "{ $F }"`)[0].holes).toHaveLength(1);
});

test.each([
  ['A = gql"{ a\nB = gql"{ b }"', ["{ a", "{ b }"], [false, true]],
  ['A = gql"""{ a\r\nB = G.gql"""\n{ b }"""', ["{ a", "\n{ b }"], [false, true]],
  ['s = "half\nB = gql"{ b }"', ["{ b }"], [true]],
  ['gql"{ a \\', ["{ a \\"], [false]],
])("recovers from the open string in %j", (source, texts, closed) => {
  expect(textsIn(source)).toEqual(texts);
  expect(documentsIn(source).map(({ template }) => template.closed)).toEqual(closed);
});

test("quoted text reads back the same", () => {
  const texts = joined(['"', '"', "\\", "$", "$(", "a", "n", " ", "#", "😀"]);
  const property = fc.property(fc.constantFrom(...FORMS), texts, (form, text) => {
    const source = form.opening + quote(text, form, { after: form.closing }) + form.closing;
    expect(textsIn(source)).toEqual([text]);
    expect(stringValue(source, tokenize(source).at(-1))).toBe(text);
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});

test("any text gives parts that cover each string without gaps", () => {
  const pieces = [...'gql" gql""" " """ \\ \\x \\u $ $( $a ( ) [ ] # #= =# \' ` = * a end if 😀'.split(" ")];
  const covers = ({ start, end }, parts) =>
    expect([...parts.map((part) => part.start), end]).toEqual([start, ...parts.map((part) => part.end)]);
  const property = fc.property(joined([...pieces, '@gql_str "', "\n", "\r\n", "  "], 40), (text) => {
    for (const { string, end } of tokenize(text)) {
      expect(end).toBeLessThanOrEqual(text.length);
      if (string) covers(string, stringParts(text, string));
    }
    for (const { template } of documentsIn(text)) covers(template, template.parts);
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
});

test.each(['"$(', "(", "#=", "\\", "'", "a.", "begin ", "a = 1\n"])("survives %j many times over", (piece) => {
  const scan = julia.scan(`A = gql"{ a }"\n${piece.repeat(50_000)}`, []);
  expect(scan.templates).toHaveLength(1);
  expect(scan.scope().bindings.has("A")).toBe(true);
});
