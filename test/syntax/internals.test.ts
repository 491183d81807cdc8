import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "@babel/parser";
import { traverseFast } from "@babel/types";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(ending));

/** Read from the library's own declarations, so that the list follows an upgrade. */
const PRIVATE_MEMBERS = new Set(
  filesIn("node_modules/graphql", ".d.ts")
    .flatMap((path) => [...read(path).matchAll(/^ {2}(?:(?:private|protected) (?:readonly )?(_\w+)|(__\w+):)/gm)])
    .map((match) => match[1] ?? match[2]),
);

function internalsIn(text) {
  const found = new Set();
  traverseFast(parse(text, { sourceType: "module", plugins: ["typescript"] }), (node) => {
    const word = node.type === "StringLiteral" ? node.value : ((node.property ?? node.key)?.name ?? "");
    if (word.startsWith("graphql/") || PRIVATE_MEMBERS.has(word)) found.add(word);
  });
  return [...found];
}

test.each([
  ['import { a } from "graphql/jsutils/a";', ["graphql/jsutils/a"]],
  ['await import("graphql/language/parser");', ["graphql/language/parser"]],
  ["parser._lexer.token;", ["_lexer"]],
  ['Reflect.get(schema, "_typeMap");', ["_typeMap"]],
  ["({ __validationErrors: [] });", ["__validationErrors"]],
  ['import { parse } from "graphql"; (_schema) => data.__typename; // _lexer', []],
])("the search for internals reads %s", (text, expected) => {
  expect(internalsIn(text)).toEqual(expected);
});

test("only the syntax layer uses graphql-js's internals", () => {
  const uses = [...filesIn("server", ".ts"), ...filesIn("client", ".ts")].flatMap((path) =>
    internalsIn(read(path)).map((word) => `${path}: ${word}`),
  );
  expect(uses).toContain("server/syntax/parser.ts: _lexer");
  expect(uses.filter((use) => !use.startsWith("server/syntax/"))).toEqual([]);
});
