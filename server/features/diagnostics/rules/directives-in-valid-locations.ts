import type { ASTNode, ASTVisitor } from "graphql";
import type { RuleContext } from "../context";
import { contains } from "./helpers/applies-to";
import { locationOf } from "./helpers/location";

/**
 * Each directive stands where its definition allows. Unlike graphql's own rule, this says where that is.
 * https://spec.graphql.org/draft/#sec-Directives-Are-In-Valid-Locations
 */
export function directivesInValidLocations(context: RuleContext): ASTVisitor {
  return {
    Directive(node, _key, _parent, _path, ancestors) {
      const name = node.name.value;
      const directive = context.getDirective();
      if (!directive) return;
      const location = locationOf(ancestors.at(-1) as ASTNode);
      if (directive.locations.some((allowed) => allowed === location)) return;
      const message = `Directive "@${name}" may not be used on ${location}. It belongs on ${directive.locations.join(" or ")}.`;
      context.report("misplaced-directive", node.name, message);
    },
  };
}
directivesInValidLocations.appliesTo = contains("@");
