import { Kind, type OperationDefinitionNode } from "graphql";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import { spanOf } from "../../syntax/parser";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import type { OperationEntry } from "./types";

export interface FoundOperation {
  entry: OperationEntry;
  document: GqlDocument;
  node: OperationDefinitionNode;
}

/** The operations that parse, in order. */
export function listOperations(file: SourceFile): OperationEntry[] {
  return findOperations(file).map(({ entry }) => entry);
}

/** The one with that label, or the file's only one. Throws a `UserError` that lists the choices. */
export function pickOperation(file: SourceFile, label?: string): OperationEntry {
  const entries = listOperations(file);
  const name = baseName(file.path);
  const picked = label ? entries.find((entry) => entry.label === label) : entries.length === 1 && entries[0];
  if (picked) return picked;
  if (entries.length === 0) throw new UserError(`${name} holds no query, mutation or subscription to run.`);
  const cause = label ? `has no operation "${label}"` : "has several operations";
  throw new UserError(`${name} ${cause}. Choose one with --operation: ${entries.map((e) => e.label).join(", ")}.`);
}

export function findOperations(file: SourceFile): FoundOperation[] {
  const uses = new Map<string, number>();
  return file.documents.flatMap((document) =>
    document.ast.definitions.flatMap((node) => {
      if (node.kind !== Kind.OPERATION_DEFINITION) return [];
      const { map, template } = document;
      const name = node.name?.value;
      const wanted = name ?? template.name ?? node.operation;
      const use = (uses.get(wanted) ?? 0) + 1;
      uses.set(wanted, use);
      const { start, end } = node.name ? spanOf(node.name) : (node.loc?.startToken ?? spanOf(node));
      const entry: OperationEntry = {
        kind: node.operation,
        name,
        label: use > 1 ? `${wanted}#${use}` : wanted,
        ...map.spanToHost(spanOf(node)),
        heading: map.spanToHost({ start, end }),
      };
      return { entry, document, node };
    }),
  );
}
