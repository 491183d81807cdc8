import {
  type ASTVisitor,
  type FieldNode,
  isAbstractType,
  Kind,
  type NamedTypeNode,
  type SelectionSetNode,
} from "graphql";
import { STAND_IN } from "../../../syntax/holes";
import type { RuleContext } from "../context";

/**
 * A subscription selects one root field, and not an introspection field. graphql's own rule throws on
 * `@skip(if: $variable)`, and sees no fragment outside the document.
 * https://spec.graphql.org/draft/#sec-Single-root-field
 */
export function singleRootField(context: RuleContext): ASTVisitor {
  return {
    OperationDefinition(node) {
      if (node.operation !== "subscription") return;
      const subject = node.name ? `Subscription "${node.name.value}"` : "Anonymous Subscription";
      const fields = [...rootFields(node.selectionSet, context, new Set(), new Map()).values()];
      const introspection = fields.find((field) => field.name.value.startsWith("__"));
      const culprit = fields[1] ?? introspection;
      if (!culprit) return;
      const rule = fields[1]
        ? "must select only one top level field"
        : "must not select an introspection top level field";
      context.report("subscription-root-field", culprit.name, `${subject} ${rule}.`, node);
    },
  };
}

function rootFields(
  set: SelectionSetNode,
  context: RuleContext,
  seen: Set<SelectionSetNode>,
  fields: Map<string, FieldNode>,
): Map<string, FieldNode> {
  seen.add(set);
  for (const selection of set.selections) {
    if (context.client.directivesOn(selection, "localFields").length > 0) continue;
    if (selection.kind === Kind.FIELD) {
      const key = (selection.alias ?? selection.name).value;
      if (!fields.has(key) && !key.includes(STAND_IN)) fields.set(key, selection);
      continue;
    }
    const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : context.getFragment(selection.name.value);
    if (fragment && !seen.has(fragment.selectionSet) && appliesToRoot(fragment.typeCondition, context))
      rootFields(fragment.selectionSet, context, seen, fields);
  }
  return fields;
}

/** A fragment on another type adds no field to the root. A condition that cannot be judged is taken to apply. */
function appliesToRoot(condition: NamedTypeNode | undefined, { client }: RuleContext): boolean {
  const root = client.isLoaded ? client.schema.getSubscriptionType() : undefined;
  if (!condition || !root || condition.name.value.includes(STAND_IN)) return true;
  const type = client.schema.getType(condition.name.value);
  return type === root || (isAbstractType(type) && client.schema.isSubType(type, root));
}
