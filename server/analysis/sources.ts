import { languageOf } from "../hosts";
import type { Workspace } from "../workspace/workspace";

/** Every listed file that may hold JavaScript, also those with no GraphQL, which the index leaves out. */
export function scriptPaths(workspace: Workspace): string[] {
  return [...new Set([...workspace.layout.files, ...workspace.indexedFiles.keys()])].filter(
    (path) => !["graphql", "julia", undefined].includes(languageOf(path)?.id),
  );
}

/** Their texts, which are read anew and not kept. */
export function* scriptTexts(workspace: Workspace): Generator<{ path: string; text: string }> {
  for (const path of scriptPaths(workspace)) {
    const text = workspace.textOf(path);
    if (text) yield { path, text };
  }
}

/** Whether a specifier or a path names a module that gqlens writes for one source. */
export function isOutputModule(specifier: string): boolean {
  return /\.(?:decoders|documents|zod)(?:\.[cm]?[jt]s)?$/.test(specifier);
}
