import {
  type DirectiveNode,
  type FieldNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
} from "graphql";
import { remember } from "../../base/remember";
import { type ClientRules, isLocalField } from "./client-rules";
import { printDefinition } from "./layout";
import type { ExecutableDefinition, Resolved } from "./resolve";

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: "__typename" } };

/** A definition without what the client keeps to itself. */
interface Stripped {
  node: ExecutableDefinition;
  /** The fragments that it still spreads, and the variables that it still uses. */
  spreads: string[];
  variables: string[];
  text?: string;
}

/**
 * The text to send to a server: the operation, then each fragment that it needs, once. The client's own directives and
 * fields are gone, and so are the variables and fragments that only they used.
 */
export function printServerDocument(resolved: Resolved<OperationDefinitionNode>, client: ClientRules): string {
  return new ServerPrinter(client).operation(resolved).texts.join("\n\n");
}

/** Prints definitions as they are sent. A fragment is printed once, however many operations spread it. */
export class ServerPrinter {
  private readonly known = new WeakMap<ExecutableDefinition, Stripped>();

  constructor(private readonly client: ClientRules) {}

  /** One text for each definition, with the variables that they use. */
  operation({ definition, fragments }: Resolved): { texts: string[]; variables: ReadonlySet<string> } {
    const local = this.localAmong(fragments);
    const operation = this.strip(definition, local);
    const variables = new Set(operation.variables);
    const spreads = new Set(operation.spreads);
    const texts: string[] = [];
    // The set grows while it is walked.
    for (const name of spreads) {
      const fragment = fragments.get(name);
      if (!fragment) continue;
      const stripped = this.strip(fragment, local);
      for (const each of stripped.spreads) spreads.add(each);
      for (const each of stripped.variables) variables.add(each);
      texts.push(textOf(stripped));
    }
    const variableDefinitions = operation.node.variableDefinitions?.filter(({ variable }) =>
      variables.has(variable.name.value),
    );
    return { texts: [printDefinition({ ...operation.node, variableDefinitions }), ...texts], variables };
  }

  /** Without the fragments that it spreads. */
  fragment({ definition, fragments }: Resolved): string {
    return textOf(this.strip(definition, this.localAmong(fragments)));
  }

  /** The names of the fragments that only the client answers. */
  private localAmong(fragments: Resolved["fragments"]): Set<string> {
    const local = new Set<string>();
    for (const fragment of fragments.values()) if (isLocalField(this.client, fragment)) local.add(fragment.name.value);
    return local;
  }

  private strip(definition: ExecutableDefinition, local: ReadonlySet<string>): Stripped {
    const compute = (): Stripped => strip(definition, local, this.client);
    // The same name may mean a fragment of the client's in one document, and not in the next.
    return local.size > 0 ? compute() : remember(this.known, definition, compute);
  }
}

function textOf(stripped: Stripped): string {
  stripped.text ??= printDefinition(stripped.node);
  return stripped.text;
}

function strip(definition: ExecutableDefinition, local: ReadonlySet<string>, client: ClientRules): Stripped {
  const spreads: string[] = [];
  const variables: string[] = [];
  const isSent = (node: SelectionNode): boolean =>
    !isLocalField(client, node) && !(node.kind === Kind.FRAGMENT_SPREAD && local.has(node.name.value));

  const noteVariables = ({ value }: { value: ValueNode }): void => {
    if (value.kind === Kind.VARIABLE) variables.push(value.name.value);
    else if (value.kind === Kind.OBJECT) value.fields.forEach(noteVariables);
    else if (value.kind === Kind.LIST) for (const item of value.values) noteVariables({ value: item });
  };

  const withoutDirectives = <T extends { directives?: readonly DirectiveNode[] }>(node: T): T => {
    if (!node.directives?.length) return node;
    const directives = node.directives.filter(({ name }) => !client.directives.has(name.value));
    for (const directive of directives) directive.arguments?.forEach(noteVariables);
    return { ...node, directives };
  };

  const stripSelection = (written: SelectionNode): SelectionNode => {
    const node = withoutDirectives(written);
    if (node.kind === Kind.FRAGMENT_SPREAD) spreads.push(node.name.value);
    else if (node.kind === Kind.FIELD) node.arguments?.forEach(noteVariables);
    return "selectionSet" in node && node.selectionSet ? { ...node, selectionSet: stripSet(node.selectionSet) } : node;
  };

  const stripSet = (set: SelectionSetNode): SelectionSetNode => {
    const selections = set.selections.filter(isSent).map(stripSelection);
    // A selection set cannot be empty, and every decoder tolerates __typename.
    return { ...set, selections: selections.length > 0 ? selections : [TYPENAME] };
  };

  const variableDefinitions = definition.variableDefinitions?.map(withoutDirectives);
  const selectionSet = stripSet(definition.selectionSet);
  return { node: { ...withoutDirectives(definition), variableDefinitions, selectionSet }, spreads, variables };
}
