import { type ASTNode, type FieldNode, Kind, type SelectionNode, visit } from "graphql";
import { remember } from "../../base/remember";
import type { Integration } from "../../config/types";
import type { ExecutableDefinition, Resolved } from "./resolve";

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: "__typename" } };

/**
 * A definition with what the client library adds to it before sending. urql asks for `__typename` too, but Graphcache
 * leaves it out of what it hands over, so no type may promise it.
 */
export function asClientSends(resolved: Resolved, integration: Integration | undefined): Resolved {
  if (integration !== "apollo") return resolved;
  return {
    definition: withTypenames(resolved.definition),
    fragments: new Map([...resolved.fragments].map(([name, fragment]) => [name, withTypenames(fragment)])),
  };
}

const extended = new WeakMap<ExecutableDefinition, ExecutableDefinition>();

/** A fragment stays one object, however many operations spread it. */
function withTypenames<T extends ExecutableDefinition>(definition: T): T {
  return remember(extended, definition, () => addTypenames(definition)) as T;
}

/** Follows Apollo's `addTypenameToDocument`. */
function addTypenames<T extends ExecutableDefinition>(definition: T): T {
  return visit(definition, {
    SelectionSet(set, _key, parent) {
      const owner = parent as ASTNode;
      if (owner.kind === Kind.OPERATION_DEFINITION) return undefined;
      if (set.selections.some((node) => node.kind === Kind.FIELD && node.name.value.startsWith("__"))) return undefined;
      if (owner.kind === Kind.FIELD && hasDirective(owner, "export")) return undefined;
      // Apollo does not send such a fragment, so its __typename would be missing where it is spread on the root.
      const isLocal = set.selections.every((node) => hasDirective(node, "client"));
      if (owner.kind === Kind.FRAGMENT_DEFINITION && isLocal) return undefined;
      return { ...set, selections: [...set.selections, TYPENAME] };
    },
  });
}

function hasDirective({ directives = [] }: SelectionNode, wanted: string): boolean {
  return directives.some(({ name }) => name.value === wanted);
}
