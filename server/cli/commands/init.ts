import { normalizePath, relativePath } from "../../base/paths";
import { discoverProjects } from "../../config/discover";
import { planInit } from "../../features/init";
import { createPlatform } from "../../platform";
import { isRelevant, Tree } from "../../workspace/tree";
import { type Command, EXIT, type Input } from "../command";
import { overridesFrom } from "../overrides";
import { Terminal } from "../terminal";

export const command: Command = {
  name: "init",
  operands: "",
  summary: "Write a .graphqlrc.yml from what is detected in the current folder.",
  options: {},
  async run(input: Input): Promise<number> {
    const terminal = new Terminal(input.flag("verbose"));
    const platform = createPlatform({ log: terminal });
    const folder = normalizePath(process.cwd());
    const { files } = new Tree(platform).list(folder, isRelevant);
    const discovery = await discoverProjects(
      { folder, files, overrides: overridesFrom(input), trusted: true },
      platform,
    );
    const { path, text, variables } = planInit(discovery, folder, platform.disk);
    platform.disk.writeText(path, text);
    terminal.say(`Wrote ${relativePath(folder, path)}. Run "gqlens check" to try it.`);
    if (variables.length > 0) terminal.say(`Set these first, in the environment or in .env: ${variables.join(", ")}.`);
    return EXIT.ok;
  },
};
