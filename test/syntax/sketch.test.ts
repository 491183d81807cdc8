import { readFileSync } from "node:fs";
import fc from "fast-check";
import { buildSchema, parse, print, printSchema, Source } from "graphql";
import { expect, test } from "vitest";
import { SchemaText } from "../../server/schema/definitions";
import { LazySchema } from "../../server/schema/lazy-schema";
import { outline } from "../../server/syntax/outline";
import { parseMember } from "../../server/syntax/parser";
import { sketchOf } from "../../server/syntax/sketch";
import { RICH_SCHEMA } from "../support/schema";

const SAMPLES = [
  '"""A \\""" "b" """ type A implements B & C @k ( a : [ 1 "x" ] ) { "d" f ( a : [ [ Int ! ] ] ! = 1.5 b : I = { c : D } @deprecated ) : [ A ] @x ( y : "@deprecated" ) # c\n g : ID ! @deprecated }',
  "extend input I @oneOf { a : Int = -0 b : [ E ] = [ ] @deprecated }",
  'enum E @x ( a : "@oneOf" ) { A @deprecated ( reason : """r""" ) "b" B }',
];
const STRAYS = [
  "",
  '"',
  '""',
  '"""',
  '"\\q"',
  '"\\u12"',
  "#",
  "\n",
  ",",
  "$v",
  "01",
  "1.",
  "1a",
  "true",
  "null",
  "\u00a0",

  "|",
  "implements",
];

const deprecates = (node, name = "deprecated") => node.directives.some((each) => each.name.value === name);
const fromNode = (node) => ({
  name: node.name.value,
  type: node.type ? print(node.type) : "",
  typeName: node.type ? print(node.type).replace(/\W/g, "") : "",
  args: (node.arguments ?? []).map(fromNode),
  hasDefault: node.defaultValue !== undefined,
  isDeprecated: deprecates(node),
});

test("whatever is sketched parses, and to the same members", () => {
  const counts = { sketched: 0, refused: 0 };
  const words = fc.constantFrom(...STRAYS, ...new Set(SAMPLES.flatMap((sample) => sample.split(" "))));
  const change = fc.tuple(fc.nat(), fc.nat(2), words, fc.constantFrom(" ", ""));
  const property = fc.property(fc.constantFrom(...SAMPLES), fc.array(change, { maxLength: 2 }), (sample, changes) => {
    const parts = sample.split(" ").map((word) => `${word} `);
    for (const [at, removed, word, gap] of changes) parts.splice(at % parts.length, removed, word + gap);
    const text = parts.join("");
    for (const heading of outline(text).headings) {
      const sketch = sketchOf(text, heading);
      counts[sketch ? "sketched" : "refused"]++;
      if (!sketch) continue;
      const [node, other] = parse(text.slice(heading.start, heading.end)).definitions;
      const members = node.fields ?? node.values;
      expect(other).toBeUndefined();
      expect(sketch).toMatchObject({ members: members.map(fromNode), isOneOf: deprecates(node, "oneOf") });
      expect(heading).toMatchObject({ name: node.name.value, interfaces: (node.interfaces ?? []).map(print) });
      const alone = (member) =>
        print(parseMember(new Source(text), member, { input: "input", enum: "value" }[heading.keyword] ?? "field"));
      expect(sketch.members.map(alone)).toEqual(members.map(print));
    }
  });
  fc.assert(property, { seed: 17, numRuns: 6000 });
  expect(Math.min(counts.sketched, counts.refused)).toBeGreaterThan(1000);
});

test("a schema built from sketches is the one that graphql builds", () => {
  const typesOf = (schema) => printSchema(schema).split("\n\n").sort();
  expect(typesOf(new LazySchema([new SchemaText(RICH_SCHEMA)]))).toEqual(typesOf(buildSchema(RICH_SCHEMA)));
});

test("nearly all of a real schema is sketched", () => {
  const sdl = readFileSync(
    new URL("../../node_modules/@octokit/graphql-schema/schema.graphql", import.meta.url),
    "utf8",
  );
  const types = outline(sdl).headings.filter(({ keyword }) => ["type", "interface", "input", "enum"].includes(keyword));
  expect(types.filter((heading) => sketchOf(sdl, heading)).length / types.length).toBeGreaterThan(0.99);
});
