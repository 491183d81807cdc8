/**
 * Turns a definition as the user wrote it into one that stands alone: its fragments are gathered and their arguments
 * filled in, and its descriptions are dropped. `print.ts` leaves out what only the client understands. The nodes given
 * are never changed, and those that need no change are kept, so that later steps can tell what they have seen before.
 */
import {
  type DirectiveNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from "graphql";
import { LIMITS } from "../../base/limits";
import { CodegenError } from "../errors";
import type { ClientRules } from "./client-rules";
import { bindArguments, signatureOf, substitute } from "./fragment-arguments";

export type ExecutableDefinition = OperationDefinitionNode | FragmentDefinitionNode;

/** A definition with every fragment that it needs, in order of first use, and no fragment arguments left to pass. */
export interface Resolved<T extends ExecutableDefinition = ExecutableDefinition> {
  definition: T;
  fragments: ReadonlyMap<string, FragmentDefinitionNode>;
}

/** Finds the fragment that a spread means. It may throw a `CodegenError` that says why there is none. */
export type FragmentLookup = (name: string, spread: FragmentSpreadNode) => FragmentDefinitionNode | undefined;

const MAX_FRAGMENTS = 10_000;

class CycleError extends CodegenError {
  constructor(spread: FragmentSpreadNode) {
    super(`Fragment "${spread.name.value}" spreads itself. Break the cycle.`, spread);
  }
}

/**
 * Gathers a definition's fragments. One that is spread with different arguments is copied for each, as `Bits_2` and so
 * on, with the values written in. Throws a `CodegenError` for an unknown fragment or a cycle.
 */
export function resolveDefinition<T extends ExecutableDefinition>(
  root: T,
  lookup: FragmentLookup,
  client: ClientRules,
): Resolved<T> {
  try {
    return gather(root, lookup, client, false);
  } catch (error) {
    if (!(error instanceof CycleError)) throw error;
    // Relay lets a fragment spread itself, as long as its arguments come to rule the spread out.
    return gather(root, lookup, client, true);
  }
}

/** With `unrolls`, what a constant rules out is dropped, and a fragment may spread itself with other arguments. */
function gather<T extends ExecutableDefinition>(
  root: T,
  lookup: FragmentLookup,
  client: ClientRules,
  unrolls: boolean,
): Resolved<T> {
  const fragments = new Map<string, FragmentDefinitionNode>();
  const copies = new Map<FragmentDefinitionNode, Map<string, string>>();
  const path = new Set<ExecutableDefinition>([root]);
  const unfinished = new Set<string>();

  const include = (spread: FragmentSpreadNode): string => {
    const written = spread.name.value;
    const fragment = lookup(written, spread);
    if (!fragment) throw new CodegenError(`Unknown fragment "${written}". Define it or remove the spread.`, spread);
    if (!unrolls && path.has(fragment)) throw new CycleError(spread);
    if (unfinished.size >= LIMITS.nesting || fragments.size > MAX_FRAGMENTS) {
      const limit = `${MAX_FRAGMENTS} fragments, nested ${LIMITS.nesting} deep`;
      throw new CodegenError(`This exceeds the limit of ${limit}. Split it.`, root);
    }
    const values = bindArguments(fragment, spread, client, root);
    const signature = signatureOf(values);
    const names = copies.get(fragment) ?? new Map<string, string>();
    copies.set(fragment, names);
    const known = names.get(signature);
    if (known && unfinished.has(known)) throw new CycleError(spread);
    if (known) return known;
    let name = written;
    for (let suffix = 2; fragments.has(name); suffix++) name = `${written}_${suffix}`;
    names.set(signature, name);
    // Takes its name and its place in the order before the fragments that it spreads do.
    fragments.set(name, fragment);
    path.add(fragment);
    unfinished.add(name);
    const selectionSet = link(substitute(fragment.selectionSet, values));
    unfinished.delete(name);
    path.delete(fragment);
    const isAsWritten = name === fragment.name.value && selectionSet === fragment.selectionSet && isBare(fragment);
    fragments.set(
      name,
      isAsWritten
        ? fragment
        : {
            ...withoutDescriptions(fragment),
            name: { ...fragment.name, value: name },
            variableDefinitions: [],
            selectionSet,
          },
    );
    return name;
  };

  const linkSelection = (node: SelectionNode): SelectionNode => {
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      const value = include(node);
      return value === node.name.value ? node : { ...node, name: { ...node.name, value } };
    }
    const selectionSet = node.selectionSet && link(node.selectionSet);
    return !selectionSet || selectionSet === node.selectionSet ? node : { ...node, selectionSet };
  };

  const link = (set: SelectionSetNode): SelectionSetNode => {
    const selections = (unrolls ? reachable(set) : set.selections).map(linkSelection);
    return !unrolls && selections.every((node, index) => node === set.selections[index]) ? set : { ...set, selections };
  };

  const selectionSet = link(root.selectionSet);
  if (selectionSet === root.selectionSet && isBare(root)) return { definition: root, fragments };
  return { definition: { ...withoutDescriptions(root), selectionSet }, fragments };
}

function isBare({ description, variableDefinitions }: ExecutableDefinition): boolean {
  return !description && !variableDefinitions?.length;
}

/** They mean nothing to a server, and parsers that predate the specification of September 2025 refuse them. */
function withoutDescriptions<T extends ExecutableDefinition>(definition: T): T {
  const variableDefinitions = definition.variableDefinitions?.map((each) => ({ ...each, description: undefined }));
  return { ...definition, description: undefined, variableDefinitions };
}

function reachable({ selections }: SelectionSetNode): readonly SelectionNode[] {
  const rulesOut = ({ name, arguments: [condition] = [] }: DirectiveNode): boolean =>
    condition?.value.kind === Kind.BOOLEAN && name.value === (condition.value.value ? "skip" : "include");
  const kept = selections.filter(({ directives }) => !directives?.some(rulesOut));
  // A selection set cannot be empty.
  return kept.length > 0 ? kept : [{ kind: Kind.FIELD, name: { kind: Kind.NAME, value: "__typename" } }];
}
