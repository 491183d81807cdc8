import { expect, test } from "vitest";
import { fixture } from "../../support/fixture";
import { ACCEPTED_STRINGS, FAILING_CALLS, REFUSED_STRINGS, SCHEMA, WORKING_CALLS } from "./library-cases";

const SHARED = 'const SHARED = @gql_str("fragment Shared on Book { id }", false)';

async function check(code, head = "using GraphQLClient") {
  const text = `${head}\n${SHARED}\n${code}\n`;
  const { diagnostics } = await fixture({ "schema.graphql": SCHEMA, "a.jl": text });
  return diagnostics("a.jl").map((each) => ({ ...each, text: text.slice(each.start, each.end) }));
}

test.each([...FAILING_CALLS, ...REFUSED_STRINGS])("fails in the library: %s", async (code, text) => {
  expect(await check(code)).toMatchObject([{ text, severity: "error" }]);
});

test.each([...WORKING_CALLS, ...ACCEPTED_STRINGS])("works in the library: %s", async (code) => {
  expect(await check(code)).toEqual([]);
});
