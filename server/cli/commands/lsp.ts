import type { Command, Input } from "../command";
import { overridesFrom } from "../overrides";

export const command: Command = {
  name: "lsp",
  operands: "",
  summary: "Run the language server, for any editor.",
  options: {
    stdio: { help: "talk over standard input and output (the default)" },
    "node-ipc": { help: "talk over Node's IPC channel" },
    clientProcessId: { value: "PID", help: "exit when this process does" },
  },
  async run(input: Input): Promise<undefined> {
    const { startServer } = await import("../../lsp/server");
    startServer({ overrides: overridesFrom(input), project: input.value("project") });
  },
};
