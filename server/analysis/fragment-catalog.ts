import { STAND_IN } from "../syntax/holes";
import { outline } from "../syntax/outline";
import { STRING_OR_COMMENT } from "../syntax/tokens";
import { linkedDocuments } from "../workspace/links";
import type { GqlDocument, SourceFile } from "../workspace/model";
import { textWithoutImports } from "../workspace/summary";

export interface CatalogEntry {
  name: string;
  /** Empty while it is not written. */
  typeName: string;
}

const CONDITION = /^\w+\s*(?:\((?:"(?:\\.|[^"\\])*"|[^)"])*\)\s*)?\bon\s+(\w+)/;
const STRINGS_AND_COMMENTS = new RegExp(STRING_OR_COMMENT, "g");
const cache = new WeakMap<SourceFile | GqlDocument, CatalogEntry[]>();

/** Every fragment that a document can spread, by name and nearest first, found without parsing any. */
export function fragmentsInReach(document: GqlDocument): Map<string, CatalogEntry> {
  const { file } = document;
  const found = new Map<string, CatalogEntry>();
  const add = (entries: CatalogEntry[]): void => {
    for (const entry of entries) if (!found.has(entry.name)) found.set(entry.name, entry);
  };
  for (const each of [...linkedDocuments(document), ...file.documents]) add(inDocument(each));
  for (const each of file.project?.files.values() ?? []) add(inFile(each));
  return found;
}

function inFile(file: SourceFile): CatalogEntry[] {
  let entries = cache.get(file);
  if (entries) return entries;
  if (file.isDynamic) return file.documents.flatMap(inDocument);
  const templates = file.summary.fragments.length > 0 ? file.scan.templates : [];
  entries = templates.flatMap((template) => inText(textWithoutImports(template, file.text) ?? ""));
  cache.set(file, entries);
  return entries;
}

function inDocument(document: GqlDocument): CatalogEntry[] {
  const entries = cache.get(document) ?? inText(document.text);
  cache.set(document, entries);
  return entries;
}

function inText(text: string): CatalogEntry[] {
  return outline(text)
    .headings.filter(({ keyword, name }) => keyword === "fragment" && name && name !== "on" && !name.includes(STAND_IN))
    .map(({ name, nameStart, end }) => {
      const header = text
        .slice(nameStart, end)
        .replace(STRINGS_AND_COMMENTS, (found) => (found.startsWith("#") ? "" : found));
      return { name, typeName: CONDITION.exec(header)?.[1] ?? "" };
    });
}
