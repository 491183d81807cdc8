import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import { childPath, isAbsolute } from "../base/paths";
import type { Severity } from "../config/types";
import { withoutLinks } from "../lsp/plain-text";
import type { Entry } from "./report";

const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", info: "note", hint: "note" };
const BASE = "%SRCROOT%";

export interface Outcome {
  cwd: string;
  /** Why some documents could not be checked as they should. With none, the run counts as successful. */
  failure?: string;
}

/** SARIF 2.1.0, which code scanning services read. */
export function sarifOf(entries: readonly Entry[], { cwd, failure }: Outcome): string {
  const codes = [...new Set(entries.map(({ code }) => code))].sort();
  const results = entries.map(({ file, severity, code, message, range: { start, end } }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: LEVELS[severity],
    message: { text: withoutLinks(message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: isAbsolute(file)
            ? { uri: pathToFileURL(file).href }
            : { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: BASE },
          region: {
            startLine: start.line + 1,
            startColumn: start.character + 1,
            endLine: end.line + 1,
            endColumn: end.character + 1,
          },
        },
      },
    ],
  }));
  const run = {
    tool: { driver: { name: "gqlens", version, rules: codes.map((id) => ({ id })) } },
    invocations: [
      {
        executionSuccessful: failure === undefined,
        toolExecutionNotifications: failure === undefined ? [] : [{ level: "error", message: { text: failure } }],
      },
    ],
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(childPath(cwd, "")).href } },
    columnKind: "utf16CodeUnits",
    results,
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, null, 2)}\n`;
}
