import { type CodeLens, CodeLensRefreshRequest, type Command, type ServerCapabilities } from "vscode-languageserver";
import { type LensSite, lensSites } from "../../features/lenses";
import { messageOf } from "../../project/errors";
import type { Session } from "../session";

/** Each gives the lens that it offers on an operation, or none. Its command must be in commands.ts. */
const ACTIONS: ((uri: string, site: LensSite) => Command | undefined)[] = [
  (uri) => generation(uri, "Generate decoders", "gqlens.generateDecoders"),
  (uri) => generation(uri, "Generate as…", "gqlens.generateDecodersAs"),
];

export function codeLenses(session: Session): ServerCapabilities {
  session.connection.onCodeLens(
    session.guard(({ textDocument: { uri } }): CodeLens[] => {
      const file = session.fileOf(uri);
      if (!file || session.settings.of(file.path).codeLens === false) return [];
      return lensSites(file).flatMap((site) => {
        const range = session.locations.rangeOf(file.path, site);
        return ACTIONS.flatMap((action) => action(uri, site) ?? []).map((command) => ({ range, command }));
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
