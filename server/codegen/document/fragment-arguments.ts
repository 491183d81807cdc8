import {
  type ArgumentNode,
  type ASTNode,
  type DirectiveNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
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

/** The value that each of a fragment's parameters takes at one spread. */
export function bindArguments(
  fragment: FragmentDefinitionNode,
  spread: FragmentSpreadNode,
  client: ClientRules,
): Bindings {
  const passed = argumentsOf(spread.directives, PASSING, client);
  const bindings = new Map<string, ValueNode | undefined>();
  for (const parameter of argumentsOf(fragment.directives, DECLARING, client)) {
    const name = parameter.name.value;
    const settings = parameter.value.kind === Kind.OBJECT ? parameter.value.fields : [];
    const setting = (keys: string[]): ValueNode | undefined => settings.find((f) => keys.includes(f.name.value))?.value;
    const value = passed.find((argument) => argument.name.value === name)?.value ?? setting(DEFAULT_KEYS);
    const type = setting(["type"]);
    const subject = `Argument "${name}" of fragment "${fragment.name.value}"`;
    if (setting(["provider"])) {
      throw new CodegenError(
        `${subject} comes from a provider, which only Relay can run. Pass a variable instead.`,
        spread,
      );
    }
    if (!value && type?.kind === Kind.STRING && type.value.trim().endsWith("!")) {
      throw new CodegenError(`${subject} is required. Pass it here or give it a default.`, spread);
    }
    bindings.set(name, value);
  }
  return bindings;
}

/** Writes the values in. As with a variable that is not sent, an unset one is left out, or is null in a list. */
export function substitute(selectionSet: SelectionSetNode, bindings: Bindings): SelectionSetNode {
  if (bindings.size === 0) return selectionSet;
  const dropIfUnset = ({ value }: { value: ValueNode }): null | undefined =>
    value.kind === Kind.VARIABLE && bindings.has(value.name.value) && !bindings.get(value.name.value)
      ? null
      : undefined;
  return visit(selectionSet, {
    Argument: dropIfUnset,
    ObjectField: dropIfUnset,
    // On leaving, so that a value which is itself a variable of the same name is not replaced again.
    Variable: {
      leave: ({ name }): ASTNode | undefined =>
        bindings.has(name.value) ? (bindings.get(name.value) ?? { kind: Kind.NULL }) : undefined,
    },
  });
}

function argumentsOf(
  directives: readonly DirectiveNode[] | undefined,
  names: string[],
  client: ClientRules,
): ArgumentNode[] {
  return (directives ?? [])
    .filter(({ name }) => names.includes(name.value) && client.directives.has(name.value))
    .flatMap((directive) => directive.arguments ?? []);
}
