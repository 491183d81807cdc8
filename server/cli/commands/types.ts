import { UserError } from "../../base/errors";
import { count } from "../../base/naming";
import { FALLBACK_TARGET, TARGETS } from "../../codegen/targets";
import { generateTypes } from "../../features/schema-types";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { printData } from "../terminal";

const MAX_LISTED = 10;

export const command: Command = {
  name: "types",
  operands: "TYPE...",
  summary: "Print a type and a decoder for types of the schema.",
  options: {
    target: { choices: TARGETS.map(({ id }) => id), help: `what to print (default: ${FALLBACK_TARGET.id})` },
    depth: { value: "N", help: "levels of types to include; 1 is the named ones alone (default: all)" },
  },
  async run(input: Input): Promise<number> {
    if (input.operands.length === 0) throw new UserError('Name at least one type, as in "gqlens types Country".');
    const context = new Context(input);
    await context.load({ index: false });
    const depth = input.value("depth");
    const { text, omitted } = generateTypes(context.soleProject().project, {
      names: input.operands,
      target: input.value("target"),
      depth: depth === undefined ? undefined : Number(depth),
      from: context.cwd,
    });
    printData(text);
    if (omitted.length > 0) {
      const more = omitted.length > MAX_LISTED ? ", and more that the opening comment lists" : "";
      const listed = omitted.slice(0, MAX_LISTED).join(", ");
      context.terminal.say(`--depth ${depth} left out ${count(omitted.length, "field")}: ${listed}${more}.`);
    }
    return EXIT.ok;
  },
};
