import {
  type ASTNode,
  type DirectiveNode,
  type FragmentDefinitionNode,
  Kind,
  type NameNode,
  type SelectionNode,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { isInside } from "../../base/paths";
import type { ExecutableDefinition, Resolved } from "../../codegen/document/resolve";
import { SchemaText } from "../../schema/definitions";
import type { SourceFile } from "../../workspace/model";

/** A reserved name, so no document has it. It is treated as `@client` is, and never printed. */
export const LOCAL_MARK = "__local";
const MARK: DirectiveNode = { kind: Kind.DIRECTIVE, name: { kind: Kind.NAME, value: LOCAL_MARK } };

/** Marks the fields and fragments whose names the schema lacks, where `isClientName` says that the client has them. */
export function markClientNames<T extends ExecutableDefinition>(
  { definition, fragments }: Resolved<T>,
  isClientName: (name: NameNode) => boolean,
): Resolved<T> {
  const markIf = <Node extends SelectionNode | FragmentDefinitionNode>(
    node: Node,
    name?: NameNode,
  ): Node | undefined => (name && isClientName(name) ? marked(node) : undefined);
  const mark = <Node extends ExecutableDefinition>(each: Node): Node =>
    visit(each, {
      Field: { leave: (node) => markIf(node, node.name) },
      InlineFragment: { leave: (node) => markIf(node, node.typeCondition?.name) },
      FragmentDefinition: { leave: (node) => markIf(node, node.typeCondition.name) },
    });
  return { definition: mark(definition), fragments: new Map([...fragments].map(([name, each]) => [name, mark(each)])) };
}

function marked<Node extends SelectionNode | FragmentDefinitionNode>(node: Node): Node {
  return { ...node, directives: [...(node.directives ?? []), MARK] };
}

/** Relay knows a client's field by the file that defines it, not by a directive. This marks those fields. */
export function markClientExtensions<T extends ExecutableDefinition>(
  resolved: Resolved<T>,
  file: SourceFile,
): Resolved<T> {
  const sources = file.project?.config.clientExtensions ?? [];
  if (sources.length === 0) return resolved;
  const { clientSchema } = file;

  const isExtension = (node: ASTNode | null | undefined): boolean => {
    const text = node?.loc?.source;
    const path = text instanceof SchemaText ? text.path : undefined;
    return path !== undefined && sources.some((each) => isInside(each, path));
  };
  const markIf = <Node extends SelectionNode>(node: Node, origin: ASTNode | null | undefined): Node | undefined =>
    isExtension(origin) ? marked(node) : undefined;
  const typeOf = ({
    typeCondition,
  }: Partial<Pick<FragmentDefinitionNode, "typeCondition">>): ASTNode | null | undefined =>
    typeCondition && clientSchema.schema.getType(typeCondition.name.value)?.astNode;

  const mark = <Node extends ExecutableDefinition>(definition: Node): Node => {
    const info = clientSchema.typeInfo();
    return visit(
      definition,
      visitWithTypeInfo(info, {
        Field: { leave: (node) => markIf(node, info.getFieldDef()?.astNode) },
        InlineFragment: { leave: (node) => markIf(node, typeOf(node)) },
        FragmentSpread: { leave: (node) => markIf(node, typeOf(resolved.fragments.get(node.name.value) ?? {})) },
      }),
    );
  };
  return {
    definition: mark(resolved.definition),
    fragments: new Map([...resolved.fragments].map(([name, fragment]) => [name, mark(fragment)])),
  };
}
