import {
  type ASTVisitor,
  type ExecutableDefinitionNode,
  type GraphQLType,
  isInputObjectType,
  isInputType,
  isNonNullType,
  isTypeSubTypeOf,
  Kind,
  type OperationDefinitionNode,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql";
import { isStandIn } from "../../../schema/type-builder";
import { STAND_IN } from "../../../syntax/holes";
import { spanOf } from "../../../syntax/parser";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext, VariableUsage } from "../context";

/** Each variable that an operation uses, itself or through fragments, is declared with a type that fits, and no other is. */
export function variables(context: RuleContext): ASTVisitor {
  return {
    OperationDefinition(operation) {
      const definitions = [operation, ...context.getRecursivelyReferencedFragments(operation)];
      const declared = new Map((operation.variableDefinitions ?? []).map((node) => [node.variable.name.value, node]));
      const reported = new Set<string>();
      const used = new Set<string>();
      for (const definition of definitions) {
        for (const usage of context.getVariableUsages(definition)) {
          const name = usage.node.name.value;
          used.add(name);
          const declaration = declared.get(name);
          const problem = declaration
            ? misfit(declaration, usage, context)
            : undeclared(name, operation, declared, context);
          const isOwn = context.isOwn(usage.node);
          if (!problem || (!isOwn && reported.has(problem))) continue;
          reported.add(problem);
          const where = isOwn || !definition.name ? "" : ` The fragment "${definition.name.value}" uses it.`;
          context.report(
            declaration ? "variable-type-mismatch" : "undefined-variable",
            usage.node,
            problem + where,
            operation,
          );
        }
      }
      const unused = [...declared].filter(([name]) => !used.has(name));
      if (unused.length === 0 || mayUseMore(operation, definitions, context)) return;
      for (const [name, { variable }] of unused) {
        const where = operation.name ? ` in operation "${operation.name.value}"` : "";
        context.report("unused-variable", variable, `Variable "$${name}" is never used${where}.`);
      }
    },
  };
}

function undeclared(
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

function misfit(declaration: VariableDefinitionNode, usage: VariableUsage, context: RuleContext): string | undefined {
  const { schema } = context.client;
  const type = typeFromAST(schema, declaration.type);
  if (!isInputType(type) || !usage.type || isStandIn(usage.type) || context.holesIn(declaration.type).length > 0)
    return undefined;
  const name = usage.node.name.value;
  if (isInputObjectType(usage.parentType) && usage.parentType.isOneOf && !isNonNullType(type)) {
    return `Variable "$${name}" is of type "${type}" but must be non-nullable to be used for OneOf Input Object "${usage.parentType}".`;
  }
  const hasDefault =
    (declaration.defaultValue && declaration.defaultValue.kind !== Kind.NULL) || usage.defaultValue !== undefined;
  const expected: GraphQLType = hasDefault && isNonNullType(usage.type) ? usage.type.ofType : usage.type;
  if (isTypeSubTypeOf(schema, type, expected)) return undefined;
  return `Variable "$${name}" of type "${type}" used in position expecting type "${usage.type}".`;
}

/** Whether something that cannot be seen may use a variable. */
function mayUseMore(
  operation: OperationDefinitionNode,
  definitions: ExecutableDefinitionNode[],
  context: RuleContext,
): boolean {
  if (context.client.directivesOn(operation, "allowsUnusedVariables").length > 0) return true;
  return definitions.some(
    ({ selectionSet }) =>
      context.holesIn(selectionSet).length > 0 ||
      context.getFragmentSpreads(selectionSet).some((spread) => !context.getFragment(spread.name.value)),
  );
}
