import { schemaToIntrospection, schemaToSdl } from "../../schema/export";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { printData } from "../terminal";

export const command: Command = {
  name: "schema",
  operands: "",
  summary: "Print the loaded schema.",
  options: { format: { choices: ["sdl", "json"], help: "SDL or an introspection result (default: sdl)" } },
  async run(input: Input): Promise<number> {
    const context = new Context(input);
    await context.load({ index: false });
    const { schema } = context.soleProject();
    const isJson = input.value("format") === "json";
    printData(isJson ? `${JSON.stringify(schemaToIntrospection(schema), null, 2)}\n` : schemaToSdl(schema));
    return EXIT.ok;
  },
};
