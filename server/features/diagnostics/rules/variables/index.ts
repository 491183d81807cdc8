import type { ASTVisitor } from "graphql";
import type { RuleContext } from "../../context";
import { hasOperation } from "../helpers/applies-to";
import { typeMismatchMessage } from "./usages-are-allowed";
import { undefinedVariableMessage } from "./uses-are-defined";
import { reportUnusedVariables } from "./variables-are-used";

/** Runs the three rules of this folder in one pass over the variables that an operation and its fragments use. */
export function variableRules(context: RuleContext): ASTVisitor {
  return {
    OperationDefinition(operation) {
      const definitions = [operation, ...context.getRecursivelyReferencedFragments(operation)];
      const declared = new Map((operation.variableDefinitions ?? []).map((node) => [node.variable.name.value, node]));
      const reported = new Set<string>();
      const used = new Set<string>();
      for (const definition of definitions) {
        // In `fragment Bits($n: Int)`, $n may be the operation's.
        if (definition !== operation)
          for (const { variable } of definition.variableDefinitions ?? []) used.add(variable.name.value);
        for (const usage of context.getVariableUsages(definition)) {
          const name = usage.node.name.value;
          used.add(name);
          const declaration = declared.get(name);
          const problem = declaration
            ? typeMismatchMessage(declaration, usage, context)
            : undefinedVariableMessage(name, operation, declared, context);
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
      reportUnusedVariables(
        operation,
        definitions,
        [...declared].filter(([name]) => !used.has(name)),
        context,
      );
    },
  };
}
variableRules.appliesTo = hasOperation;
