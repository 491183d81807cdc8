import { relativePath } from "../../base/paths";
import type { Span } from "../../base/span";
import type { FileProblem } from "../../schema/store";
import type { Workspace } from "../../workspace/workspace";
import { type Code, type Diagnostic, SEVERITIES } from "./diagnostic";
import { idleSettings, spanOfWord } from "./settings";

const SCHEMA_CODES: Record<FileProblem["kind"], Code> = {
  syntax: "syntax",
  unreadable: "schema-unreadable",
  fault: "schema-invalid",
};
const START: Span = { start: 0, end: 0 };

const cache = new WeakMap<Workspace, { revision: number; byPath: Map<string, Diagnostic[]> }>();

/** Problems with configuration and schemas, by the file that they are shown in. */
export function setUpDiagnostics(workspace: Workspace): Map<string, Diagnostic[]> {
  const cached = cache.get(workspace);
  if (cached?.revision === workspace.revision) return cached.byPath;
  const byPath = new Map<string, Diagnostic[]>();
  const add = (path: string, diagnostic: Diagnostic): void => {
    if (!byPath.get(path)?.push(diagnostic)) byPath.set(path, [diagnostic]);
  };
  for (const { file, span, message, severity } of workspace.layout.problems) {
    add(file, { ...plain("configuration", message, span ?? START), severity });
  }
  for (const store of workspace.schemaStores) {
    for (const { path, kind, message, span } of store.problems()) {
      add(path, plain(SCHEMA_CODES[kind], kind === "syntax" ? `Syntax error: ${message}` : message, span));
    }
  }
  for (const { config, store } of workspace.projects) {
    const { configFile } = config;
    if (!configFile) continue;
    const find = (word: string): Span | undefined => spanOfWord(workspace.textOf(configFile) ?? "", word);
    for (const name of store.missing) {
      // The store knows a file by its last name alone, which says little where the folder is what is wrong.
      const words = workspace.textOf(configFile)?.match(/[^\s"'`,[\]]+/g) ?? [];
      const written = words.filter((word) => word === name || word.endsWith(`/${name}`));
      const path = (written.length === 1 && written[0]) || name;
      const message = `The schema ${path} was not found. Create it, or correct the path.`;
      add(configFile, plain("schema-missing", message, find(path)));
    }
    for (const { word, message } of idleSettings(workspace, config)) {
      add(configFile, { ...plain("configuration", message, find(word)), severity: "warning" });
    }
  }
  cache.set(workspace, { revision: workspace.revision, byPath });
  return byPath;
}

/** Why a file is in no project, and what to do about it. */
export function whyUnowned(workspace: Workspace, path: string): string {
  const config = workspace.nearestProject(path)?.config;
  if (!config) return "it lies outside the workspace's folders. Add its folder to the workspace.";
  if (config.typesFile && config.documents.has(path))
    return `${config.origin} has several schemas, and this file's tag does not come from exactly one of them. Import one schema's graphql function.`;
  return `the "documents", "include" or "exclude" patterns in ${config.origin} leave out ${relativePath(config.root, path)}. Add it there.`;
}

export function plain(code: Code, message: string, { start, end }: Span = START): Diagnostic {
  return { code, severity: SEVERITIES[code], message, start, end, related: [] };
}
