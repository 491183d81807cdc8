import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { resolveDefinition } from "../../server/codegen/document/resolve";
import { printModule } from "../../server/codegen/targets/typescript/module";
import { UnitBuilder } from "../../server/codegen/unit";
import { OPTION_SETS } from "./cases";
import { dice, randomSchema, randomSource } from "./random";
import { CLIENT } from "./rig";

const MODULE = { language: "ts", readonly: false, header: "A test.", runtime: "./runtime.js", userModule: String };

/** The same name for other fields, or for fields that only the client answers. */
const rivalsOf = (fragment) =>
  [print(fragment).replace(/\}$/, "extra: __typename }"), print(fragment).replace("{", "@client {")].map(
    (text) => parse(text).definitions[0],
  );

test("a builder that remembers other files gives what a new one does, even where a name means another fragment", () => {
  const random = dice(1);
  let swaps = 0;
  for (const options of OPTION_SETS) {
    const { schema, operation } = randomSource(randomSchema(random), random);
    const first = new UnitBuilder(schema, options, CLIENT);
    for (const source of random.some(3, 3, operation)) {
      const { definitions } = parse(source);
      const fragments = definitions.filter(({ kind }) => kind === "FragmentDefinition");
      const choices = fragments.map((fragment) => [fragment, fragment, fragment, ...rivalsOf(fragment)]);
      for (let file = 0; file < 4; file++) {
        const meant = choices.map(random.pick);
        swaps += meant.filter((fragment) => !fragments.includes(fragment)).length;
        const lookup = (name) => meant.find((fragment) => fragment.name.value === name);
        const held = new Set(random.some(1, 3, () => random.pick(definitions)));
        const build = (builder) => {
          const units = [...held].map((each) =>
            builder.build(each.name.value, resolveDefinition(each, lookup, CLIENT)),
          );
          return { text: printModule(units, MODULE), shapes: JSON.stringify(units.map(({ data }) => data)) };
        };
        expect(build(first.next()), source).toEqual(build(new UnitBuilder(schema, options, CLIENT)));
      }
    }
  }
  expect(swaps).toBeGreaterThan(20);
});
