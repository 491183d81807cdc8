import {
  type ASTVisitor,
  type DirectiveNode,
  type FieldNode,
  isAbstractType,
  Kind,
  type NamedTypeNode,
  type SelectionSetNode,
} from "graphql";
import { STAND_IN } from "../../../syntax/holes";
import { keyOf } from "../../../syntax/selections";
import type { RuleContext } from "../context";

/**
 * A subscription selects one root field, not an introspection field, and not under `@skip` or `@include`.
 * graphql 16's own rule evaluates those or throws on them, and sees no fragment outside the document.
 * https://spec.graphql.org/draft/#sec-Single-root-field
 */
export function singleRootField(context: RuleContext): ASTVisitor {
  return {
    OperationDefinition(node) {
      if (node.operation !== "subscription") return;
      const subject = node.name ? `Subscription "${node.name.value}"` : "Anonymous Subscription";
      const root: Root = { fields: new Map(), conditions: [], seen: new Set() };
      collect(node.selectionSet, context, root);
      for (const { name } of root.conditions) {
        const message = `${subject} must not use "@${name.value}" in its top level selection. Remove it, and decide in code whether to subscribe.`;
        context.report("subscription-root-field", name, message, node);
      }
      const fields = [...root.fields.values()];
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
singleRootField.task = "check the root of the subscription";

interface Root {
  fields: Map<string, FieldNode>;
  conditions: DirectiveNode[];
  seen: Set<SelectionSetNode>;
}

function collect(set: SelectionSetNode, context: RuleContext, root: Root): void {
  const { fields, conditions, seen } = root;
  seen.add(set);
  for (const selection of set.selections) {
    if (context.client.directivesOn(selection, "localFields").length > 0) continue;
    conditions.push(...(selection.directives ?? []).filter(({ name }) => ["skip", "include"].includes(name.value)));
    if (selection.kind === Kind.FIELD) {
      const key = keyOf(selection).value;
      if (!fields.has(key) && !key.includes(STAND_IN)) fields.set(key, selection);
      continue;
    }
    const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : context.getFragment(selection.name.value);
    if (fragment && !seen.has(fragment.selectionSet) && appliesToRoot(fragment.typeCondition, context))
      collect(fragment.selectionSet, context, root);
  }
}

/** A fragment on another type adds no field to the root. A condition that cannot be judged is taken to apply. */
function appliesToRoot(condition: NamedTypeNode | undefined, { client }: RuleContext): boolean {
  const root = client.isLoaded ? client.schema.getSubscriptionType() : undefined;
  if (!condition || !root || condition.name.value.includes(STAND_IN)) return true;
  const type = client.schema.getType(condition.name.value);
  return type === root || (isAbstractType(type) && client.schema.isSubType(type, root));
}
