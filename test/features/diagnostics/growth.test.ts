import fc from "fast-check";
import {
  buildSchema,
  OverlappingFieldsCanBeMergedRule,
  parse,
  TypeInfo,
  ValidationContext,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { afterEach, expect, test, vi } from "vitest";
import { diagnoseDocument } from "../../../server/features/diagnostics";
import { RuleContext } from "../../../server/features/diagnostics/context";
import { ClientSchema } from "../../../server/schema/client-schema";
import { IndexedProject } from "../../../server/workspace/project";
import { Workspace } from "../../../server/workspace/workspace";
import { shapes } from "../../bench/shapes.mjs";
import { TYPO } from "../../bench/workload.mjs";
import { fixture } from "../../support/fixture";

afterEach(() => vi.restoreAllMocks());

/** How often names are looked up, in the index and in the schema, to check a project and then to check an edit. */
async function workFor(files) {
  const f = await fixture(files);
  const spies = [
    vi.spyOn(IndexedProject.prototype, "fragmentsNamed"),
    vi.spyOn(ClientSchema.prototype, "fieldOf"),
    vi.spyOn(f.workspace, "file"),
    vi.spyOn(f.workspace, "importedFile"),
    vi.spyOn(f.workspace.projects[0].store.schema, "getType"),
  ];
  const calls = () => spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
  const name = Object.keys(files).find((each) => each.startsWith("typed."));
  expect(f.allProblems()[name]).toContain(`unknown-field: ${TYPO}`);
  const check = calls();
  f.workspace.setText(f.path(name), files[name].replace(TYPO, "other"));
  expect(f.problems(name)).toContain("unknown-field: other");
  const edit = calls() - check;
  vi.restoreAllMocks();
  return { check, edit };
}

const isFaulty = ({ name }) => / above a /.test(name);

test.each(shapes.filter((shape) => /fragment|import/.test(shape.name) && !isFaulty(shape)))(
  "work follows the size of $name",
  async (shape) => {
    const [few, many] = [await workFor(shape.filesFor(20)), await workFor(shape.filesFor(200))];
    expect(many.check / few.check).toBeLessThan(15);
    expect(many.edit / few.edit).toBeLessThan(15);
  },
);

test.each(shapes.filter(isFaulty))("no definition compares every pair in $name", async (shape) => {
  const lookups = vi.spyOn(RuleContext.prototype, "getFragment");
  const count = 60;
  const f = await fixture(shape.filesFor(count));
  expect(f.problems("typed.ts").join()).toMatch(/conflicting-fields|fragment-cycle/);
  // Each of them looks at all that lies below it, a few times.
  expect(lookups.mock.calls.length).toBeLessThan(10 * count * count);
});

test("a conflict is found once indexing reaches the fragment that brings it", async () => {
  const { workspace, root, path } = await fixture({
    "a.ts": "gql`fragment A on Book { id ...B }`",
    "zz.ts": "",
    "z.ts": "gql`fragment B on Book { ...C } fragment C on Book { id: title }`",
  });
  const fresh = new Workspace(workspace.platform);
  await fresh.configure([{ path: root }]);
  const codes = () => diagnoseDocument(fresh.file(path("a.ts")).documents[0], false).map(({ code }) => code);
  const seen = new Set();
  do seen.add(codes().join());
  while (fresh.indexSome());
  expect([...seen]).toEqual(["", "conflicting-fields"]);
});

const SCHEMA = `type Query { user: User } interface Named { name: String }
type User implements Named { id: ID! name: String age: Int pic(size: Int): String friend: User pal: Named }
type Bot implements Named { id: Int name: String }`;
const COUNT = 5;
const WIDE = Array.from({ length: 70 }, (_, n) => `k${n}: id`).join(" ");

const { selections } = fc.letrec((tie) => ({
  selections: fc.array(tie("selection"), { minLength: 1, maxLength: 3 }).map((each) => each.join(" ")),
  selection: fc.oneof(
    { maxDepth: 2 },
    { weight: 8, arbitrary: fc.constantFrom("id", "name", "age", "a: name", "pic(size: 1)", WIDE) },
    { weight: 1, arbitrary: fc.constantFrom("a: age", "pic(size: 2)", "pal { ... on Bot { id } }", "...F0") },
    { weight: 5, arbitrary: fc.constantFrom("...NEXT", "...LAST") },
    { weight: 3, arbitrary: tie("selections").map((inner) => `friend { ${inner} }`) },
    { weight: 1, arbitrary: tie("selections").map((inner) => `pal { ... on User { ${inner} } }`) },
  ),
}));

/** For each definition, whether graphql's rule finds a conflict when it is shown every fragment whole. */
function conflictsByGraphql(schema, text) {
  const document = parse(text.replace(/gql`|`;/g, ""));
  return document.definitions.map((definition) => {
    const [typeInfo, errors] = [new TypeInfo(schema), []];
    const context = new ValidationContext(schema, document, typeInfo, (error) => errors.push(error));
    visit(definition, visitWithTypeInfo(typeInfo, OverlappingFieldsCanBeMergedRule(context)));
    return errors.length > 0;
  });
}

test("the quick proofs that nothing clashes change no verdict", async () => {
  const f = await fixture({ "schema.graphql": SCHEMA });
  const schema = buildSchema(SCHEMA);
  const seen = { clean: 0, "conflicting-fields": 0, "fragment-cycle": 0 };
  const property = fc.property(fc.array(selections, { minLength: COUNT, maxLength: COUNT }), (bodies) => {
    const documents = bodies.map((body, n) => {
      const spreads = body.replaceAll("NEXT", `F${n + 1}`).replaceAll("LAST", `F${Math.max(n + 1, COUNT - 1)}`);
      return `gql\`fragment F${n} on User { ${spreads} }\`;\n`;
    });
    const text = `${documents.join("")}gql\`query Q { user { ...F1 friend { ...F2 } ...F3 } }\`;\n`;
    f.workspace.setText(f.path("a.ts"), text);
    const verdicts = ({ documents }) => documents.map((document) => diagnoseDocument(document));
    const found = verdicts(f.file("a.ts"));
    // A version that the index does not hold gets the rules in full. Its comments keep it from sharing results.
    const unindexed = f.file("a.ts").withText(text.replaceAll("}`;", "}#`"));
    expect(found).toEqual(verdicts(unindexed));
    const conflicts = found.map((each) => each.some(({ code }) => code === "conflicting-fields"));
    expect(conflicts).toEqual(conflictsByGraphql(schema, text));
    for (const diagnostics of found) seen[diagnostics.find(({ code }) => code in seen)?.code ?? "clean"]++;
  });
  fc.assert(property, { seed: Number(process.env.GQLENS_SEED ?? 1), numRuns: 300 });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});
