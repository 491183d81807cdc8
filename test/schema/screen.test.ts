import fc from "fast-check";
import { expect, test } from "vitest";
import { SchemaText } from "../../server/schema/definitions";
import { findFaults, screenAll } from "../../server/schema/inspect";
import { LazySchema } from "../../server/schema/lazy-schema";

const SDL = `type Query implements Node & Named { id : ID ! name ( short : Boolean ) : String ! hits ( by : Filter ! , key : Key ) : [ Hit ! ] }
interface Node { id : ID ! } interface Named implements Node { id : ID ! name ( short : Boolean ) : String }
type Tag implements Node { id : ID ! kind : Kind @deprecated at : Day } union Hit = Tag | Query enum Kind { A B } scalar Day
input Filter { not : Filter kinds : [ Kind ! ] ! old : Int @deprecated } input Key @oneOf { id : ID name : String }`;
const WORDS = SDL.split(/\s+/);
const change = fc.tuple(
  fc.nat(WORDS.length - 1),
  fc.constantFrom(0, 1),
  fc.constantFrom("", "!", "Gone", "@deprecated", ...WORDS.filter((word) => /^\w/.test(word))),
);

function faults(sdl, namesToCheck) {
  const schema = new LazySchema([new SchemaText(sdl, "schema.graphql")]);
  const steps = screenAll(schema);
  let step = steps.next();
  while (!step.done) step = steps.next();
  if (schema.syntaxError) return undefined;
  findFaults(schema, namesToCheck(schema, step.value));
  return [...new Set(schema.faults.map(({ span, message }) => `${span.start} ${message}`))].sort();
}

test("checking only the doubtful types finds every fault that checking all of them does", () => {
  let faulty = 0;
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 2 }), (changes) => {
    const sdl = changes.reduce((words, [at, removed, word]) => words.toSpliced(at, removed, word), WORDS).join(" ");
    const all = faults(sdl, (schema) => schema.typeNames());
    expect(faults(sdl, (_, doubtful) => doubtful)).toEqual(all);
    if (all?.length) faulty++;
  });
  fc.assert(property, { seed: 8, numRuns: 8000 });
  expect(faulty).toBeGreaterThan(400);
});
