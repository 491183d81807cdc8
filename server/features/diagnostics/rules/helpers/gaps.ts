import {
  type ASTVisitor,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLArgument,
  getNamedType,
} from "graphql";
import { hasEmptyArguments, MISSING_VALUE } from "../../../../syntax/gaps";
import { Walker } from "../../../../syntax/walk";
import type { RuleContext } from "../../context";

/** The names of the types that an empty `()` or a missing value waits for. Undefined stands for a type that is not known. */
export function awaitedTypes(
  definitions: ExecutableDefinitionNode[],
  { client }: RuleContext,
): Set<string | undefined> {
  const types = new Set<string | undefined>();
  const typeInfo = client.typeInfo();
  const addArguments = (node: FieldNode | DirectiveNode, defined: readonly GraphQLArgument[] | undefined): void => {
    if (!hasEmptyArguments(node)) return;
    if (!defined) types.add(undefined);
    for (const { type } of defined ?? []) types.add(getNamedType(type).name);
  };
  const visitor: ASTVisitor = {
    Field: (node) => addArguments(node, typeInfo.getFieldDef()?.args),
    Directive: (node) => addArguments(node, typeInfo.getDirective()?.args),
    Variable({ name }) {
      if (name.value === MISSING_VALUE) types.add(getNamedType(typeInfo.getInputType())?.name);
    },
  };
  const walker = new Walker(typeInfo, [visitor]);
  for (const definition of definitions) walker.walk(definition);
  return types;
}
