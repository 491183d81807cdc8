// The parts of graphql-js that other layers need and its public interface lacks. Check them at each upgrade.

import { type ASTNode, type GraphQLError, type GraphQLNamedType, type GraphQLSchema, validateSchema } from "graphql";
import { isNode, QueryDocumentKeys } from "graphql/language/ast";
import { validationAbortedError } from "graphql/validation/validationAbortedError";

/** The properties of a node that may hold other nodes, in the order of the text. */
export function childKeysOf(node: ASTNode): readonly string[] {
  return QueryDocumentKeys[node.kind];
}

export function childNodesOf(node: ASTNode, key: string): ASTNode[] {
  return [Reflect.get(node, key)].flat().filter(isNode);
}

/** Whether a rule of graphql's threw this to give up on a document that costs too much to check. */
export function isValidationAborted(error: unknown): boolean {
  return error === validationAbortedError;
}

/** Validates a schema's roots, its directives and only these of its types, even if it was built with `assumeValid`. */
export function validateTypes(schema: GraphQLSchema, types: Record<string, GraphQLNamedType>): readonly GraphQLError[] {
  return validateSchema(
    Object.create(schema, {
      __validationErrors: { value: undefined, writable: true },
      getTypeMap: { value: () => types },
    }),
  );
}
