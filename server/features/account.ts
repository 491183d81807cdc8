import { type Coverage, schemaName, schemaOrigin } from "../analysis/coverage";
import { count } from "../base/naming";
import { remember } from "../base/remember";
import type { Project } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";

export interface AccountOptions {
  show(path: string): string;
  /** Names every schema and file, however many. */
  isFull?: boolean;
}

const MOST_FILES = 3;
const WIDEST_LIST = 120;
const MOST_PROJECTS = 12;
const HEADINGS = { syntax: "Syntax only", none: "Not checked", skipped: "Skipped" } as const;

/** A few lines on some files: which schema checked how many documents, and why the others were not checked in full. */
export function accountFor(workspace: Workspace, coverage: readonly Coverage[], options: AccountOptions): string[] {
  const byProject = new Map<Project, Coverage[]>();
  for (const each of coverage) if (each.level === "full") remember(byProject, each.project, () => []).push(each);
  const schemas = [...byProject].map(([{ config }, own]) => {
    const name = config.name === "default" || config.guess ? "" : `project ${config.name}, `;
    return `Schema ${schemaName(workspace, config)} (${name}${schemaOrigin(workspace, config)}): ${tally(own)}.`;
  });
  const shown = options.isFull || schemas.length <= MOST_PROJECTS ? schemas : schemas.slice(0, MOST_PROJECTS - 1);
  const rest =
    shown === schemas ? [] : [`And ${schemas.length - shown.length} more schemas: run "gqlens explain" to see all.`];
  const gaps = (["syntax", "none", "skipped"] as const).flatMap((level) => {
    const byReason = new Map<string, Coverage[]>();
    for (const each of coverage) if (each.level === level) remember(byReason, each.reason, () => []).push(each);
    return [...byReason].map(([reason, group]) => describeGap(HEADINGS[level], reason, group, options));
  });
  return [...shown, ...rest, ...gaps];
}

/** "3 documents in 2 files". */
export function tally(coverage: readonly Coverage[]): string {
  const documents = documentsIn(coverage);
  const files = count(pathsIn(coverage).length, "file");
  return documents === 0 && coverage.length > 0
    ? count(coverage.length, "unread path")
    : `${count(documents, "document")} in ${files}`;
}

export function documentsIn(coverage: readonly Coverage[]): number {
  return coverage.reduce((sum, { documents }) => sum + documents, 0);
}

/** "3 documents in 2 files (a.ts, b.ts)". */
export function listing(coverage: readonly Coverage[], show: AccountOptions["show"]): string {
  const paths = pathsIn(coverage).map(show);
  // Deep paths would bury the remedy, which follows on the same line.
  const shown = paths.filter(
    (_, index) => index === 0 || (index < MOST_FILES && paths.slice(0, index + 1).join().length < WIDEST_LIST),
  );
  const more = paths.length > shown.length ? ` and ${paths.length - shown.length} more` : "";
  return `${tally(coverage)} (${shown.join(", ")}${more})`;
}

function describeGap(heading: string, reason: string, group: Coverage[], { show, isFull }: AccountOptions): string {
  if (!isFull) return `${heading}: ${listing(group, show)}: ${reason}`;
  return [`${heading}: ${tally(group)}: ${reason}`, ...pathsIn(group).map(show)].join("\n  ");
}

function pathsIn(coverage: readonly Coverage[]): string[] {
  return [...new Set(coverage.map(({ path }) => path))];
}
