import {
  type ExecutableDefinitionNode,
  type FieldNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from "graphql";
import { spanOf } from "../../../syntax/parser";
import { keyOf } from "../../../syntax/selections";
import { fragmentNamed, type LintContext, type LintFinding, type LintRule } from "./rule";

export const selectionDepth: LintRule = { code: "selection-depth", isRecommended: true, check };

const DEFAULT_DEPTH = 7;

/** The longest way down from a selection set, as a linked list. `depth` counts the fields on it that have a selection. */
interface Way {
  depth: number;
  step: SelectionNode;
  next?: Way;
}

function check(definition: ExecutableDefinitionNode, context: LintContext): LintFinding[] {
  if (definition.kind !== Kind.OPERATION_DEFINITION) return [];
  const { maxDepth = DEFAULT_DEPTH } = context.options;
  const longest = longestWay(definition.selectionSet, context);
  if (!longest || longest.depth <= maxDepth) return [];
  const steps: SelectionNode[] = [];
  for (let way: Way | undefined = longest; way; way = way.next) steps.push(way.step);
  const fields = steps.filter((step): step is FieldNode => step.kind === Kind.FIELD);
  // The first field that is too deep, or the operation's own spread that leads to it.
  const place = steps.find((step) => step === fields[maxDepth] || step.kind === Kind.FRAGMENT_SPREAD);
  if (!place || place.kind === Kind.INLINE_FRAGMENT) return [];
  const path = fields.map((field) => keyOf(field).value).join(".");
  const message = `This ${definition.operation} is ${longest.depth} levels deep, at ${path}, and maxDepth is ${maxDepth}. Fetch the rest with another operation, or raise maxDepth.`;
  return [{ ...spanOf(place.kind === Kind.FIELD ? keyOf(place) : place.name), message }];
}

/** Each set is measured once, and without recursion, since fragments may be shared widely or chained far. */
function longestWay(root: SelectionSetNode, context: LintContext): Way | undefined {
  const below = (step: SelectionNode): SelectionSetNode | undefined => {
    if (step.kind === Kind.FRAGMENT_SPREAD) return fragmentNamed(context, step.name.value)?.node.selectionSet;
    // Introspection is deep by its nature.
    return step.kind === Kind.FIELD && step.name.value.startsWith("__") ? undefined : step.selectionSet;
  };
  const ways = new Map<SelectionSetNode, Way | undefined>();
  const pending = [{ set: root, isEntered: false }];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const { set, isEntered } = entry;
    if (!isEntered && !ways.has(set)) {
      ways.set(set, undefined);
      pending.push({ set, isEntered: true });
      for (const inner of set.selections.map(below)) if (inner) pending.push({ set: inner, isEntered: false });
    }
    for (const step of isEntered ? set.selections : []) {
      const inner = below(step);
      const next = inner && ways.get(inner);
      const depth = (next?.depth ?? 0) + (inner && step.kind === Kind.FIELD ? 1 : 0);
      if (depth > (ways.get(set)?.depth ?? 0)) ways.set(set, { depth, step, next });
    }
  }
  return ways.get(root);
}
