import { type ExecutableDefinitionNode, Kind } from "graphql";
import { spanOf } from "../../../syntax/parser";
import { hasHole, type LintContext, type LintFinding, type LintRule } from "./rule";

export const anonymousOperation: LintRule = { code: "anonymous-operation", isRecommended: true, check };

function check(definition: ExecutableDefinitionNode, { document }: LintContext): LintFinding[] {
  if (definition.kind !== Kind.OPERATION_DEFINITION || definition.name) return [];
  const { start } = spanOf(definition);
  const brace = spanOf(definition.selectionSet).start;
  const afterName = spanOf(definition.variableDefinitions?.[0] ?? definition.selectionSet).start;
  if (hasHole(document, { start, end: afterName })) return [];
  const end = start + (start === brace ? 1 : definition.operation.length);
  return [
    {
      start,
      end,
      message: `This ${definition.operation} has no name. Name it, so that logs and tools can tell it from others.`,
    },
  ];
}
