// What `check` accepts, `generate` takes, or refuses for the true reason.
import { expect, test } from "vitest";
import { LIMITS } from "../../../server/base/limits";
import { LIBRARY } from "../../codegen/rig";
import { project } from "./rig";

const ts = (...documents) => documents.map((text) => `graphql\`${text}\`;\n`).join("");
const using = (name) => ({ "package.json": JSON.stringify({ dependencies: { [name]: "1" } }) });
const flat = (text) => text.replace(/\s+/g, " ");

async function generated(files) {
  const { generate, root, read } = project(files);
  expect((await generate()).problems).toBeUndefined();
  return { ...(await import(`${root}/a.decoders.ts`)), text: read("a.decoders.ts") };
}

test("a mutation that the client answers needs no Mutation type, nor its variable an input type", async () => {
  const { decodeA, text } = await generated({
    "a.ts": ts("mutation A($note: Note!) { save(note: $note) @client { ok } }"),
  });
  expect(decodeA({ save: { ok: true } })).toEqual({ save: { ok: true } });
  expect(text).toContain("note: unknown;");
});

test("a field that a Relay resolver answers is not sent", async () => {
  const { ADocument, decodeA } = await generated({
    ...using("react-relay"),
    "resolver.ts": "/** @RelayResolver Book.isLong: Boolean */\nexport function isLong() {}",
    "a.ts": ts("query A { book { ...Bits } }"),
    "bits.ts": ts("fragment Bits on Book { pages isLong }"),
  });
  expect(flat(ADocument)).toBe("query A { book { ...Bits } } fragment Bits on Book { pages }");
  expect(() => decodeA({ book: {} })).toThrow(/^book.pages: missing[^\n]*$/);
});

test("a Houdini component field is not sent", async () => {
  const { ADocument } = await generated({
    ...using("houdini"),
    "cover.ts": ts('fragment Cover on Book @componentField(field: "Cover", prop: "book") { title }'),
    "a.ts": ts("query A { book { id Cover } }"),
  });
  expect(flat(ADocument)).toBe("query A { book { id } }");
});

test("a fragment that is spread only under @client may be on the client's own type", async () => {
  const { ADocument, decodeDraftFragment } = await generated({
    "a.ts": ts("query A { book { id } draft @client { ...Draft } }", "fragment Draft on Draft { __typename text }"),
  });
  expect(flat(ADocument)).toBe("query A { book { id } }");
  expect(decodeDraftFragment({ __typename: "Draft", text: "x" })).toEqual({ __typename: "Draft", text: "x" });
});

test("a Relay fragment may spread itself until its arguments rule that out", async () => {
  const { ADocument, decodeA } = await generated({
    ...using("react-relay"),
    "a.ts": ts(
      "query A { item { ...Tree } }",
      `fragment Tree on Item @argumentDefinitions(more: { type: "Boolean!", defaultValue: true }) {
        id related @include(if: $more) { ...Tree @arguments(more: false) } }`,
    ),
  });
  expect(flat(ADocument)).toBe(
    "query A { item { ...Tree } } fragment Tree on Item { id related @include(if: true) { ...Tree_2 } } fragment Tree_2 on Item { id }",
  );
  expect(() => decodeA({ item: { id: "1", related: [{}] } })).toThrow("item.related[0].id: missing");
});

test.each([
  [
    "a selection under a type that the schema lacks",
    {
      "schema.graphql": `${LIBRARY} extend type Book { shop: [Shop!] }`,
      "a.ts": ts("query A { book { shop { id } } }"),
    },
    /^a.ts <shop> .*names "Shop" but defines no such output type/,
  ],
  [
    "a list fragment",
    {
      ...using("houdini"),
      "all.ts": ts('query All { books @list(name: "Shelved") { id } }'),
      "a.ts": ts("query A { book { ...Shelved_insert } }"),
    },
    /^a.ts <Shelved_insert> .*compiler for the list "Shelved"/,
  ],
  [
    "a document too deep to read",
    { "a.ts": ts(`query A { item ${"{ related ".repeat(LIMITS.nesting)}{ id }${"}".repeat(LIMITS.nesting)} }`) },
    /^a.ts <q> This document nests more than/,
  ],
])("%s is refused for that reason", async (_, files, reason) => {
  expect((await project(files).generate()).problems).toEqual([expect.stringMatching(reason)]);
});

test("a warning that a check was too large to finish stops nothing", async () => {
  const names = Array.from({ length: 600 }, (_, index) => `F${index}`);
  const fragments = names.map((name) => `fragment ${name} on Book { id title pages }`);
  const { generate } = project({
    "a.graphql": `query A { books { ${names.map((name) => `...${name}`).join(" ")} } } ${fragments.join("\n")}`,
  });
  expect(await generate()).toEqual({ written: ["gqlens-runtime.ts", "a.decoders.ts"] });
});

test("an empty selection stops generating even where its error is silenced", async () => {
  const { generate } = project({ "a.ts": ts("query A {\n# gqlens-ignore\nbook { }\n}", "query B { book( }") });
  expect((await generate()).problems).toContainEqual(expect.stringContaining("This selection is empty"));
});
