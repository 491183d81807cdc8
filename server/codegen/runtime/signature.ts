/* Part of gqlens-operations.ts: tells whether a document that a client sends is the one that a decoder was made for. */

/** As much of a GraphQL syntax tree as is read here. Clients differ in whose parser they use. */
type Tree = {
  kind: string;
  name?: { value: string };
  alias?: { value: string };
  value?: unknown;
  values?: Tree[];
  fields?: Tree[];
  type?: Tree;
  variable?: Tree;
  typeCondition?: Tree;
  arguments?: Tree[];
  directives?: Tree[];
  definitions?: Tree[];
  variableDefinitions?: Tree[];
  selectionSet?: { selections: Tree[] };
};

const selectionIds: Map<string, number> = new Map();

/**
 * Equal for documents whose operation of this name selects the same, and undefined where there is no such operation.
 * What clients change on the way does not count: `__typename`, local fields, their own directives, and order.
 */
function signatureOf(document: object, operationName: string): string | undefined {
  const { definitions = [] } = document as Tree;
  const find = (kind: string, name?: string) => definitions.find((node) => node.kind === kind && nameOf(node) === name);
  const operation = find("OperationDefinition", operationName);
  if (!operation) return undefined;
  const types = new Map(operation.variableDefinitions?.map(({ variable, type }) => [nameOf(variable), type]));
  const bodies: Map<Tree, string> = new Map();

  function valueText(node?: Tree): string {
    if (!node) return "";
    if (node.kind === "Variable") return `$${nameOf(node)}:${valueText(types.get(nameOf(node)))}`;
    if (node.kind === "Argument" || node.kind === "ObjectField")
      return `${nameOf(node)}:${valueText(node.value as Tree)}`;
    const inner = node.values?.map(valueText) ?? node.fields?.map(valueText).sort() ?? valueText(node.type);
    return `${node.kind}(${nameOf(node) ?? JSON.stringify(node.value)} ${inner})`;
  }

  function selectionText(node: Tree): string {
    const target = (node.kind === "FragmentSpread" && find("FragmentDefinition", nameOf(node))) || node;
    const directives = [...(node.directives ?? []), ...(target.directives ?? [])];
    if (directives.some((each) => nameOf(each) === "client" || nameOf(each) === "rest")) return "";
    const conditions = directives
      .filter((each) => /^(?:skip|include|defer)$/.test(nameOf(each) ?? ""))
      .map((each) => `@${nameOf(each)} ${valueText(each.arguments?.find((argument) => nameOf(argument) === "if"))}`);
    const body = bodyText(target);
    if (node.kind !== "Field") return body && `on ${nameOf(target.typeCondition)} ${conditions} {${body}}`;
    if (nameOf(node) === "__typename" && !node.alias) return "";
    const given = node.arguments?.map(valueText).sort() ?? [];
    return `${node.alias?.value}:${nameOf(node)}(${given}) ${conditions} {${body}}`;
  }

  /** A number, so that the text does not grow with each use of a fragment. */
  function bodyText(node: Tree): string {
    if (!bodies.has(node)) {
      // Ends a cycle of fragments.
      bodies.set(node, "");
      const text = [...new Set(node.selectionSet?.selections.map(selectionText))].filter(Boolean).sort().join();
      if (!selectionIds.has(text)) selectionIds.set(text, selectionIds.size);
      bodies.set(node, text && `${selectionIds.get(text)}`);
    }
    return bodies.get(node) ?? "";
  }

  return bodyText(operation);
}

function nameOf(node?: Tree): string | undefined {
  return node?.name?.value;
}

export { signatureOf };
