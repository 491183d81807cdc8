import { DocumentHighlightKind, type ServerCapabilities } from "vscode-languageserver";
import { toWorkspaceEdit } from "../edits";
import type { Session } from "../session";
import { atCursor } from "./cursor";
import { documentationRequests } from "./documentation";
import { structureRequests } from "./structure";

export function navigationRequests(session: Session): ServerCapabilities {
  const { connection, locations, workspace } = session;
  connection.onDefinition(
    atCursor(
      session,
      ["schema", "spreads"],
      () => import("../../features/definition"),
      ({ definitionsAt }, file, offset) =>
        orNull(definitionsAt(session, file, offset).map((place) => locations.locationOf(place.path, place))),
    ),
  );
  connection.onReferences(
    atCursor(
      session,
      ["schema", "index"],
      () => import("../../features/references"),
      ({ referencesAt }, file, offset, { context }) =>
        orNull(
          referencesAt(session, file, offset)
            .filter(({ isDeclaration }) => !isDeclaration || context?.includeDeclaration !== false)
            .map((place) => locations.locationOf(place.path, place)),
        ),
    ),
  );
  connection.onDocumentHighlight(
    atCursor(
      session,
      [],
      () => import("../../features/references"),
      ({ highlightsAt }, file, offset) =>
        orNull(
          highlightsAt(session, file, offset).map((place) => ({
            range: locations.rangeOf(file.path, place),
            kind: place.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
          })),
        ),
    ),
  );
  connection.onPrepareRename(
    atCursor(
      session,
      [],
      () => import("../../features/rename"),
      ({ prepareRename }, file, offset) => {
        const found = prepareRename(file, offset);
        return found ? { range: locations.rangeOf(file.path, found), placeholder: found.name } : null;
      },
    ),
  );
  connection.onRenameRequest(
    atCursor(
      session,
      ["index"],
      () => import("../../features/rename"),
      ({ rename }, file, offset, { newName }) => {
        const edits = rename(workspace, file, offset, newName);
        return edits ? toWorkspaceEdit(locations, edits) : null;
      },
    ),
  );
  return {
    ...documentationRequests(session),
    ...structureRequests(session),
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: session.params.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

function orNull<Item>(items: Item[]): Item[] | null {
  return items.length > 0 ? items : null;
}
