import { type CodeLens, CodeLensRefreshRequest, type Command, type ServerCapabilities } from "vscode-languageserver";
import { messageOf } from "../../base/errors";
import type { Span } from "../../base/span";
import { fragmentSites, generationSite, lensSites, usesOf } from "../../features/lenses";
import { findOperations } from "../../features/run/operations";
import type { InitializationOptions } from "../../protocol";
import { SHOW_USES_COMMAND } from "../../protocol/run";
import type { SourceFile } from "../../workspace/model";
import type { Session } from "../session";

/** LSP has no command that lists places. This name, with a file, a position and the places, is the custom among servers. */
const SHOW_REFERENCES = "editor.action.showReferences";
const PAUSE_MS = 300;

export function codeLenses(session: Session): ServerCapabilities {
  const answered = refreshOnChange(session);
  session.connection.onCodeLens(
    session.guard(({ textDocument: { uri } }): CodeLens[] => {
      const file = session.fileOf(uri);
      if (!file || session.settings.of(file.path).codeLens === false) return [];
      if (file.scan.templates.length + file.passedOver.length > 0) answered(file.path);
      return lensesOf(session, file, uri);
    }),
  );
  session.connection.onCodeLensResolve(
    session.guard(async (lens: CodeLens) => ({ ...lens, command: lens.command ?? (await countUses(session, lens)) })),
  );
  return { codeLensProvider: { resolveProvider: true } };
}

export function refreshLenses({ connection, params, log }: Session): void {
  if (!params.capabilities.workspace?.codeLens?.refreshSupport) return;
  connection
    .sendRequest(CodeLensRefreshRequest.type)
    .catch((error) => log.warn(`The editor did not refresh its lenses: ${messageOf(error)}`));
}

function lensesOf(session: Session, file: SourceFile, uri: string): CodeLens[] {
  const at = (site: Span): CodeLens => ({ range: session.locations.rangeOf(file.path, site) });
  const sites = lensSites(file);
  const operations = sites.length > 0 ? findOperations(file) : [];
  const runs = sites.map((site) => {
    const { range } = at(site);
    const found = operations.find(({ entry }) => entry.start <= site.start && site.start < entry.end);
    // A label outlasts edits above it, but an operation that does not parse has none.
    const which = found?.entry.label ?? range.start;
    return { range, command: { title: "Run", command: "gqlens.runOperation", arguments: [uri, which] } };
  });
  // Counted when the editor resolves them, so that Run does not wait for the index.
  const counts = fragmentSites(file).map((site) => ({ ...at(site), data: { uri, name: site.name } }));
  const site = generationSite(session.workspace, file);
  const generate = { title: "Generate decoders", command: "gqlens.generateDecoders", arguments: [uri] };
  return [...runs, ...counts, ...(site ? [{ ...at(site), command: generate }] : [])];
}

async function countUses(session: Session, { range, data }: CodeLens): Promise<Command> {
  await session.indexed();
  const { uri, name }: Record<string, unknown> = Object(data);
  const cursor = session.cursorAt({ textDocument: { uri: String(uri) }, position: range.start });
  const uses = cursor && usesOf(session.workspace, cursor.file, String(name), cursor.offset);
  // The fragment has moved since, and the editor is about to ask again.
  if (!uses) return { title: "… uses", command: "" };
  const { ownCommands = [] }: InitializationOptions = session.params.initializationOptions ?? {};
  // Our client carries out Run itself. VS Code's own command refuses plain JSON, so that client converts it first.
  const show = ownCommands.includes("gqlens.runOperation") ? SHOW_USES_COMMAND : SHOW_REFERENCES;
  return {
    title: uses.length === 1 ? "1 use" : `${uses.length} uses`,
    command: uses.length > 0 ? show : "",
    arguments: [uri, range.start, uses.map((use) => session.locations.locationOf(use.path, use))],
  };
}

/**
 * An editor asks for a file's lenses after an edit to it, but they also depend on other files and on the schema.
 * Returns what to call with each file whose lenses were given. The workspace has no event for a change, only a revision.
 */
function refreshOnChange(session: Session): (path: string) => void {
  const { workspace, params } = session;
  const givenAt = new Map<string, number>();
  let timer: NodeJS.Timeout | undefined;
  const watch = (): void => {
    const { revision } = workspace;
    timer = setTimeout(() => {
      timer = undefined;
      for (const path of givenAt.keys()) if (!workspace.isOpen(path)) givenAt.delete(path);
      const hasPaused = workspace.revision === revision;
      if (hasPaused && [...givenAt.values()].some((each) => each !== revision)) {
        givenAt.clear();
        refreshLenses(session);
      }
      if (givenAt.size > 0) watch();
    }, PAUSE_MS).unref();
  };
  return (path: string): void => {
    if (!params.capabilities.workspace?.codeLens?.refreshSupport) return;
    givenAt.set(path, workspace.revision);
    if (!timer) watch();
  };
}
