import { type DirectiveNode, isInterfaceType, isObjectType, Kind, type SelectionSetNode } from "graphql";
import type { ClientSchema } from "../../schema/client-schema";
import { isDeclaredLocally, localFieldsOf } from "../../workspace/local-names";
import type { GqlDocument, Project } from "../../workspace/model";
import type { Validation } from "./validate";

/** How many fragments are followed upward, which bounds the work for one error. */
const DEEPEST = 4;

/** Whether a name that the schema lacks is the client's own, by the evidence of the project's other documents. */
export function isClientOnly(finding: Validation, document: GqlDocument): boolean {
  const { code, start, end, parentType, isMarkedClient = false } = finding;
  const { file, text } = document;
  const project = (code === "unknown-type" || parentType) && file.project;
  if (!project) return isMarkedClient;
  const name = text.slice(start, end);
  const client = file.clientSchema;
  if (parentType && client.list("internalFields").includes(name)) return true;
  const owners = parentType ? withInterfaces(parentType, client) : [name];
  if (owners.some((owner) => isDeclaredLocally(project, client.dialects, owner, parentType && name))) return true;
  if (isMarkedClient) {
    const added = owners.map((owner) => localFieldsOf(owner, file));
    return added[0] === undefined || added.some((fields) => fields?.includes(name));
  }
  const holder = document.fragments.find(({ node }) => node?.loc && node.loc.start <= start && start < node.loc.end);
  return holder !== undefined && isNeverSent(holder.name, project, new Set());
}

/** A field that the client adds to an interface is on each type that implements it. */
function withInterfaces(name: string, { schema }: ClientSchema): string[] {
  const type = schema.getType(name);
  return [name, ...(isObjectType(type) || isInterfaceType(type) ? type.getInterfaces().map((each) => each.name) : [])];
}

/** Whether a fragment is spread, and only ever where the client resolves it. */
function isNeverSent(name: string, project: Project, seen: ReadonlySet<string>): boolean {
  const files = seen.has(name) || seen.size > DEEPEST ? [] : project.filesWith("spreads", name);
  const isKept = (document: GqlDocument): boolean =>
    document.ast.definitions.every((node) => {
      if (!("selectionSet" in node) || isLocal(node, document) || !sends(node.selectionSet, name, document))
        return true;
      return node.kind === Kind.FRAGMENT_DEFINITION && isNeverSent(node.name.value, project, new Set([...seen, name]));
    });
  // A document that is half-typed may hide a spread, and then nothing is known.
  const isSafe = (document: GqlDocument): boolean =>
    !document.text.includes(name) || (document.parsed.errors.length === 0 && isKept(document));
  return files.length > 0 && files.every((file) => file.documents.every(isSafe));
}

function sends({ selections }: SelectionSetNode, name: string, document: GqlDocument): boolean {
  return selections.some((node) => {
    if (isLocal(node, document)) return false;
    if (node.kind === Kind.FRAGMENT_SPREAD) return node.name.value === name;
    return node.selectionSet !== undefined && sends(node.selectionSet, name, document);
  });
}

function isLocal(node: { directives?: readonly DirectiveNode[] }, { file }: GqlDocument): boolean {
  return Boolean(node.directives?.length) && file.clientSchema.directivesOn(node, "localFields").length > 0;
}
