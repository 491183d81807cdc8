import { languageOf } from "../hosts";
import type { Workspace } from "../workspace/workspace";

/** Every listed file that may hold JavaScript, also those with no GraphQL, which the index leaves out. Reads the disk. */
export function* scriptTexts(workspace: Workspace): Generator<{ path: string; text: string }> {
  for (const path of new Set([...workspace.layout.files, ...workspace.indexedFiles.keys()])) {
    const id = languageOf(path)?.id;
    const text = id && id !== "graphql" && id !== "julia" ? workspace.textOf(path) : undefined;
    if (text) yield { path, text };
  }
}

/** Whether a specifier or a path names a module that gqlens writes for one source. */
export function isOutputModule(specifier: string): boolean {
  return /\.(?:decoders|documents|zod)(?:\.[cm]?[jt]s)?$/.test(specifier);
}
