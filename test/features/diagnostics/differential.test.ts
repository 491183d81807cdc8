import {
  buildSchema,
  GraphQLError,
  NoDeprecatedCustomRule,
  NoFragmentCyclesRule,
  parse,
  specifiedRules,
  validate,
} from "graphql";
import { expect, test } from "vitest";
import { diagnoseDocument } from "../../../server/features/diagnostics";
import { dice } from "../../codegen/random";
import { fixture, ts } from "../../support/fixture";
import { ALTERATIONS, altered, DOCUMENTS, MUTATION, SCHEMA } from "./alterations";

const RUNS = 1500;
/** What the alterations seldom arrive at. */
const RARE = [
  "",
  "{ __typename } fragment A on Book { ...A }",
  "{ __typename }\ntype Extra { id: ID @skip }",
  "subscription { count added @skip(if: true) { id } }",
  "subscription ($on: Boolean!) { count added @include(if: $on) { id } }",
  "subscription { count ... on Book { id } }",
];

/** Our codes for each rule of graphql-js. Where there are two, the second is for the messages that match. */
const CODES = {
  ExecutableDefinitionsRule: ["executable-definitions"],
  UniqueOperationNamesRule: ["duplicate-operation"],
  LoneAnonymousOperationRule: ["lone-anonymous-operation"],
  SingleFieldSubscriptionsRule: ["subscription-root-field"],
  KnownTypeNamesRule: ["unknown-type"],
  FragmentsOnCompositeTypesRule: ["fragment-on-leaf-type"],
  VariablesAreInputTypesRule: ["variable-not-input-type"],
  ScalarLeafsRule: ["missing-selection", "unexpected-selection", /must not have/],
  FieldsOnCorrectTypeRule: ["unknown-field"],
  UniqueFragmentNamesRule: ["duplicate-fragment"],
  KnownFragmentNamesRule: ["unknown-fragment"],
  NoUnusedFragmentsRule: ["unused-fragment"],
  PossibleFragmentSpreadsRule: ["impossible-spread"],
  NoFragmentCyclesRule: ["fragment-cycle"],
  UniqueVariableNamesRule: ["duplicate-variable"],
  NoUndefinedVariablesRule: ["undefined-variable"],
  NoUnusedVariablesRule: ["unused-variable"],
  KnownDirectivesRule: ["unknown-directive", "misplaced-directive", /may not be used/],
  UniqueDirectivesPerLocationRule: ["duplicate-directive"],
  KnownArgumentNamesRule: ["unknown-argument"],
  UniqueArgumentNamesRule: ["duplicate-argument"],
  ValuesOfCorrectTypeRule: ["invalid-value"],
  ProvidedRequiredArgumentsRule: ["missing-argument"],
  VariablesInAllowedPositionRule: ["variable-type-mismatch"],
  OverlappingFieldsCanBeMergedRule: ["conflicting-fields"],
  UniqueInputFieldNamesRule: ["duplicate-input-field"],
  NoDeprecatedCustomRule: ["deprecated"],
};

/** The depth of introspection is a server's defence, and no rule of the specification. */
const RULES = [...specifiedRules.filter(({ name }) => name !== "MaxIntrospectionDepthRule"), NoDeprecatedCustomRule];

const operationsOf = (ast) => ast.definitions.filter(({ kind }) => kind === "OperationDefinition");

/** The deliberate differences: the codes that only one side reports (either, without `only`), and when. */
const DIFFERENCES = [
  {
    reason: "graphql 16 finds a missing root type only when it executes",
    only: "ours",
    codes: ["unknown-operation-type"],
    when: ({ ast, schema }) => operationsOf(ast).some(({ operation }) => !schema.getRootType(operation)),
  },
  {
    reason: "a document without an operation is never sent alone, and other documents may use its fragments",
    only: "stock",
    codes: ["unused-fragment", "executable-definitions"],
    when: ({ ast }) => operationsOf(ast).length === 0,
  },
  {
    reason: "a fragment that was not found may be the one that uses the variable",
    only: "stock",
    codes: ["unused-variable"],
    when: ({ ours }) => ours.has("unknown-fragment"),
  },
  {
    reason: "an empty template is not yet a mistake",
    only: "stock",
    codes: ["syntax"],
    when: ({ text }) => text === "",
  },
  {
    reason: "a variable of an output type is reported where it is declared, and not again at each use",
    only: "stock",
    codes: ["variable-type-mismatch"],
    when: ({ ours }) => ours.has("variable-not-input-type"),
  },
  {
    reason: "of two fragments with one name, we follow the first and graphql-js the last",
    codes: [
      "impossible-spread",
      "conflicting-fields",
      "unused-fragment",
      "unused-variable",
      "undefined-variable",
      "subscription-root-field",
    ],
    when: ({ ours }) => ours.has("duplicate-fragment"),
  },
  {
    reason: "a fragment that only its own cycle spreads is reported for the cycle",
    only: "stock",
    codes: ["unused-fragment"],
    when: ({ ours }) => ours.has("fragment-cycle"),
  },
  {
    reason: "a type definition beside an operation is refused whole, so its directives are not checked",
    only: "stock",
    codes: ["misplaced-directive", "unknown-directive", "missing-argument", "unknown-argument", "invalid-value"],
    when: ({ text }) => /^type Extra[^}]*@/m.test(text),
  },
  {
    reason:
      "graphql 16 evaluates @skip and @include at a subscription's root, or throws on them; the specification forbids them",
    only: "ours",
    codes: ["subscription-root-field"],
    when: ({ text, threw }) => threw.size > 0 || /@(?:skip|include)/.test(text),
  },
];

