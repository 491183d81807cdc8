import type { ASTVisitor, FragmentDefinitionNode, FragmentSpreadNode, SelectionSetNode } from "graphql";
import type { RuleContext } from "../context";
import { AppliedFragments } from "./helpers/applied-fragments";

/**
 * Fragment spreads form no cycle. Each spread that lies on one is part of a cycle that is reported. One may run
 * through several files: each reports its own part, and a document that merely uses the cycle gets no error.
 * https://spec.graphql.org/draft/#sec-Fragment-spreads-must-not-form-cycles
 */
export function noFragmentCycles(context: RuleContext): ASTVisitor {
  const reported = new Set<FragmentSpreadNode>();
  return {
    FragmentDefinition(node) {
      const name = node.name.value;
      if (!context.resolutions.has(name)) return;
      const deadEnds = new Set<string>();
      for (const spread of context.getFragmentSpreads(node.selectionSet)) {
        const cycle = reported.has(spread) ? undefined : shortestCycle(node, spread, context, deadEnds);
        if (!cycle) continue;
        if (isEndedByArguments(node, context)) return;
        for (const each of cycle) reported.add(each);
        const via = cycle.slice(0, -1).map((each) => `"${each.name.value}"`);
        const route = via.length > 0 ? ` via ${via.join(", ")}` : "";
        context.report("fragment-cycle", spread.name, `Cannot spread fragment "${name}" within itself${route}.`);
      }
    },
  };
}
noFragmentCycles.task = "look for fragment cycles";

/** The spreads that lead from `first` back to `target`. `deadEnds` gathers the fragments that are known not to. */
function shortestCycle(
  target: FragmentDefinitionNode,
  first: FragmentSpreadNode,
  context: RuleContext,
  deadEnds: Set<string>,
): FragmentSpreadNode[] | undefined {
  const previous = new Map<FragmentSpreadNode, FragmentSpreadNode | undefined>([[first, undefined]]);
  const seen = new Set<string>();
  for (const spread of previous.keys()) {
    const name = spread.name.value;
    const fragment = context.getFragment(name);
    if (fragment === target) {
      const cycle: FragmentSpreadNode[] = [];
      for (let step: FragmentSpreadNode | undefined = spread; step; step = previous.get(step)) cycle.push(step);
      return cycle.reverse();
    }
    if (!fragment || seen.has(name) || deadEnds.has(name)) continue;
    seen.add(name);
    for (const next of context.getFragmentSpreads(fragment.selectionSet)) previous.set(next, spread);
  }
  for (const name of seen) deadEnds.add(name);
  return undefined;
}

/** Relay lets a fragment spread itself, as long as the arguments come to rule the spread out. */
function isEndedByArguments(node: FragmentDefinitionNode, context: RuleContext): boolean {
  if (!context.client.dialects.some((dialect) => dialect.simplifiesConstants)) return false;
  try {
    const applied = new AppliedFragments(node, context);
    const verdicts = new Map<SelectionSetNode, boolean>();
    const ends = (set: SelectionSetNode | undefined): boolean => {
      if (!set) return true;
      if (!verdicts.has(set)) {
        // It stays false for any spread that comes back here.
        verdicts.set(set, false);
        const spreads = context.getFragmentSpreads(set);
        verdicts.set(
          set,
          spreads.every(({ name }) => ends(applied.fragment(name.value)?.selectionSet)),
        );
      }
      return verdicts.get(set) === true;
    };
    return ends(applied.selectionSet);
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}
