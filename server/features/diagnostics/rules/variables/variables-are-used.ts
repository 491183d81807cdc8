import {
  type ExecutableDefinitionNode,
  type OperationDefinitionNode,
  print,
  type VariableDefinitionNode,
} from "graphql";
import type { RuleContext } from "../../context";
import { awaitedTypes } from "../helpers/gaps";
import { namesInRestCalls } from "../helpers/local-parts";

/**
 * An operation uses each variable that it declares. `definitions` holds it and the fragments that it reaches.
 * https://spec.graphql.org/draft/#sec-All-Variables-Used
 */
export function reportUnusedVariables(
  operation: OperationDefinitionNode,
  definitions: ExecutableDefinitionNode[],
  unused: [string, VariableDefinitionNode][],
  context: RuleContext,
): void {
  if (unused.length === 0 || mayUseMore(operation, definitions, context)) return;
  const mentioned = namesInRestCalls(definitions, context);
  const awaited = awaitedTypes(definitions, context);
  for (const [name, { variable, type }] of unused) {
    const fitsGap = awaited.has(undefined) || awaited.has(print(type).replace(/\W/g, ""));
    if (fitsGap || mentioned.has(name)) continue;
    const where = operation.name ? ` in operation "${operation.name.value}"` : "";
    context.report("unused-variable", variable, `Variable "$${name}" is never used${where}.`);
  }
}

/** Whether the client, an interpolation, a fragment that was not found or a body that is yet to be written may use a variable. */
function mayUseMore(
  operation: OperationDefinitionNode,
  definitions: ExecutableDefinitionNode[],
  context: RuleContext,
): boolean {
  if (operation.selectionSet.selections.length === 0) return true;
  if (context.client.directivesOn(operation, "allowsUnusedVariables").length > 0) return true;
  return definitions.some(
    ({ selectionSet }) =>
      context.holesIn(selectionSet).length > 0 ||
      context.getFragmentSpreads(selectionSet).some((spread) => !context.getFragment(spread.name.value)),
  );
}
