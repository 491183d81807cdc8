import {
  type ArgumentNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  print,
  type SelectionSetNode,
  type ValueNode,
  visit,
} from "graphql";
import { CodegenError } from "../errors";
import type { ClientRules } from "./client-rules";

/** By parameter name; undefined where the parameter has no value. */
export type Bindings = ReadonlyMap<string, ValueNode | undefined>;

// Relay's spelling, then Houdini's. They cannot be confused: one list is for definitions, the other for spreads.
const DECLARING = ["argumentDefinitions", "arguments"];
const PASSING = ["arguments", "uncheckedArguments_DEPRECATED", "with"];
const DEFAULT_KEYS = ["defaultValue", "default"];

const NO_BINDINGS: Bindings = new Map();

type Client = Pick<ClientRules, "directives">;

export interface Parameter {
  name: string;
  defaultValue?: ValueNode;
  isRequired: boolean;
  /** The module that Relay asks for the value. */
  provider?: ValueNode;
  /** Whether it is declared as `fragment Bits($n: Int)`. Unless it is passed, it is the operation's variable then. */
  isLegacy?: boolean;
}

export function parametersOf(fragment: FragmentDefinitionNode, client: Client): Parameter[] {
  const parameters = argumentsOf(fragment.directives, DECLARING, client).map(({ name, value }): Parameter => {
    const settings = value.kind === Kind.OBJECT ? value.fields : [];
    const setting = (keys: string[]): ValueNode | undefined => settings.find((f) => keys.includes(f.name.value))?.value;
    const type = setting(["type"]);
    return {
      name: name.value,
      defaultValue: setting(DEFAULT_KEYS),
      isRequired: type?.kind === Kind.STRING && type.value.trim().endsWith("!"),
      provider: setting(["provider"]),
    };
  });
  for (const { variable, defaultValue, type } of fragment.variableDefinitions ?? []) {
    const isRequired = type.kind === Kind.NON_NULL_TYPE;
    parameters.push({ name: variable.name.value, defaultValue, isRequired, isLegacy: true });
  }
  return parameters;
}

/** The value that each parameter takes at one spread, which `root` reaches. */
export function bindingsAt(
  spread: FragmentSpreadNode,
  parameters: readonly Parameter[],
  client: Client,
  root: ExecutableDefinitionNode,
): Map<string, ValueNode | undefined> {
  const passed = argumentsOf(spread.directives, PASSING, client);
  const bindings = new Map<string, ValueNode | undefined>();
  for (const { name, defaultValue, isLegacy } of parameters) {
    const inherited = isLegacy
      ? root.variableDefinitions?.find((each) => each.variable.name.value === name)
      : undefined;
    bindings.set(name, passed.find((each) => each.name.value === name)?.value ?? inherited?.variable ?? defaultValue);
  }
  return bindings;
}

/** As `bindingsAt`, but throws a `CodegenError` where a value is needed and cannot be had. */
export function bindArguments(
  fragment: FragmentDefinitionNode,
  spread: FragmentSpreadNode,
  client: Client,
  root: ExecutableDefinitionNode,
): Bindings {
  if (!fragment.directives?.length && !fragment.variableDefinitions?.length) return NO_BINDINGS;
  const parameters = parametersOf(fragment, client);
  const bindings = bindingsAt(spread, parameters, client, root);
  for (const { name, provider, isRequired, isLegacy } of parameters) {
    const subject = `Argument "${name}" of fragment "${fragment.name.value}"`;
    if (provider) {
      throw new CodegenError(
        `${subject} comes from a provider, which only Relay can run. Pass a variable instead.`,
        spread,
      );
    }
    const mayBeInherited = isLegacy && root.kind === Kind.FRAGMENT_DEFINITION;
    if (isRequired && !bindings.get(name) && !mayBeInherited) {
      throw new CodegenError(`${subject} is required. Pass it here or give it a default.`, spread);
    }
  }
  return bindings;
}

/** The same text for the same values. */
export function signatureOf(bindings: Bindings): string {
  if (bindings.size === 0) return "";
  return Array.from(bindings, ([name, value]) => `${name}:${value ? textOf(value) : ""}`).join();
}

/** `print` is slow to start, and most values are this simple. */
function textOf(value: ValueNode): string {
  if (value.kind === Kind.VARIABLE) return `$${value.name.value}`;
  return "value" in value && value.kind !== Kind.STRING ? String(value.value) : print(value);
}

/** Writes the values in. */
export function substitute(selectionSet: SelectionSetNode, bindings: Bindings): SelectionSetNode {
  if (bindings.size === 0) return selectionSet;
  // On leaving, so that a value which is itself a variable of the same name is not replaced again.
  return visit(selectionSet, { Argument: { leave: (node) => substituteIn([node], bindings)[0] ?? null } });
}

/** As with a variable that is not sent, an unset value is left out, or is null in a list. */
export function substituteIn<Node extends { value: ValueNode }>(nodes: readonly Node[], bindings: Bindings): Node[] {
  const fill = (value: ValueNode): ValueNode | undefined => {
    if (value.kind === Kind.OBJECT) return { ...value, fields: substituteIn(value.fields, bindings) };
    if (value.kind === Kind.LIST)
      return { ...value, values: value.values.map((each) => fill(each) ?? { kind: Kind.NULL }) };
    return value.kind === Kind.VARIABLE && bindings.has(value.name.value) ? bindings.get(value.name.value) : value;
  };
  return nodes.flatMap((node) => {
    const value = fill(node.value);
    return value ? [{ ...node, value }] : [];
  });
}

function argumentsOf(
  directives: readonly DirectiveNode[] | undefined,
  names: string[],
  client: Client,
): ArgumentNode[] {
  return (directives ?? [])
    .filter(({ name }) => names.includes(name.value) && client.directives.has(name.value))
    .flatMap((directive) => directive.arguments ?? []);
}
