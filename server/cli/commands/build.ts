import { UserError } from "../../base/errors";
import { buildOperation } from "../../features/build";
import { formatGraphql } from "../../features/format/prettier";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { printData } from "../terminal";

export const command: Command = {
  name: "build",
  operands: "ROOT.FIELD",
  summary: "Print an operation for a root field of the schema.",
  options: {
    depth: { value: "N", help: "levels of fields to select; 1 is the field's own scalars (default: a screenful)" },
    fields: { value: "a,b.c", repeats: true, help: "select only these; alias:name renames one" },
    name: { value: "NAME", help: "the operation's name (default: that of the field)" },
    alias: { value: "NAME", help: "an alias for the root field" },
    args: { value: "JSON", help: 'values of arguments, as in {"first": 5, "reviews.first": 2}' },
    inline: { help: "write the values into the text, not into variables" },
  },
  async run(input: Input): Promise<number> {
    const [field, ...others] = input.operands;
    if (!field || others.length > 0) throw new UserError('Name one root field, as in "gqlens build Query.books".');
    const context = new Context(input);
    await context.load({ index: false });
    const { project, schema } = context.soleProject();
    const depth = input.value("depth");
    const built = buildOperation(schema, {
      field,
      fields: input.flag("fields") ? input.values("fields").join(",") : undefined,
      name: input.value("name"),
      alias: input.value("alias"),
      depth: depth === undefined ? undefined : Number(depth),
      args: input.value("args"),
      inline: input.flag("inline"),
      scalars: project.config.options.scalars,
      listsAll: input.flag("verbose"),
    });
    printData(await formatGraphql(built.text));
    if (built.variables !== "{}") context.terminal.say(`Variables:\n${built.variables}`);
    for (const note of built.notes) context.terminal.say(note);
    return EXIT.ok;
  },
};
