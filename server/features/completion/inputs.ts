import {
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
} from "graphql";
import { type SyntaxContext, siblingsOf } from "../../analysis/syntax-context";
import type { Item } from "./item";
import { newVariable } from "./new-variable";
import { requiredInputs } from "./snippets";
import { variableItems } from "./variables";

export function argumentNames(context: SyntaxContext): Item[] {
  return unwritten(context.types.arguments ?? [], "argument", context);
}

export function inputFields(context: SyntaxContext): Item[] {
  const { inputObject } = context.types;
  if (!inputObject || (inputObject.isOneOf && siblingsOf(context.token, context.tokens).length > 0)) return [];
  return unwritten(Object.values(inputObject.getFields()), "inputField", context);
}

export function values(context: SyntaxContext): Item[] {
  const { inputType, isOneOfMember, directive, input } = context.types;
  if (!inputType) return variableItems(context);
  const isNullable = !isNonNullType(inputType) && !isOneOfMember;
  // A condition is nearly always a variable: `@skip(if: true)` would be the same as leaving the field out.
  const isCondition = directive !== undefined && input?.name === "if";
  const groups = [literals(inputType), variables(context)];
  return [...(isCondition ? groups.reverse() : groups).flat(), ...(isNullable ? [constant("null")] : [])];
}

export function variables(context: SyntaxContext): Item[] {
  return [...variableItems(context), ...newVariable(context)];
}

function unwritten(
  inputs: readonly (GraphQLArgument | GraphQLInputField)[],
  kind: "argument" | "inputField",
  { token, tokens, next }: SyntaxContext,
): Item[] {
  const written = new Set(siblingsOf(token, tokens).map(({ text }) => text));
  const hasColon = next?.text === ":";
  return inputs
    .filter(({ name }) => !written.has(name))
    .map((input) => ({
      label: input.name,
      kind,
      text: hasColon ? input.name : `${input.name}: `,
      detail: String(input.type),
      about: input,
      continues: hasColon ? undefined : "always",
    }));
}

function literals(type: GraphQLInputType): Item[] {
  const named = getNamedType(type);
  const brackets = (label: string, snippet: string): Item => ({
    label,
    kind: "value",
    text: label,
    // Not the label: a bracket typed by hand must close the list, or Enter would write a second pair.
    filterText: "_",
    snippet,
    detail: String(type),
    continues: "snippet",
  });
  // GraphQL accepts a single item where a list is expected.
  const items = isListType(getNullableType(type)) ? [brackets("[]", "[$0]")] : [];
  if (isInputObjectType(named)) {
    items.push(brackets("{}", `{ ${requiredInputs(Object.values(named.getFields())) || "$0"} }`));
  } else if (isEnumType(named)) {
    for (const about of named.getValues())
      items.push({ label: about.name, kind: "enumValue", text: about.name, detail: named.name, about });
  } else if (named.name === "Boolean") items.push(constant("true"), constant("false"));
  return items;
}

function constant(text: string): Item {
  return { label: text, kind: "value", text };
}
