import {
  type CodeLens,
  CodeLensRefreshRequest,
  type Command,
  type Position,
  type ServerCapabilities,
} from "vscode-languageserver";
import { messageOf } from "../../base/errors";
import { type LensSite, lensSites } from "../../features/lenses";
import { findOperations } from "../../features/run/operations";
import type { InitializationOptions } from "../../protocol";
import type { Session } from "../session";

interface Target extends LensSite {
  /** The operation's label, which outlasts edits above it, or its position while it does not parse. */
  which: string | Position;
  offersVariables: boolean;
}

const EDIT_VARIABLES = "gqlens.editVariables";

/** Each gives the lens that it offers on an operation, or none. Its command is in commands.ts, or the client's own. */
const ACTIONS: ((uri: string, target: Target) => Command | undefined)[] = [
  (uri, { which }) => ({ title: "Run", command: "gqlens.runOperation", arguments: [uri, which] }),
  (uri, { which, offersVariables }) =>
    offersVariables ? { title: "Variables", command: EDIT_VARIABLES, arguments: [uri, which] } : undefined,
  (uri) => generation(uri, "Generate decoders", "gqlens.generateDecoders"),
  (uri) => generation(uri, "Generate as…", "gqlens.generateDecodersAs"),
];

export function codeLenses(session: Session): ServerCapabilities {
  const { ownCommands = [] }: InitializationOptions = session.params.initializationOptions ?? {};
  session.connection.onCodeLens(
    session.guard(({ textDocument: { uri } }): CodeLens[] => {
      const file = session.fileOf(uri);
      if (!file || session.settings.of(file.path).codeLens === false) return [];
      const sites = lensSites(file);
      const operations = sites.length > 0 ? findOperations(file) : [];
      return sites.flatMap((site) => {
        const range = session.locations.rangeOf(file.path, site);
        const found = operations.find(({ entry }) => entry.start <= site.start && site.start < entry.end);
        const offersVariables =
          ownCommands.includes(EDIT_VARIABLES) && Boolean(found?.node.variableDefinitions?.length);
        const target = { ...site, which: found?.entry.label ?? range.start, offersVariables };
        return ACTIONS.flatMap((action) => action(uri, target) ?? []).map((command) => ({ range, command }));
      });
    }),
  );
  return { codeLensProvider: { resolveProvider: false } };
}

export function refreshLenses({ connection, params, log }: Session): void {
  if (!params.capabilities.workspace?.codeLens?.refreshSupport) return;
  connection
    .sendRequest(CodeLensRefreshRequest.type)
    .catch((error) => log.warn(`The editor did not refresh its lenses: ${messageOf(error)}`));
}

/** An untitled file has no place for output. */
function generation(uri: string, title: string, command: string): Command | undefined {
  return uri.startsWith("untitled:") ? undefined : { title, command, arguments: [uri] };
}
