import { Uri, window } from "vscode";
import type { OperationId, RunEndpoint } from "../../server/protocol/run";
import { withoutLinks } from "../plain-text";
import { activeDocument } from "../selector";
import type { Server } from "../server";
import { operationOf } from "./operation-uri";

/**
 * The operation that a command is about. `target` is a source file, variables or a result, by default the active
 * editor's; `which` is a label or a position, by default the cursor's. Undefined if the user cancels.
 */
export async function chooseOperation(
  server: Server,
  target: unknown,
  which: unknown,
): Promise<OperationId | undefined> {
  const file = fileOf(target);
  const own = operationOf(file);
  if (own) return own;
  const uri = file.toString();
  if (typeof which === "string") return { uri, label: which };
  const cursor = activeDocument()?.uri.toString() === uri ? window.activeTextEditor?.selection.active : undefined;
  const at = isPosition(which) ? which : cursor;
  const position = at && { line: at.line, character: at.character };
  const choices = await server.request("gqlens/operations", { uri, position });
  const items = choices.map(({ label, kind, line }) => ({ label, description: `${kind}, line ${line + 1}` }));
  const options = { placeHolder: "Which operation?", matchOnDescription: true };
  const picked = items.length === 1 ? items[0] : await window.showQuickPick(items, options);
  return picked && { uri, label: picked.label };
}

export function fileOf(target: unknown): Uri {
  const uri = typeof target === "string" ? Uri.parse(target) : target;
  const file = uri instanceof Uri ? uri : window.activeTextEditor?.document.uri;
  if (!file) throw new Error("Open a source file that holds GraphQL first.");
  return file;
}

export async function confirmMutation(label: string, endpoint: RunEndpoint): Promise<boolean> {
  const question = withoutLinks(`Send the mutation ${label} to ${endpointLabel(endpoint)}?`);
  const detail = "It may change data there. It is sent once, and not repeated if it fails.";
  return (await window.showWarningMessage(question, { modal: true, detail }, "Send")) === "Send";
}

export function endpointLabel({ name, address }: RunEndpoint): string {
  return name === address ? name : `${name} (${address})`;
}

function isPosition(value: unknown): value is { line: number; character: number } {
  return typeof value === "object" && value !== null && "line" in value && "character" in value;
}
