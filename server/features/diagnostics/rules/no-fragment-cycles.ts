import type { ASTVisitor, FragmentDefinitionNode } from "graphql";
import type { RuleContext } from "../context";

/**
 * Fragment spreads form no cycle. One may run through several files: each reports its own part, and a document
 * that merely uses the cycle gets no error.
 * https://spec.graphql.org/draft/#sec-Fragment-spreads-must-not-form-cycles
 */
export function noFragmentCycles(context: RuleContext): ASTVisitor {
  const reported = new Set<string>();
  return {
    FragmentDefinition(node) {
      const name = node.name.value;
      if (reported.has(name) || !context.resolutions.has(name)) return;
      const seen = new Set<string>();
      for (const spread of context.getFragmentSpreads(node.selectionSet)) {
        const via = pathTo(node, spread.name.value, context, seen);
        if (!via) continue;
        for (const each of via) reported.add(each);
        const route = via.length > 0 ? ` via ${via.map((each) => `"${each}"`).join(", ")}` : "";
        context.report("fragment-cycle", spread.name, `Cannot spread fragment "${name}" within itself${route}.`);
      }
    },
  };
}

function pathTo(
  target: FragmentDefinitionNode,
  from: string,
  context: RuleContext,
  seen: Set<string>,
): string[] | undefined {
  const pending = [{ name: from, via: [] as string[] }];
  for (const { name, via } of pending) {
    const fragment = context.getFragment(name);
    if (fragment === target) return via;
    if (!fragment || seen.has(name)) continue;
    seen.add(name);
    for (const spread of context.getFragmentSpreads(fragment.selectionSet))
      pending.push({ name: spread.name.value, via: [...via, name] });
  }
  return undefined;
}
