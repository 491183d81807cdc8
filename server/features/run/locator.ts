import {
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  isExecutableDefinitionNode,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { type ClientRules, isLocalField } from "../../codegen/document/client-rules";
import type { Resolved } from "../../codegen/document/resolve";
import { childKeysOf, childNodesOf } from "../../syntax/internals";
import { keyOf } from "../../syntax/selections";
import type { Place, PreparedOperation, ResponsePath } from "./types";

/** Maps a server's error locations to the source. All places are worked out now, before the files can be edited. */
export function createLocator(
  sent: DocumentNode,
  source: Resolved,
  client: ClientRules,
  placeOf: (node: ASTNode) => Place,
): PreparedOperation["locate"] {
  // Parents come before their children.
  const places = new Map<ASTNode, Place>();
  const pair = (node: ASTNode, origin: ASTNode): void => {
    if (node.kind === Kind.NAME) return;
    if (origin.loc && node.kind !== Kind.SELECTION_SET) places.set(node, placeOf(origin));
    for (const key of childKeysOf(node)) {
      // What is sent is the source less some nodes, in the same order.
      const candidates = childNodesOf(origin, key).filter((each) => !isLocal(each, client));
      let from = 0;
      for (const child of childNodesOf(node, key)) {
        const index = candidates.findIndex((each, at) => at >= from && signature(each) === signature(child));
        const match = candidates[index];
        if (!match) continue;
        from = index + 1;
        pair(child, match);
      }
    }
  };
  const fragments = new Map<string, SelectionSetNode>();
  const roots: SelectionSetNode[] = [];
  for (const definition of sent.definitions.filter(isExecutableDefinitionNode)) {
    const name = definition.kind === Kind.FRAGMENT_DEFINITION ? definition.name.value : undefined;
    if (name) fragments.set(name, definition.selectionSet);
    else roots.push(definition.selectionSet);
    pair(definition, (name && source.fragments.get(name)) || source.definition);
  }
  const nodes = [...places.keys()];
  const lineStarts = [0, ...[...(sent.loc?.source.body ?? "").matchAll(/\r\n?|\n/g)].map((m) => m.index + m[0].length)];

  return (locations, path) => {
    const named = locations.flatMap(({ line, column }) => {
      const offset = (lineStarts[line - 1] ?? Number.NaN) + column - 1;
      if (column < 1 || offset >= (lineStarts[line] ?? Infinity)) return [];
      return nodes.findLast(({ loc }) => loc && loc.start <= offset && offset < loc.end) ?? [];
    });
    const atPath = fieldsAt(path, roots, fragments);
    // A gateway may pass on locations in a document of its own making; they then disagree with the path.
    const isTrusted = atPath.length === 0 || named.some((node) => atPath.some((field) => encloses(field, node)));
    const found = (named.length > 0 && isTrusted ? named : atPath).flatMap((node) => places.get(node) ?? []);
    return [...new Map(found.map((place) => [`${place.start} ${place.path}`, place])).values()];
  };
}

/** The fields at the longest start of the path that the document selects. */
function fieldsAt(
  path: ResponsePath,
  roots: readonly SelectionSetNode[],
  fragments: ReadonlyMap<string, SelectionSetNode>,
): FieldNode[] {
  let found: FieldNode[] = [];
  let sets = new Set(roots);
  for (const key of path.filter((step) => typeof step === "string" && !/^\d+$/.test(step))) {
    const fields: FieldNode[] = [];
    // The set grows while it is walked.
    for (const { selections } of sets) {
      for (const node of selections) {
        if (node.kind !== Kind.FIELD) {
          const inner = node.kind === Kind.INLINE_FRAGMENT ? node.selectionSet : fragments.get(node.name.value);
          if (inner) sets.add(inner);
        } else if (keyOf(node).value === key) fields.push(node);
      }
    }
    if (fields.length === 0) break;
    found = fields;
    sets = new Set(fields.flatMap((field) => field.selectionSet ?? []));
  }
  return found;
}

function encloses({ loc: outer }: ASTNode, { loc: inner }: ASTNode): boolean {
  return outer !== undefined && inner !== undefined && outer.start <= inner.start && inner.end <= outer.end;
}

function isLocal(node: ASTNode, client: ClientRules): boolean {
  const isSelection =
    node.kind === Kind.FIELD || node.kind === Kind.INLINE_FRAGMENT || node.kind === Kind.FRAGMENT_SPREAD;
  return isSelection && isLocalField(client, node);
}

function signature(node: ASTNode): string {
  const named = node.kind === Kind.VARIABLE_DEFINITION ? node.variable : node;
  return `${node.kind} ${"name" in named ? named.name?.value : ""}`;
}
