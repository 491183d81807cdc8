import { type FieldNode, Kind, type OperationDefinitionNode, print, type SelectionNode, visit } from "graphql";
import { type ClientRules, isLocalField } from "./client-rules";
import type { ExecutableDefinition, Resolved } from "./resolve";

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: "__typename" } };

/**
 * The text to send to a server: the operation, then each fragment that it needs, once. The client's own directives and
 * fields are gone, and so are the variables and fragments that only they used.
 */
export function printServerDocument(resolved: Resolved<OperationDefinitionNode>, client: ClientRules): string {
  return printServerDefinitions(resolved, client).texts.join("\n\n");
}

/** The same, one text for each definition, with the variables that they use. With `alone`, the fragments are left out. */
export function printServerDefinitions(
  { definition, fragments }: Resolved,
  client: ClientRules,
  { alone = false } = {},
): { texts: string[]; variables: ReadonlySet<string> } {
  const variables = new Set<string>();
  const spread = new Set<string>();

  const isLocal = (node: SelectionNode): boolean => {
    const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : undefined;
    return isLocalField(client, node) || (fragment !== undefined && isLocalField(client, fragment));
  };

  const strip = <T extends ExecutableDefinition>(node: T): T =>
    visit(node, {
      Directive: ({ name }) => (client.directives.has(name.value) ? null : undefined),
      SelectionSet: (set) => {
        if (!set.selections.some(isLocal)) return undefined;
        const kept = set.selections.filter((selection) => !isLocal(selection));
        // A selection set cannot be empty, and every decoder tolerates __typename.
        return { ...set, selections: kept.length > 0 ? kept : [TYPENAME] };
      },
      FragmentSpread: ({ name }) => void spread.add(name.value),
      Variable: ({ name }, key) => void (key !== "variable" && variables.add(name.value)),
    });

  const operation = strip(definition);
  if (alone) return { texts: [print(operation)], variables };
  const texts: string[] = [];
  // The set grows while it is walked.
  for (const name of spread) {
    const fragment = fragments.get(name);
    if (fragment) texts.push(print(strip(fragment)));
  }
  const variableDefinitions = operation.variableDefinitions?.filter(({ variable }) =>
    variables.has(variable.name.value),
  );
  return { texts: [print({ ...operation, variableDefinitions }), ...texts], variables };
}
