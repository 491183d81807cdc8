import type { Project } from "../project";
import type { SourceFile } from "../source-file";
import { DIALECTS, type Dialect } from "./dialects";

const MARKERS = DIALECTS.flatMap((dialect) => dialect.declarationMarker ?? []);
const declared = new WeakMap<SourceFile, Map<Dialect, Set<string>>>();

/** Whether a file with no documents may still add to the client's schema. */
export function mayDeclareNames(text: string): boolean {
  return MARKERS.some((marker) => text.includes(marker));
}

/**
 * Whether the project's code adds a type, or a field of it, that only the client knows. This is asked only about names
 * that the schema lacks, so nothing is indexed for it.
 */
export function isDeclaredLocally(
  project: Project,
  dialects: readonly Dialect[],
  type: string,
  field?: string,
): boolean {
  const declaring = dialects.filter((dialect) => dialect.declarations);
  const name = field === undefined ? type : `${type}.${field}`;
  for (const file of declaring.length > 0 ? project.files.values() : []) {
    if (project.store.files.has(file.path)) continue;
    if (declaring.some((dialect) => namesIn(file, dialect).has(name))) return true;
  }
  return false;
}

function namesIn(file: SourceFile, dialect: Dialect): Set<string> {
  const byDialect = declared.get(file) ?? new Map<Dialect, Set<string>>();
  let names = byDialect.get(dialect);
  if (!names) {
    const { declarations = [], declarationMarker } = dialect;
    const texts = declarationMarker
      ? [file.text]
      : file.scan.templates.map(({ start, end }) => file.text.slice(start, end));
    const matches = declarations.flatMap((pattern) => texts.flatMap((text) => [...text.matchAll(pattern)]));
    names = new Set(matches.map(({ groups }) => [groups?.type, groups?.field].filter(Boolean).join(".")));
    declared.set(file, byDialect.set(dialect, names));
  }
  return names;
}
