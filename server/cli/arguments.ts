import { parseArgs } from "node:util";
import { messageOf, UserError } from "../base/errors";
import type { Command, Input, Option } from "./command";

const COMMON: Record<string, Option> = {
  schema: { value: "FILE_OR_URL", repeats: true, help: "use this schema instead of the configured one" },
  header: { value: "'Name: value'", repeats: true, help: "send this header to the endpoint" },
  project: { value: "NAME", help: "work on this project alone" },
  verbose: { help: "log what gqlens does" },
  help: { help: "show this help" },
};

export function parseCommandLine(command: Command, args: string[]): Input {
  const options = Object.entries({ ...command.options, ...COMMON });
  const { values, positionals } = parseOrExplain(command, args, options);
  const all = (name: string): string[] => [values[name] ?? []].flat().map(String);
  for (const [name, { choices }] of options) {
    const wrong = all(name).find((value) => choices && !choices.includes(value));
    if (wrong !== undefined) throw new UserError(`--${name} takes ${choices?.join(", ")}, not "${wrong}".`);
  }
  if (!command.operands && positionals.length > 0) {
    throw new UserError(`"gqlens ${command.name}" takes only options. See "gqlens ${command.name} --help".`);
  }
  return {
    operands: positionals,
    flag: (name) => all(name).length > 0,
    value: (name) => all(name).at(-1),
    values: all,
  };
}

export function overview(commands: Command[]): string {
  const rows = commands.map(({ name, summary }): [string, string] => [name, summary]);
  const status = "Exit status: 0 no errors, 1 errors found, 2 could not run.";
  return `Usage: gqlens COMMAND [OPTIONS]\n\n${table(rows)}\nOptions of every command:\n${optionTable(COMMON)}\n${status}\n`;
}

export function helpFor({ name, operands, summary, options }: Command): string {
  const usage = ["gqlens", name, operands, "[OPTIONS]"].filter(Boolean).join(" ");
  return `Usage: ${usage}\n\n${summary}\n\n${optionTable({ ...options, ...COMMON })}`;
}

function parseOrExplain(
  command: Command,
  args: string[],
  options: [string, Option][],
): { values: Record<string, unknown>; positionals: string[] } {
  const specification = options.map(([name, { value, choices }]) => [
    name,
    { type: value || choices ? "string" : "boolean", multiple: true, ...(name === "help" && { short: "h" }) },
  ]);
  try {
    return parseArgs({ args, options: Object.fromEntries(specification), allowPositionals: true });
  } catch (error) {
    const cause = messageOf(error)
      .replace(/\.? To specify a positional.*/s, "")
      .replace(/\.$/, "");
    throw new UserError(`${cause}. See "gqlens ${command.name} --help".`);
  }
}

function optionTable(options: Record<string, Option>): string {
  return table(
    Object.entries(options).map(([name, { value, choices, repeats, help }]) => [
      `--${name} ${choices?.join("|") ?? value ?? ""}`,
      repeats ? `${help} (may be repeated)` : help,
    ]),
  );
}

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}
