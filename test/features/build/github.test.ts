import fc from "fast-check";
import { buildSchema, getNamedType, isAbstractType, isCompositeType, isUnionType } from "graphql";
import { expect, test } from "vitest";
import { buildOperation } from "../../../server/features/build";
import { childrenOf, choicesAt, rootFields, routesTo, searchSchema } from "../../../server/features/explorer";
import { ClientSchema } from "../../../server/schema/client-schema";
import { expectValid, githubSdl, lazy } from "./support";

const sdl = githubSdl();
const schema = lazy(sdl);
const client = ClientSchema.of(schema, []);
const judge = buildSchema(sdl, { assumeValid: true });
const ROOTS = [judge.getQueryType(), judge.getMutationType()].flatMap((root) =>
  Object.values(root.getFields()).map((definition) => ({ field: `${root}.${definition.name}`, definition })),
);
const SLOW = 120_000;

test.each([false, true])(
  "every root field gives a valid operation of readable size (inline: %s)",
  (inline) => {
    expect(rootFields(client).map(({ id }) => id)).toEqual(ROOTS.map(({ field }) => field));
    expect(ROOTS.length).toBeGreaterThan(250);
    for (const { field, definition } of ROOTS) {
      const built = buildOperation(schema, { field, inline });
      expectValid(judge, built, field);
      expect(built.text.split("\n").length, field).toBeLessThan(36);
      expect(built.text.includes("$"), field).toBe(!inline && built.variables !== "{}");
      const alsoPassed = definition.args.map(({ name }) => name);
      expectValid(judge, buildOperation(schema, { field, inline, alsoPassed, depth: 1 }), field);
    }
  },
  SLOW,
);

test(
  "what the picker starts from builds, for every root field",
  () => {
    for (const { field } of ROOTS) {
      const fields = printFields(choicesAt(schema, { field, path: [] }).selected) || undefined;
      expectValid(judge, buildOperation(schema, { field, fields }), field);
    }
  },
  SLOW,
);

const printFields = (fields) =>
  fields.map(({ name, children }) => (children.length > 0 ? `${name}{${printFields(children)}}` : name)).join();

test("a connection's nodes and a payload's objects are selected by default", () => {
  expect(buildOperation(schema, { field: "Query.search" }).text).toContain("nodes {\n__typename\n... on App {");
  expect(buildOperation(schema, { field: "Mutation.createIssue" }).text).toContain("issue {");
});

test(
  "any depth and any list of fields gives a valid operation",
  () => {
    const walks = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 5 }), { maxLength: 6 });
    const property = fc.property(
      fc.constantFrom(...ROOTS),
      walks,
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
      (root, steps, depth, inline) => {
        const fields = steps.map((each) => pathFrom(root.definition.type, each).join(".")).filter(Boolean);
        const built = buildOperation(schema, { field: root.field, fields: fields.join() || undefined, depth, inline });
        expectValid(judge, built, `${root.field} ${fields}`);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 200 });
  },
  SLOW,
);

function pathFrom(wrapped, [step, ...rest]) {
  const type = getNamedType(wrapped);
  if (step === undefined || !isCompositeType(type)) return [];
  const branches = isAbstractType(type)
    ? judge.getPossibleTypes(type).map((each) => ({ name: each.name, type: each }))
    : [];
  const options = [...(isUnionType(type) ? [] : Object.values(type.getFields())), ...branches];
  const next = options[step % options.length];
  return [next.name, ...pathFrom(next.type, rest)];
}

test(
  "a depth that would explode is lowered, and that is said",
  () => {
    const built = buildOperation(schema, { field: "Query.repository", depth: 20 });
    expect(built.notes[0]).toMatch(/^Stopped at depth \d+, since a deeper selection has more than 3000 fields/);
    expectValid(judge, built, "Query.repository");
  },
  SLOW,
);

test("the explorer's top and its lists of types parse only the roots", () => {
  const fresh = lazy(sdl);
  const asked = new Set();
  const { getType } = fresh;
  fresh.getType = (name) => asked.add(name) && getType.call(fresh, name);
  const view = ClientSchema.of(fresh, []);
  asked.clear();
  expect(
    childrenOf(view)
      .slice(0, 3)
      .map(({ label }) => label),
  ).toEqual(["Query", "Mutation", "Objects"]);
  expect(childrenOf(view, "#type").length).toBeGreaterThan(800);
  expect(asked.size).toBeLessThan(10);
});

test("search puts exact names first and limits its answer", () => {
  const { entries, total } = searchSchema(client, "repository");
  expect(entries.slice(0, 2).map(({ id }) => id)).toEqual(["Repository", "Query.repository"]);
  expect([entries.length, total > 1000]).toEqual([100, true]);
});

test(
  "every route to a field builds, and selects it",
  () => {
    const routes = routesTo(schema, "Label.color");
    expect(routes.length).toBeGreaterThan(100);
    for (const { field, path } of routes) {
      const built = buildOperation(schema, { field, fields: path.join(".") });
      expectValid(judge, built, field);
      expect(built.text).toMatch(/\bcolor\b/);
    }
  },
  SLOW,
);
