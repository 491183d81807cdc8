// Which documents take in a given one. Links lead only the other way.
import { remember } from "../../base/remember";
import type { GqlDocument } from "../../workspace/model";
import { perRevision } from "../../workspace/per-revision";
import type { Workspace } from "../../workspace/workspace";
import { keptUp } from "./kept-up";

/** For each file, at least those that draw on it. */
const drawers = keptUp<Map<string, Set<string>>>({
  start: () => new Map(),
  paths: (workspace) => workspace.indexedFiles.keys(),
  add(byPath, workspace, path, isEdit) {
    // An edit may also lead those that draw on the file somewhere else.
    for (const each of [path, ...((isEdit && byPath.get(path)) || [])])
      for (const target of drawnOnBy(workspace, each)) remember(byPath, target, () => new Set<string>()).add(each);
  },
});

const byPlace = perRevision(() => new Map<string, Map<number, GqlDocument[]>>());

export function drawnOnBy(workspace: Workspace, path: string): string[] {
  const file = workspace.indexedFiles.get(path);
  return file?.scan.templates.some(({ parts, listed }) => parts.length > 1 || listed.length > 0) ? file.drawsOn : [];
}

/** Those that interpolate or list it themselves. */
export function includersOf(workspace: Workspace, { file: { path }, template }: GqlDocument): GqlDocument[] {
  const byStart = remember(byPlace(workspace), path, () => {
    const found = new Map<number, GqlDocument[]>();
    for (const each of new Set([path, ...(drawers(workspace).get(path) ?? [])])) {
      for (const document of workspace.indexedFiles.get(each)?.documents ?? [])
        for (const link of document.links) if (link.path === path) remember(found, link.start, () => []).push(document);
    }
    return found;
  });
  return byStart.get(template.start) ?? [];
}
