import { describeMissing } from "../../analysis/schema-status";
import type { Span } from "../../base/span";
import { type FileProblem, labelOf } from "../../schema/store";
import type { Workspace } from "../../workspace/workspace";
import { type Code, type Diagnostic, SEVERITIES } from "./diagnostic";
import { readingProblems } from "./reading";
import { idleSettings, spanOfWord } from "./settings";

const SCHEMA_CODES: Record<FileProblem["kind"], Code> = {
  syntax: "syntax",
  unreadable: "schema-unreadable",
  fault: "schema-invalid",
};
const START: Span = { start: 0, end: 0 };

const cache = new WeakMap<Workspace, { revision: string; byPath: Map<string, Diagnostic[]> }>();

/** Problems with configuration, schemas and reading, by the file that they are shown in. */
export function setUpDiagnostics(workspace: Workspace): Map<string, Diagnostic[]> {
  const cached = cache.get(workspace);
  if (cached?.revision === revisionOf(workspace)) return cached.byPath;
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
  for (const project of workspace.projects) {
    const { config, store } = project;
    const { configFile } = config;
    if (!configFile) continue;
    const find = (word: string): Span | undefined => spanOfWord(workspace.textOf(configFile) ?? "", word);
    for (const source of store.missingSources) {
      const name = labelOf(source);
      const words = workspace.textOf(configFile)?.match(/[^\s"'`,[\]]+/g) ?? [];
      const written = words.filter((word) => word === name || word.endsWith(`/${name}`));
      const path = (written.length === 1 && written[0]) || name;
      add(configFile, plain("schema-missing", describeMissing(project, [source]), find(path)));
    }
    for (const { word, message } of idleSettings(workspace, config)) {
      add(configFile, { ...plain("configuration", message, find(word)), severity: "warning" });
    }
  }
  for (const { path, message, span } of readingProblems(workspace)) add(path, plain("unreadable", message, span));
  cache.set(workspace, { revision: revisionOf(workspace), byPath });
  return byPath;
}

/** Indexing reads files without moving the workspace's revision. */
function revisionOf({ revision, reader, codeWords }: Workspace): string {
  return `${revision} ${reader.revision} ${codeWords.isRead}`;
}

export function plain(code: Code, message: string, { start, end }: Span = START): Diagnostic {
  return { code, severity: SEVERITIES[code], message, start, end, related: [] };
}
