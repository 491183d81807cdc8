import { STORED_HEADERS_REQUEST } from "../server/protocol";
import { RUN_UPDATE_REQUEST } from "../server/protocol/run";

/** These messages may carry tokens, passwords in settings or configuration files, or a run's variables and results. */
const PRIVATE_METHODS = [
  STORED_HEADERS_REQUEST,
  RUN_UPDATE_REQUEST,
  "gqlens/run",
  "gqlens/planRun",
  "gqlens/checkVariables",
  "gqlens/completeVariables",
  "gqlens/hoverVariables",
  "workspace/configuration",
  "workspace/didChangeConfiguration",
  "textDocument/didOpen",
  "textDocument/didChange",
];
const HIDDEN = "[hidden]";

/** An entry of the LSP trace, in its text or JSON format, without the bodies that may hold a secret. */
export function redactTrace(entry: string): string {
  const shown = entry.startsWith("{") ? redactJson(entry) : redactText(entry);
  // A weak password in an address could be guessed from the address's hash.
  return shown.replace(/("key": ?")[\da-f]{64}/g, `$1${HIDDEN}`);
}

function redactText(entry: string): string {
  const [heading = "", body] = entry.split("\n", 2);
  const method = /'([^' ]+)/.exec(heading)?.[1] ?? "";
  return body !== undefined && PRIVATE_METHODS.includes(method) ? `${heading}\n${HIDDEN}` : entry;
}

function redactJson(entry: string): string {
  const record: { type?: string; message?: { method?: string } } = JSON.parse(entry);
  const { type, message } = record;
  // In this format a response does not name its request, so all of ours are hidden.
  if (type === "send-response") return JSON.stringify({ ...record, message: { ...message, result: HIDDEN } });
  if (!PRIVATE_METHODS.includes(message?.method ?? "")) return entry;
  return JSON.stringify({ ...record, message: { ...message, params: HIDDEN } });
}
