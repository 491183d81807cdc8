import { planInit } from "../../features/init";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";

export const command: Command = {
  name: "init",
  operands: "",
  summary: "Write a .graphqlrc.yml from what is detected in the current folder.",
  options: {},
  async run(input: Input): Promise<number> {
    const context = new Context(input);
    const { workspace, terminal, cwd } = context;
    await context.load();
    const { path, text, variables, leftOut } = planInit(workspace, cwd);
    workspace.platform.disk.writeText(path, text);
    terminal.say(`Wrote ${context.show(path)}. Run "gqlens check" to try it.`);
    for (const line of leftOut) terminal.say(line);
    if (variables.length > 0) terminal.say(`Set these first, in the environment or in .env: ${variables.join(", ")}.`);
    return EXIT.ok;
  },
};
