import { type Tab, TabInputText, Uri, window } from "vscode";
import type { OperationId } from "../../server/protocol/run";

export const VARIABLES_SCHEME = "gqlens-variables";
export const RESULT_SCHEME = "gqlens-result";

/** These URIs contain the operation that they belong to, so that a tab restored after a reload still works. */
export function variablesUri({ uri, label }: OperationId): Uri {
  return Uri.from({ scheme: VARIABLES_SCHEME, path: `/${label}.variables.jsonc`, query: hex(uri) });
}

/** package.json maps this file ending to JSON Lines. As JSON, VS Code would fetch any `$schema` in a response. */
export function resultUri({ uri, label }: OperationId): Uri {
  return Uri.from({ scheme: RESULT_SCHEME, path: `/${label}.gqlens-result`, query: hex(uri) });
}

export function operationOf(uri: Uri): OperationId | undefined {
  if (uri.scheme !== VARIABLES_SCHEME && uri.scheme !== RESULT_SCHEME) return undefined;
  return {
    uri: Buffer.from(uri.query, "hex").toString(),
    label: uri.path.slice(1).replace(/\.(?:variables\.jsonc|gqlens-result)$/, ""),
  };
}

export function tabOf(uri: Uri): Tab | undefined {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.find(({ input }) => input instanceof TabInputText && input.uri.toString() === uri.toString());
}

/** This encoding is not changed when VS Code escapes a URI or lowers its case. */
function hex(uri: string): string {
  return Buffer.from(Uri.parse(uri).toString()).toString("hex");
}
