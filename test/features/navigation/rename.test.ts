import { expect, test } from "vitest";
import { UserError } from "../../../server/base/errors";
import { prepareRename, rename } from "../../../server/features/rename";
import { applyEdits } from "../../support/edits";
import { CURSOR, ts } from "../../support/fixture";
import { navigate, RELAY } from "./support";

/** In these files `«old»` marks each name that must change; nothing else may. */
async function renames(marked, newName = "next") {
  const entries = Object.entries(marked);
  const files = Object.fromEntries(entries.map(([name, text]) => [name, text.replace(/[«»]/g, "")]));
  const { workspace, cursor, path } = await navigate(files);
  const edits = rename(workspace, cursor.file, cursor.offset, newName);
  const result = (name) =>
    applyEdits(
      workspace.textOf(path(name)),
      edits.filter((edit) => edit.path === path(name)),
    );
  expect(entries.map(([name]) => result(name))).toEqual(
    entries.map(([, text]) => text.replaceAll(CURSOR, "").replace(/«.*?»/g, "next")),
  );
}

test("a fragment, in every host, past CRLF, emoji, escapes and interpolations", () =>
  renames({
    "a.ts": ts("fragment «Bi$0ts» on Book { id }", "Bits"),
    "b.tsx": `// 🚲 ...Bits\r\n${ts('{\r\n books(title: "\\`🚲 ...Bits", first: ${n}) { ${more} ... «Bits» Bits: id } }')}`,
    "c.vue": "<script>gql`{ books { ...«B\\u0069ts» ...BitsToo } }`</script>",
    "d.svelte": "<script>gql`query { books { ...«Bits»`</script>",
    "e.astro": "---\ngql`{ books { ...«Bits» } }`\n---",
    "f.graphql": "# ...Bits\n{ books { ...«Bits» } }",
  }));

test("only the spreads that resolve to that fragment", () =>
  renames({
    "a.ts": ts("fragment «Bits» on Book { id }"),
    "b.ts": ts("fragment Bits on Book { title }"),
    "useA.ts": `import { doc as a } from "./a";\n${ts("{ books { ...«$0Bits» ...Inner } } ${a}")}`,
    "useB.ts": `import { doc as b } from "./b";\n${ts("{ books { ...Bits } } ${b}")}`,
    "inner.ts": ts("fragment Inner on Book { ...«Bits» }"),
  }));

test("an operation", () => renames({ "a.ts": ts("query «P$0» { books { ...P } } fragment P on Book { id }") }));

test("a variable, through fragments and on to the other operations that spread them", () =>
  renames(
    {
      "a.ts": ts("query A($«n$0»: Int) { books(first: $«n») { ...F ...Plain } }"),
      "f.ts": ts("fragment F on Book { blurb(length: $«n») } fragment Plain on Book { id }"),
      "b.ts": ts("query B($«n»: Int) { books { ...F ...G } } query C($n: Int) { books(first: $n) { ...Plain } }"),
      "g.graphql": "fragment G on Book { b: blurb(length: $«n») } query D($«n»: Int) { books { ...G",
    },
    "$next",
  ));

test("a variable that Apollo exports", () =>
  renames({ "a.ts": ts('query($«n$0»: ID!) { item { id @export(as: "«n»") } book(id: $«n») { id } }') }));

test("a fragment's own argument is apart from the operation's variable", async () => {
  const files = (own, outer) => ({
    ...RELAY,
    "a.ts": ts(`fragment F on Book @argumentDefinitions(${own}: {type: "Int"}) { blurb(length: $${own}) }`),
    "b.ts": ts(`query Q($${outer}: Int) { books { ...F @arguments(${own}: $${outer}) } }`),
  });
  for (const each of [files("«n»", "n"), files("n", "«n»")])
    await renames({ ...each, "b.ts": each["b.ts"].replace("«n", "«$0n") });
});

const F = "fragment $0F on Book { id }";
test.each([
  [{ "a.ts": ts(F) }, "1a", "not a GraphQL name"],
  [{ "a.ts": ts(F) }, "on", 'cannot be named "on"'],
  [{ "a.ts": ts(F) }, "__a", "reserved"],
  [{ "a.ts": ts(F), "b.ts": ts("fragment G on Book {") }, "G", '"G" already exists in b.ts'],
  [{ "a.ts": ts("query $0A { item }"), "b.ts": ts("mutation B { rate }") }, "B", '"B" already exists in b.ts'],
  [{ "a.ts": ts(F), "b.ts": ts("fragment F on Film { id }"), "c.ts": ts("{ item { ...F } }") }, "G", "a.ts or b.ts"],
  [{ "a.ts": ts("{ item { ...$0Gone } }") }, "G", "No definition"],
  [{ "a.ts": ts("{ it$0em }") }, "G", "belongs to the schema"],
  [{ "a.ts": ts(F), "b.ts": `const S = "...F";${ts("{ books { ${S} } }")}` }, "G", "interpolation ${S} in b.ts"],
  [{ "a.ts": ts(F), "b.ts": ts('{ books { ${on ? "...F" : ""} } }') }, "G", "inside the interpolation"],
  [{ "a.ts": ts(F), "b.ts": ts('{ books { ...${on ? "F" : "H"} } }') }, "G", "inside the interpolation"],
  [{ "a.ts": ts("fragment $0F${x} on Book { id }") }, "G", "from an interpolation"],
  [{ "a.ts": `const A = "first: $n";${ts("query($n$0: Int) { books(${A}) }")}` }, "m", "interpolation ${A}"],
  [{ "a.ts": ts('query($n$0: Int) { books(${on ? "first: $n" : ""}) }') }, "m", "inside the interpolation"],
  [{ "a.ts": ts("query Q($n$0: Int, $m: Int) { item }") }, "m", 'already used in "Q"'],
  [
    {
      "a.ts": ts("fragment F on Book { blurb(length: $n$0) }"),
      "b.ts": ts("query B($n: Int) { books { ...F ...G } } fragment G on Book { blurb(length: $m) }"),
    },
    "m",
    'already used in "G" in b.ts',
  ],
])("refuses %j as %s", async (files, newName, reason) => {
  const { workspace, cursor } = await navigate(files);
  const attempt = () => rename(workspace, cursor.file, cursor.offset, newName);
  expect(attempt).toThrow(UserError);
  expect(attempt).toThrow(reason);
});

test("preparing gives the name without its sigil", async () => {
  const { cursor, show } = await navigate({ "a.ts": ts("query Q($0$count: Int) { item }") });
  expect(show(prepareRename(cursor.file, cursor.offset))).toBe("a.ts: Q($[count]");
});
