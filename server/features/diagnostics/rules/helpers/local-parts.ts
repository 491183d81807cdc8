// Which parts of an operation the client answers itself, as with @client and @rest, and which go to the server.

import { type ASTNode, Kind, type OperationDefinitionNode, type SelectionNode, visit } from "graphql";
import type { RuleContext } from "../../context";

export interface Sides {
  /** The outermost selections that the client answers. */
  local: SelectionNode[];
  /** The others, at any depth, and through fragments. */
  sent: SelectionNode[];
}

export function sidesOf(operation: OperationDefinitionNode, context: RuleContext): Sides {
  const sides: Sides = { local: [], sent: [] };
  const sets = new Set([operation.selectionSet]);
  for (const { selections } of sets) {
    for (const node of selections) {
      const target = node.kind === Kind.FRAGMENT_SPREAD ? context.getFragment(node.name.value) : node;
      const isLocal = [node, target].some((each) => each && context.client.directivesOn(each, "localFields").length);
      (isLocal ? sides.local : sides.sent).push(node);
      if (!isLocal && target?.selectionSet) sets.add(target.selectionSet);
    }
  }
  return sides;
}

/** Whether the client answers all of an operation, so that no server sees it. */
export function isAllLocal(operation: OperationDefinitionNode, context: RuleContext): boolean {
  const { local, sent } = sidesOf(operation, context);
  return local.length > 0 && sent.every((node) => node.kind !== Kind.FIELD || node.name.value === "__typename");
}

/** Whether the client drops a variable, together with the selections that it answers itself. */
export function isLocalVariable(name: string, operation: OperationDefinitionNode, context: RuleContext): boolean {
  const { local, sent } = sidesOf(operation, context);
  const holders = [operation, ...sent].flatMap((node): ASTNode[] => [
    ...(node.directives ?? []),
    ...(node.kind === Kind.FIELD ? (node.arguments ?? []) : []),
  ]);
  let isSent = false;
  for (const holder of local.length > 0 ? holders : []) {
    visit(holder, {
      Variable(variable) {
        isSent ||= variable.name.value === name;
      },
    });
  }
  return local.length > 0 && !isSent;
}

/** The names that REST fields mention in text: those in a `path`, and the `bodyKey`, which is "input" unless given. */
export function namesInRestCalls(definitions: readonly ASTNode[], { client }: RuleContext): Set<string> {
  const names = new Set<string>();
  for (const definition of client.list("restFields").length > 0 ? definitions : []) {
    visit(definition, {
      Directive(node) {
        if (!client.list("restFields").includes(node.name.value)) return;
        const text = (key: string): string | undefined => {
          const value = node.arguments?.find(({ name }) => name.value === key)?.value;
          return value?.kind === Kind.STRING ? value.value : undefined;
        };
        // `{args.id}` and `{exportVariables.id}`, or the older `:id`.
        for (const [name] of text("path")?.matchAll(/(?<=\{(?:args|exportVariables)\.|:)\w+/g) ?? []) names.add(name);
        const hasBody = node.arguments?.some(({ name }) => name.value === "method") && text("method") !== "GET";
        const bodyKey = text("bodyKey") ?? (hasBody ? "input" : undefined);
        if (bodyKey) names.add(bodyKey);
      },
    });
  }
  return names;
}
