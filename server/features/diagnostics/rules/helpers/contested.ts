// graphql's rule for conflicting fields compares every pair of the fragments that a definition reaches. Only those that
// select a contested key, which is one that two unlike fields share, can conflict. So the rule is shown those alone.
import {
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type GraphQLNamedType,
  getNamedType,
  Kind,
  print,
  type SelectionSetNode,
} from "graphql";
import { remember } from "../../../../base/remember";
import type { ClientSchema } from "../../../../schema/client-schema";
import { keyOf } from "../../../../syntax/selections";
import { type FragmentLookup, spreadsIn } from "../../../../syntax/spreads";

/** What a definition selects itself, at any depth. Two fields of one `form` can always be merged. */
interface Contents {
  fields: { key: string; form: string }[];
  spreadsBelowField: boolean;
}

/** Each definition above a fragment asks again. */
const known = new WeakMap<ClientSchema, WeakMap<SelectionSetNode, Contents>>();

/**
 * A lookup in which a fragment that cannot conflict only spreads the nearest ones that can.
 * Undefined if no key is contested in all that `root` reaches.
 */
export function contestedFragments(
  root: SelectionSetNode,
  rootType: GraphQLNamedType | undefined,
  lookup: FragmentLookup,
  client: ClientSchema,
): FragmentLookup | undefined {
  const bySet = remember(known, client, () => new WeakMap<SelectionSetNode, Contents>());
  const contentsOf = (node: FragmentDefinitionNode): Contents =>
    remember(bySet, node.selectionSet, () => read(node.selectionSet, client.typeOf(node), client));
  const reached = [...reach(root, lookup, () => true).keys()];
  const contested = contestedKeys([read(root, rootType, client), ...reached.map(contentsOf)]);
  if (contested.size === 0) return undefined;
  const isBystander = (fragment: FragmentDefinitionNode): boolean => {
    const { fields, spreadsBelowField } = contentsOf(fragment);
    return !spreadsBelowField && !fields.some(({ key }) => contested.has(key));
  };
  const shown = new Map<FragmentDefinitionNode, FragmentDefinitionNode>();
  return (name) => {
    const fragment = lookup(name);
    if (!fragment || !isBystander(fragment)) return fragment;
    return remember(shown, fragment, () => {
      const below = [...reach(fragment.selectionSet, lookup, isBystander)];
      const selections = below.filter(([each]) => !isBystander(each)).map(([, spread]) => spread);
      return { ...fragment, selectionSet: { kind: Kind.SELECTION_SET, selections } };
    });
  };
}

/** The fragments below a set, nearest first, each with a spread of it. */
function reach(
  set: SelectionSetNode,
  lookup: FragmentLookup,
  enters: (fragment: FragmentDefinitionNode) => boolean,
): Map<FragmentDefinitionNode, FragmentSpreadNode> {
  const found = new Map<FragmentDefinitionNode, FragmentSpreadNode>();
  const pending = [...spreadsIn(set)];
  for (const spread of pending) {
    const fragment = lookup(spread.name.value);
    if (!fragment || found.has(fragment)) continue;
    found.set(fragment, spread);
    if (enters(fragment)) for (const next of spreadsIn(fragment)) pending.push(next);
  }
  return found;
}

function contestedKeys(all: Contents[]): Set<string> {
  const forms = new Map<string, string>();
  const contested = new Set<string>();
  for (const { fields } of all)
    for (const { key, form } of fields) {
      const first = forms.get(key);
      if (first === undefined) forms.set(key, form);
      else if (first !== form) contested.add(key);
    }
  return contested;
}

function read(root: SelectionSetNode, rootType: GraphQLNamedType | undefined, client: ClientSchema): Contents {
  const contents: Contents = { fields: [], spreadsBelowField: false };
  const pending = [{ set: root, parent: rootType, isBelowField: false }];
  for (const { set, parent, isBelowField } of pending)
    for (const node of set.selections) {
      if (node.kind === Kind.FRAGMENT_SPREAD) contents.spreadsBelowField ||= isBelowField;
      else if (node.kind === Kind.INLINE_FRAGMENT) {
        const type = node.typeCondition ? client.schema.getType(node.typeCondition.name.value) : parent;
        pending.push({ set: node.selectionSet, parent: type ?? undefined, isBelowField });
      } else {
        const type = client.fieldOf(parent, node.name.value)?.type;
        const form = `${node.name.value}(${node.arguments?.map(print) ?? ""}): ${type}`;
        contents.fields.push({ key: keyOf(node).value, form });
        if (node.selectionSet) pending.push({ set: node.selectionSet, parent: getNamedType(type), isBelowField: true });
      }
    }
  return contents;
}
