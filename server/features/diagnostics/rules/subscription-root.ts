import { type ASTVisitor, type FieldNode, Kind, type SelectionSetNode } from "graphql";
import { STAND_IN } from "../../../syntax/holes";
import type { RuleContext } from "../context";

/** graphql's own rule throws on `@skip(if: $variable)`, and sees no fragment outside the document. */
export function subscriptionRoot(context: RuleContext): ASTVisitor {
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
    const inner = (selection.kind === Kind.INLINE_FRAGMENT ? selection : context.getFragment(selection.name.value))
      ?.selectionSet;
    if (inner && !seen.has(inner)) rootFields(inner, context, seen, fields);
  }
  return fields;
}
