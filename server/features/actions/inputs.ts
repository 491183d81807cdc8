import {
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isRequiredArgument,
  isTypeSubTypeOf,
  typeFromAST,
} from "graphql";
import { uniqueName } from "../../base/naming";
import type { Change } from "./action";
import type { Site } from "./site";
import { declare, operationAt, variableNames } from "./variables";

export type Input = GraphQLArgument | GraphQLInputField;

/** `name: value` for each of some inputs, and the declarations that those need. */
export interface Filling {
  pairs: string[];
  changes: Change[];
}

const BLANKS: Record<string, string> = { Int: "0", Float: "0", Boolean: "false" };

export function missingInputs(inputs: readonly Input[], given: readonly { name: { value: string } }[] = []): Input[] {
  return inputs.filter(
    (input) => isRequiredArgument(input as GraphQLArgument) && !given.some(({ name }) => name.value === input.name),
  );
}

/** A declared variable of the input's name is used if it fits. Undefined where no variable can be declared. */
export function withVariables(site: Site, inputs: readonly Input[]): Filling | undefined {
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

export function withPlaceholders(inputs: readonly Input[], open: readonly GraphQLInputType[] = []): Filling {
  return { pairs: inputs.map(({ name, type }) => `${name}: ${placeholder(type, open)}`), changes: [] };
}

function placeholder(wrapped: GraphQLInputType, open: readonly GraphQLInputType[]): string {
  const type = getNullableType(wrapped);
  if (isListType(type)) return "[]";
  if (isEnumType(type)) {
    const values = type.getValues();
    return (values.find((value) => value.deprecationReason == null) ?? values[0])?.name ?? "null";
  }
  if (!isInputObjectType(type)) return BLANKS[type.name] ?? '""';
  // A faulty schema may require an input inside itself.
  if (open.includes(type)) return "{}";
  const fields = Object.values(type.getFields());
  const { pairs } = withPlaceholders(type.isOneOf ? fields.slice(0, 1) : missingInputs(fields), [...open, type]);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}
