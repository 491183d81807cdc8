import {
  type ASTNode,
  type ExecutableDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLDirective,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLOutputType,
  isExecutableDefinitionNode,
  type Kind,
  visit,
} from "graphql";
import type { Span } from "../../base/span";
import type { ClientSchema } from "../../schema/client-schema";
import { spanOf } from "../../syntax/parser";
import type { GqlDocument, SourceFile } from "../../workspace/model";

/** A node, and what the schema says at it. */
export interface Step<Node extends ASTNode = ASTNode> {
  node: Node;
  type?: GraphQLOutputType | null;
  parentType?: GraphQLCompositeType | null;
  inputType?: GraphQLInputType | null;
  parentInputType?: GraphQLInputType | null;
  field?: GraphQLField<unknown, unknown> | null;
  directive?: GraphQLDirective | null;
}

/** Where an action is asked for. Its span counts in the document's text, without blanks at its ends. */
export interface Site extends Span {
  document: GqlDocument;
  client: ClientSchema;
  /** Absent between definitions, and in one that does not parse. */
  definition?: ExecutableDefinitionNode;
  /** The nodes that hold the span, outermost first. */
  path: Step[];
}

export function siteAt(file: SourceFile, range: Span): Site | undefined {
  const { document, offset } = file.documentAt(range.start) ?? {};
  if (!document || offset === undefined) return undefined;
  let [start, end] = [offset, document.map.offsetFromHost(range.end) ?? offset];
  while (start < end && /[\s,]/.test(document.text.charAt(end - 1))) end--;
  while (start < end && /[\s,]/.test(document.text.charAt(start))) start++;
  const holds = (node: ASTNode): boolean => spanOf(node).start <= start && end <= spanOf(node).end;
  const definition = document.ast.definitions.filter(isExecutableDefinitionNode).findLast(holds);
  const client = file.clientSchema;
  return { document, client, definition, start, end, path: definition ? pathIn(definition, client, holds) : [] };
}

/** The innermost node of one of these kinds. */
export function innermost<K extends Kind>(
  { path }: Site,
  ...kinds: K[]
): Step<Extract<ASTNode, { kind: K }>> | undefined {
  return path.findLast((step): step is Step<Extract<ASTNode, { kind: K }>> => kinds.includes(step.node.kind as K));
}

/** The step for the node that directly holds this one. */
export function parentOf({ path }: Site, step: Step): Step | undefined {
  return path[path.indexOf(step) - 1];
}

function pathIn(definition: ASTNode, client: ClientSchema, holds: (node: ASTNode) => boolean): Step[] {
  const info = client.typeInfo();
  const path: Step[] = [];
  let depth = 0;
  const enter = (node: ASTNode): false | undefined => {
    if (!holds(node)) return false;
    info.enter(node);
    // Of two nodes that touch at the cursor, the later one wins.
    path.length = depth++;
    path.push({
      node,
      type: info.getType(),
      parentType: info.getParentType(),
      inputType: info.getInputType(),
      parentInputType: info.getParentInputType(),
      field: info.getFieldDef(),
      directive: info.getDirective(),
    });
    return undefined;
  };
  const leave = (node: ASTNode): void => {
    info.leave(node);
    depth--;
  };
  visit(definition, { enter, leave });
  return path;
}
