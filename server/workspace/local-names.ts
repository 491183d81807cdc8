import { Kind } from "graphql";
import { DIALECTS, type Dialect } from "../syntax/dialects";
import type { Project, SourceFile } from "./model";

const MARKER = new RegExp(DIALECTS.flatMap((dialect) => dialect.declarationMarkers ?? []).join("|"));

/** Whether a file with no documents may still add to the client's schema. */
export function mayDeclareNames(text: string): boolean {
  return MARKER.test(text);
}

/**
 * Whether the project's code adds a type, or a field of it, that only the client knows. This is asked only about names
 * that the schema lacks, so the index for it is built on first use.
 */
export function isDeclaredLocally(
  project: Project,
  dialects: readonly Dialect[],
  type: string,
  field?: string,
): boolean {
  const name = field === undefined ? type : `${type}.${field}`;
  const declares = (dialect: Dialect): boolean =>
    [...project.filesByName(dialect, (file) => namesIn(file, dialect), name)].some(
      ({ path }) => !project.store.files.has(path),
    );
  return dialects.some((dialect) => dialect.declarations && declares(dialect));
}

/** The fields that the project's local SDL adds to a type. Undefined where it does not extend that type. */
export function localFieldsOf(type: string, { project, host }: SourceFile): string[] | undefined {
  const extensions = (project?.config.localSchema ?? [])
    .flatMap((path) => host.file(path)?.documents ?? [])
    .flatMap((document) => document.ast.definitions)
    .filter((node) => node.kind === Kind.OBJECT_TYPE_EXTENSION || node.kind === Kind.INTERFACE_TYPE_EXTENSION)
    .filter((node) => node.name.value === type);
  if (extensions.length === 0) return undefined;
  return extensions.flatMap((node) => node.fields ?? []).map((field) => field.name.value);
}

function namesIn(file: SourceFile, { declarations = [], declarationMarkers }: Dialect): string[] {
  const texts = declarationMarkers
    ? [file.text]
    : file.scan.templates.map(({ start, end }) => file.text.slice(start, end));
  const found = declarations.flatMap((pattern) =>
    texts.flatMap((text) => (text.search(pattern) < 0 ? [] : [...text.matchAll(pattern)])),
  );
  return found.map(({ groups }) => [groups?.type, groups?.field].filter(Boolean).join("."));
}
