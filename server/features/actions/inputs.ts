import {
  type GraphQLArgument,
  type GraphQLInputField,
  isRequiredArgument,
  isTypeSubTypeOf,
  typeFromAST,
} from "graphql";
import { placeholderFor, printLiteral } from "../../analysis/input-values";
import { uniqueName } from "../../base/naming";
import type { Change } from "./action";
import type { Site } from "./site";
import { declare, operationAt, variableNames } from "./variables";

export type InputDefinition = GraphQLArgument | GraphQLInputField;

/** `name: value` for each of some inputs, and the declarations that those need. */
export interface FilledInputs {
  pairs: string[];
  changes: Change[];
}

export function missingInputs(
  inputs: readonly InputDefinition[],
  given: readonly { name: { value: string } }[] = [],
): InputDefinition[] {
  return inputs.filter(
    (input) => isRequiredArgument(input as GraphQLArgument) && !given.some(({ name }) => name.value === input.name),
  );
}

/** A declared variable of the input's name is used if it fits. Undefined where no variable can be declared. */
export function withVariables(site: Site, inputs: readonly InputDefinition[]): FilledInputs | undefined {
  const operation = operationAt(site);
  if (!operation) return undefined;
  const { schema } = site.client;
  const taken = variableNames(site, operation);
  const declarations: string[] = [];
  const pairs = inputs.map(({ name, type }) => {
    const known = operation.variableDefinitions?.find(({ variable }) => variable.name.value === name);
    const knownType = known && typeFromAST(schema, known.type);
    if (knownType && isTypeSubTypeOf(schema, knownType, type)) return `${name}: $${name}`;
    const variable = uniqueName(name, (each) => taken.has(each));
    taken.add(variable);
    declarations.push(`$${variable}: ${type}`);
    return `${name}: $${variable}`;
  });
  return { pairs, changes: declarations.length > 0 ? [declare(site.document, operation, declarations)] : [] };
}

export function withPlaceholders({ document }: Site, inputs: readonly InputDefinition[]): FilledInputs {
  const scalars = document.file.project?.config.options.scalars ?? {};
  const pairs = inputs.map(
    ({ name, type }) => `${name}: ${printLiteral(placeholderFor(type, scalars) ?? null, type, " ")}`,
  );
  return { pairs, changes: [] };
}
