import { type DocumentDefinition, definitionsOf, type Name, namesInFiles } from "../../analysis/names";
import { SpreadGraph } from "../../analysis/names/fragments";
import { declaresOwn, scopeOf, variablesIn } from "../../analysis/names/variables";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import { linkedDocuments } from "../../workspace/links";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";

export interface Plan {
  names: Name[];
  /** Definitions whose interpolations could hide a use. */
  searched: DocumentDefinition[];
}

/** What must change together. Throws a `UserError` where the new name would change what the text means. */
export function planFor(workspace: Workspace, name: Name, newName: string): Plan {
  const graph = new SpreadGraph(workspace, name.document.file);
  if (name.kind === "variable") return variablePlan(graph, name, newName);
  if (name.kind === "fragment") return fragmentPlan(workspace, graph, name, newName);
  refuseNameInUse(filesAround(workspace, [name]), name, newName);
  return { names: [name], searched: [] };
}

function fragmentPlan(workspace: Workspace, graph: SpreadGraph, name: Name, newName: string): Plan {
  const [fragment] = graph.fragmentsFor(name);
  if (!fragment) throw new UserError(`No definition of the fragment "${name.id}" was found, so it cannot be renamed.`);
  const names = graph.namesOf(fragment);
  for (const each of names) refuseAmbiguous(graph, each, name.id);
  const files = filesAround(workspace, names);
  refuseNameInUse(files, name, newName);
  const searched = files.filter(({ text }) => text.includes(name.id)).flatMap((file) => file.documents);
  return { names, searched: searched.flatMap(definitionsOf) };
}

function variablePlan(graph: SpreadGraph, name: Name, newName: string): Plan {
  const { names, definitions } = scopeOf(name, graph);
  if (names.length === 0) throw new UserError(`The fragment "${name.passedTo}" declares no argument "${name.id}".`);
  for (const each of names) if (each.passedTo) refuseAmbiguous(graph, each, each.passedTo);
  const isRenamedIn = ({ heading }: DocumentDefinition): boolean => names.some((each) => each.heading === heading);
  const clash = definitions.find(
    (each) => variablesIn(each, newName).length > 0 && (isRenamedIn(each) || !declaresOwn(each, newName)),
  );
  if (clash) {
    const where = clash.heading.name ? `"${clash.heading.name}"` : "an anonymous operation";
    throw new UserError(`"$${newName}" is already used in ${where} in ${fileNameOf(clash)}. Choose another name.`);
  }
  return { names, searched: definitions.filter((each) => isRenamedIn(each) || !declaresOwn(each, name.id)) };
}

function refuseAmbiguous(graph: SpreadGraph, use: Name, fragment: string): void {
  const meanings = use.isDeclaration ? [] : graph.meaningsOf(use, fragment);
  if (meanings.length <= 1) return;
  throw new UserError(
    `"...${fragment}" in ${fileNameOf(use)} can mean the fragment in ${meanings.map(fileNameOf).join(" or ")}. ` +
      "Interpolate or import the one that is meant, then rename.",
  );
}

function refuseNameInUse(files: SourceFile[], { kind }: Name, id: string): void {
  const clash = namesInFiles(files, { kind, id }).find(({ isDeclaration }) => isDeclaration);
  if (clash) throw new UserError(`The ${kind} "${id}" already exists in ${fileNameOf(clash)}. Choose another name.`);
}

/** The files that share a project with one of these, or that one of them interpolates or imports. */
function filesAround(workspace: Workspace, definitions: DocumentDefinition[]): SourceFile[] {
  const own = definitions.map(({ document }) => document.file);
  const linked = definitions.flatMap(({ document }) => linkedDocuments(document)).map(({ file }) => file);
  const projects = workspace.projects.filter(({ files }) => own.some(({ path }) => files.has(path)));
  return [...new Set([...linked, ...projects.flatMap(({ files }) => [...files.values()])])];
}

function fileNameOf({ document }: DocumentDefinition): string {
  return baseName(document.file.path);
}
