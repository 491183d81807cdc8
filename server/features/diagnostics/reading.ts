import type { Span } from "../../base/span";
import type { Workspace } from "../../workspace/workspace";

export interface ReadingProblem {
  path: string;
  message: string;
  span?: Span;
}

const MISENCODED = "This file is not in a Unicode encoding, so some characters are misread. Save it as UTF-8.";

/** The folders and files that could not be read, or not faithfully. Schemas and configuration report their own. */
export function readingProblems(workspace: Workspace): ReadingProblem[] {
  const { layout, reader } = workspace;
  const isSchema = (path: string): boolean => workspace.schemaStores.some(({ files }) => files.has(path));
  const problems: ReadingProblem[] = [];
  for (const [path, reason] of layout.listed.unreadable)
    problems.push({ path, message: `Nothing in this folder is checked, as it cannot be read: ${reason}` });
  for (const path of reader.unreadable) {
    if (!isSchema(path) && workspace.projectOf(path))
      problems.push({ path, message: `This file is not checked. ${reader.refused.get(path)}` });
  }
  for (const [path, offset] of [...reader.misencoded]) {
    if (isSchema(path) || !holdsGraphql(workspace, path)) continue;
    const start = workspace.isOpen(path) ? placeInEditor(workspace.textOf(path) ?? "", offset) : offset;
    problems.push({ path, message: MISENCODED, span: { start, end: start + 1 } });
  }
  return problems;
}

function holdsGraphql(workspace: Workspace, path: string): boolean {
  if (!workspace.layout.files.has(path) && !workspace.isOpen(path)) return false;
  const file = workspace.file(path);
  return file !== undefined && !file.isGenerated && file.scan.templates.length + file.calls.length > 0;
}

/** The editor's text may have been edited, or decoded with the right code page. */
function placeInEditor(text: string, offset: number): number {
  if (text[offset] === "\uFFFD") return offset;
  return Math.max(0, text.includes("\uFFFD") ? text.indexOf("\uFFFD") : text.search(/\P{ASCII}/u));
}