function parsed(text) {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    return undefined;
  }
}

/** The codes that stock `validate` gives, and those whose rule threw instead of answering. */
function stockVerdict(schema, text) {
  const [stock, threw] = [new Set(), new Set()];
  const ast = parsed(text);
  if (!ast) return { stock: stock.add("syntax"), threw };
  const recording = RULES.map((rule) => (context) => {
    const [code, other, pattern] = CODES[rule.name];
    const own = Object.create(context);
    own.reportError = ({ message }) => stock.add(pattern?.test(message) ? other : code);
    const visitor = rule(own);
    if (code !== "subscription-root-field") return visitor;
    return {
      OperationDefinition(node) {
        try {
          visitor.OperationDefinition(node);
        } catch (error) {
          if (!(error instanceof GraphQLError)) throw error;
          threw.add(code);
        }
      },
    };
  });
  validate(schema, ast, recording);
  return { ast, stock, threw };
}

async function comparer(sdl) {
  const schema = buildSchema(sdl);
  const file = (await fixture({ "schema.graphql": sdl, "a.ts": ts("{ __typename }") })).file("a.ts");
  return (text) => {
    const ours = new Set(diagnoseDocument(file.withText(ts(text)).documents[0]).map(({ code }) => code));
    return { text, schema, ours, ...stockVerdict(schema, text) };
  };
}

test("the documents are valid before they are altered", async () => {
  const compare = await comparer(SCHEMA + MUTATION);
  for (const { text, ours, stock } of DOCUMENTS.map(compare)) expect([...ours, ...stock], text).toEqual([]);
});

test("altered documents get the codes that graphql-js's rules give", async () => {
  const [full, readOnly] = [await comparer(SCHEMA + MUTATION), await comparer(SCHEMA)];
  const { pick, some } = dice(11);
  const [agreed, explained, unexplained] = [new Set(), new Set(), []];
  let valid = 0;
  const kinds = () => some(1, 3, () => pick(Object.keys(ALTERATIONS)));
  const texts = Array.from({ length: RUNS }, () => altered(pick(DOCUMENTS), kinds(), pick));
  for (const result of [...texts.map((text, run) => (run % 10 === 0 ? readOnly : full)(text)), ...RARE.map(full)]) {
    const { ours, stock, text } = result;
    if (ours.size + stock.size === 0) valid++;
    // graphql-js stops at a syntax error, while we go on to check the other definitions.
    for (const code of stock.has("syntax") ? stock : new Set([...ours, ...stock])) {
      const only = ours.has(code) === stock.has(code) ? undefined : ours.has(code) ? "ours" : "stock";
      const difference = DIFFERENCES.find(
        (each) => (each.only ?? only) === only && each.codes.includes(code) && each.when(result),
      );
      if (!only) agreed.add(code);
      else if (difference) explained.add(difference.reason);
      else unexplained.push(`only ${only}: ${code} in ${text.replace(/\s+/g, " ")}`);
    }
  }
  expect(unexplained).toEqual([]);
  const codes = Object.values(CODES).flatMap((each) => each.slice(0, 2));
  expect([...agreed].sort()).toEqual([...codes, "syntax"].sort());
  expect([...explained].sort()).toEqual(DIFFERENCES.map(({ reason }) => reason).sort());
  expect(valid).toBeGreaterThan(RUNS / 50);
});

test.each([1, 3])(
  "each spread on a cycle that graphql-js finds is on one that we report, in %i files",
  async (count) => {
    const { pick, some } = dice(5);
    const names = [..."ABCDEF"];
    const schema = buildSchema(SCHEMA);
    const steps = (cycle) => cycle.map((name, index) => `${name}>${cycle[(index + 1) % cycle.length]}`);
    let several = 0;
    for (let run = 0; run < 40; run++) {
      const spreads = names.map(() => [...new Set(some(0, 3, () => pick(names)))]);
      const texts = names.map((name, at) => `fragment ${name} on Book { id ${spreads[at].map((to) => `...${to}`)} }`);
      const files = Array.from({ length: count }, (_, file) => [
        `f${file}.graphql`,
        texts.filter((_, at) => at % count === file).join("\n"),
      ]);
      const f = await fixture({ "schema.graphql": SCHEMA, ...Object.fromEntries(files) });
      const stepsIn = ({ message }) => steps(message.match(/(?<=")\w(?=")/g));
      const ours = files.flatMap(([path]) => f.diagnostics(path)).flatMap(stepsIn);
      const stock = validate(schema, parse(texts.join("\n")), [NoFragmentCyclesRule]);
      const written = names.flatMap((name, at) => spreads[at].map((to) => `${name}>${to}`));
      expect(ours, texts.join(" ")).toEqual(expect.arrayContaining(stock.flatMap(stepsIn)));
      expect(written).toEqual(expect.arrayContaining(ours));
      if (stock.length > 1) several++;
    }
    expect(several).toBeGreaterThan(10);
  },
);
