import { expect, test } from "vitest";
import { foldsOf } from "../../../server/features/folding";
import { outlineOf, searchSymbols } from "../../../server/features/symbols";
import { ts } from "../../support/fixture";
import { navigate } from "./support";

test("the outline has definitions and their fields, finished or not", async () => {
  const text =
    ts('query Q {\r\n a: find(filter: { title: "🚲" }) { ... on Book { id } ${x} } item } # end\n ${bits}') +
    ts("enum E { A B } { hits } fragment F on Book { author { na");
  const { file } = await navigate({ "a.ts": text });
  const lines = (item) => [
    `${item.kind} ${item.name}: ${text.slice(item.start, item.end)}`,
    ...item.children.flatMap(lines),
  ];
  expect(outlineOf(file("a.ts")).flatMap(lines)).toEqual([
    'query Q: query Q {\r\n a: find(filter: { title: "🚲" }) { ... on Book { id } ${x} } item }',
    'field a: a: find(filter: { title: "🚲" }) { ... on Book { id } ${x} }',
    "field id: id",
    "field item: item",
    "enum E: enum E { A B }",
    "value A: A",
    "value B: B",
    "query query: { hits }",
    "field hits: hits",
    "fragment F: fragment F on Book { author { na",
    "field author: author { na",
    "field na: na",
  ]);
});

test("workspace symbols come best first, without spliced copies", async () => {
  const { workspace, show } = await navigate({
    "a.ts": `const S = "fragment FilmCopy on Film { id }";${ts("query MyFilms { item } query FindLongMovie { item } ${S}")}`,
  });
  expect(searchSymbols(workspace, "film").map(show)).toEqual([
    "schema.graphql: type [Film]",
    "a.ts: query [MyFilms]",
    "a.ts: query [FindLongMovie]",
  ]);
});

test("folds leave the template's first line to the host", async () => {
  const body = 'query {\n books(title: "{") {\n id # }\n }\n}';
  const { file } = await navigate({ "a.ts": ts(body), "a.graphql": body });
  const folds = (name) => foldsOf(file(name)).map(({ start, end }) => file(name).text.slice(start, end));
  expect(folds("a.ts")).toEqual(['(title: "{")', "{\n id # }\n }"]);
  expect(folds("a.graphql")).toEqual([body.slice(6), ...folds("a.ts")]);
});
