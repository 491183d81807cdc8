import { distinct, type FileSpan, type Name, nameAt, namesInFiles, placeOf } from "../analysis/names";
import { SpreadGraph } from "../analysis/names/fragments";
import { scopeOf } from "../analysis/names/variables";
import {
  clientSchemaFor,
  locateSchemaElement,
  type NavigationContext,
  schemaPathsOf,
  storesFor,
} from "../analysis/schema-element";
import type { SourceFile } from "../workspace/model";

export interface Reference extends FileSpan {
  isDeclaration: boolean;
}

/** Every mention of what the name at a host offset means. */
export function referencesAt(context: NavigationContext, file: SourceFile, offset: number): Reference[] {
  const name = nameAt(file, offset);
  if (!name) return [];
  const { workspace } = context;
  if (name.kind !== "schema") return toReferences(mentionsOf(name, new SpreadGraph(workspace, file)));
  const stores = storesFor(context, file);
  const files = [
    file,
    ...stores.flatMap((store) => schemaPathsOf(store).flatMap((path) => workspace.file(path) ?? [])),
    ...workspace.projects.flatMap((project) =>
      stores.includes(project.store) ? [...project.files.values()].filter((each) => each.project === project) : [],
    ),
  ];
  const declared = locateSchemaElement(context, clientSchemaFor(context, file), name.id);
  return distinct([
    ...toReferences(namesInFiles(files, name)),
    ...declared.map((place) => ({ ...place, isDeclaration: true })),
  ]);
}

/** The same within one file. */
export function highlightsAt({ workspace }: NavigationContext, file: SourceFile, offset: number): Reference[] {
  const name = nameAt(file, offset);
  if (!name) return [];
  const inFile = namesInFiles([file], name);
  // Editors ask at every move of the cursor, so the project is searched only where it can change the answer.
  const isPlain = name.kind === "schema" || inFile.every((each) => each.heading === name.heading && !each.passedTo);
  const names = isPlain ? inFile : mentionsOf(name, new SpreadGraph(workspace, file));
  return toReferences(names.filter(({ document }) => document.file === file));
}

function mentionsOf(name: Name, graph: SpreadGraph): Name[] {
  if (name.kind === "variable") return [name, ...scopeOf(name, graph).names];
  return name.kind === "fragment" ? [name, ...graph.fragmentsFor(name).flatMap((each) => graph.namesOf(each))] : [name];
}

function toReferences(names: Name[]): Reference[] {
  return distinct(names.map((name) => ({ ...placeOf(name), isDeclaration: name.isDeclaration })));
}
