import { expect, test } from "vitest";
import { generateTypes } from "../../server/features/schema-types";
import { gqlens } from "../support/cli";
import { fixture, folder } from "../support/fixture";
import { RICH_SCHEMA } from "../support/schema";
import { compile, faults, frozen, judge } from "./rig";

const SCHEMA = `${RICH_SCHEMA} type Issue { title: String! at: Date } type Date { day: Int! e: Error } type Error { m: Map } type Map { id: ID } extend type Author { issues: [Issue!] }`;

/** Each target's verdict on a value, as one function a request. */
async function build(requests, gqlensOptions = {}, types = "") {
  const config = JSON.stringify({ schema: "schema.graphql", extensions: { gqlens: gqlensOptions } });
  const { workspace, root } = await fixture({ "schema.graphql": SCHEMA, ".graphqlrc.json": config });
  const print = (request, target) => generateTypes(workspace.projects[0], { ...request, target, from: root }).text;
  const files = requests.flatMap((request, index) =>
    ["ts", "zod"].map((target) => [`${target}${index}.ts`, print(request, target) + (index === 0 ? types : "")]),
  );
  const load = compile(Object.fromEntries(files));
  return Promise.all(
    requests.map(async (request, index) => {
      const [name] = request.names;
      const modules = [await load(`ts${index}`), await load(`zod${index}`)];
      const ajv = judge(JSON.parse(print(request, "json-schema")));
      const passes = (value) => {
        const verdicts = modules.map((module) => faults(module[`${name}Schema`], frozen(value)).length === 0);
        expect(verdicts, JSON.stringify(value)).toEqual([ajv(value), ajv(value)]);
        return ajv(value);
      };
      return { passes, modules };
    }),
  );
}

test("any selection fits, recursion is checked, and each file stands alone", async () => {
  const names = ["Book", "Hit", "Shelf", "Instant", "Filter", "Key", "Issue"];
  const [book, hit, shelf, instant, filter, key, issue] = await build(
    names.map((name) => ({ names: [name] })),
    { scalars: { Instant: "date" } },
    'export const pages = (item: Item): number | undefined => (item.__typename === "Book" ? item.pages : 0);',
  );
  const deep = (pages) => ({ related: [{ __typename: "Film", related: [{ __typename: "Book", pages }] }] });
  const only = ({ passes }, good, bad) => expect([...good, ...bad].filter(passes)).toEqual(good);
  only(book, [{}, { alias: 1, weight: null }, deep(1)], [deep("1"), { id: null }, { __typename: "Film" }, []]);
  only(hit, [{}, { pages: 1 }, { __typename: "Author", name: "" }], [{ pages: "1" }, { __typename: "Song" }]);
  only(shelf, ["NEW"], ["OLD", null]);
  only(instant, ["2020-01-02"], ["soon"]);
  only(filter, [{ shelf: "NEW", not: { shelf: "USED" } }], [{}, { shelf: "NEW", not: {} }]);
  only(key, [{ id: "1" }], [{}, { id: null }, { id: "1", title: "" }]);
  only(issue, [{ at: { day: 1 } }], [{ at: { day: "" } }]);
  for (const module of book.modules) {
    expect(module.decodeBook({ related: [{ printedAt: "1970-01-01" }] })).toEqual({
      related: [{ printedAt: new Date(0) }],
    });
    expect(() => module.decodeBook(deep("1"))).toThrow(/^related\[0\].related\[0\].pages: /);
  }
});

test("a depth leaves deeper fields unchecked, and later types can be kept", async () => {
  const [one, two, item] = await build(
    [{ names: ["Book"], depth: 1 }, { names: ["Book"], depth: 2 }, { names: ["Item"] }],
    { unknownValues: "keep", strict: true, readonly: true },
  );
  const values = [{ pages: "" }, { author: { name: 1 } }, { author: { issues: 1 } }];
  expect([values.map(one.passes), values.map(two.passes)]).toEqual([
    [false, true, true],
    [false, false, true],
  ]);
  expect(
    [{ __typename: "Song" }, { __typename: "Song", id: 1 }, { __typename: "Book", pages: "" }].map(item.passes),
  ).toEqual([true, false, false]);
});

test("the command prints to standard output, and says what it left out or cannot do", async () => {
  const { root } = folder({ "schema.graphql": SCHEMA });
  const shallow = await gqlens(root, ["types", "Book", "Review", "--depth", "1"]);
  expect(shallow).toMatchObject({ status: 0, stderr: "--depth 1 left out 2 fields: Book.related, Book.author.\n" });
  expect(shallow.stdout).toContain("// Left out at depth 1, and so not checked: Book.related, Book.author.");
  expect(shallow.stdout).toContain("reviews?: Review[];");
  const refusals = [
    [["Bok"], 'no type "Bok". Did you mean "Book"'],
    [[], "Name at least one type"],
    [["Book", "--depth", "x"], "whole number"],
  ];
  for (const [args, message] of refusals) {
    expect(await gqlens(root, ["types", ...args])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  }
});
