import type { OperationDefinitionNode } from "graphql";
import { STAND_IN } from "../../../../syntax/holes";
import { spanOf } from "../../../../syntax/parser";
import { suggestion } from "../../../../syntax/suggest";
import type { RuleContext } from "../../context";

/**
 * An operation declares each variable that it uses. Gives no message where an interpolation may declare it.
 * https://spec.graphql.org/draft/#sec-All-Variable-Uses-Defined
 */
export function undefinedVariableMessage(
  name: string,
  operation: OperationDefinitionNode,
  declared: Map<string, unknown>,
  context: RuleContext,
): string | undefined {
  const names = [...declared.keys()];
  // `query Q${parameters} {` may declare anything.
  const headerEnd = spanOf(operation.selectionSet).start;
  const inHeader = context.holesIn(operation).some((hole) => hole.start < headerEnd);
  if ([name, ...names].some((each) => each.includes(STAND_IN)) || (inHeader && names.length === 0)) return undefined;
  const by = operation.name ? ` by operation "${operation.name.value}"` : "";
  return `Variable "$${name}" is not defined${by}.${suggestion(
    `$${name}`,
    names.map((each) => `$${each}`),
  )}`;
}
