import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Edit } from "../base/span";
import type { Locations } from "./locations";

export function toTextEdit(locations: Locations, edit: Edit): TextEdit {
  return { range: locations.rangeOf(edit.path, edit), newText: edit.text };
}

/** It fails, and overwrites nothing, if the file has come to exist. */
export function toFileCreation(uri: string, newText: string): WorkspaceEdit {
  const start = { line: 0, character: 0 };
  const edits = [{ range: { start, end: start }, newText }];
  return {
    documentChanges: [
      { kind: "create", uri },
      { textDocument: { uri, version: null }, edits },
    ],
  };
}

export function toWorkspaceEdit(locations: Locations, edits: readonly Edit[]): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const edit of edits) {
    const uri = locations.uriOf(edit.path);
    changes[uri] ??= [];
    changes[uri].push(toTextEdit(locations, edit));
  }
  return { changes };
}

/** With `hasVersions`, an editor refuses it once the user has typed on, where it would otherwise land out of place. */
export function toVersionedEdit(locations: Locations, edits: readonly Edit[], hasVersions: boolean): WorkspaceEdit {
  if (!hasVersions) return toWorkspaceEdit(locations, edits);
  const documentChanges = [...new Set(edits.map(({ path }) => path))].map((path) => ({
    textDocument: { uri: locations.uriOf(path), version: locations.open.get(path)?.version ?? null },
    edits: edits.filter((edit) => edit.path === path).map((edit) => toTextEdit(locations, edit)),
  }));
  return { documentChanges };
}
