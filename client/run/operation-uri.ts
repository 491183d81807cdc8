import { type Tab, TabInputText, Uri, window } from "vscode";
import type { OperationId } from "../../server/protocol/run";

export const VARIABLES_SCHEME = "gqlens-variables";
export const RESULT_SCHEME = "gqlens-result";

/** An address says whose document it is, so that an editor restored after a reload still knows. */
export function variablesUri({ uri, label }: OperationId): Uri {
  return Uri.from({ scheme: VARIABLES_SCHEME, path: `/${label}.variables.jsonc`, query: hex(uri) });
}

/** The manifest gives this ending JSON's colours, without the JSON server, which would fetch a response's `$schema`. */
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

/** Survives any escaping and folding of case. */
function hex(uri: string): string {
  return Buffer.from(Uri.parse(uri).toString()).toString("hex");
}
