import {
  DirectiveLocation,
  type GraphQLArgument,
  type GraphQLCompositeType,
  type GraphQLDirective,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isCompositeType,
  isInputObjectType,
  isListType,
} from "graphql";
import { getTypeInfo } from "graphql-language-service/esm/parser/getTypeInfo";
import type { State } from "graphql-language-service/esm/parser/types";
import type { GqlDocument } from "../../workspace/model";
import { fragmentArguments } from "./fragment-arguments";
import { rulesAround, type SyntaxToken } from "./tokens";
import { declaredVariables } from "./variables";

/** What the schema says of the place where a token stands. */
export interface TypesAt {
  /** That of the innermost selection set. */
  parentType?: GraphQLCompositeType;
  field?: GraphQLField<unknown, unknown>;
  directive?: GraphQLDirective;
  /** Those of the call that the token is in. */
  arguments?: readonly GraphQLArgument[];
  /** The innermost object that is being written. */
  inputObject?: GraphQLInputObjectType;
  /** The argument or input field that the token names, or is the whole value of. */
  input?: GraphQLArgument | GraphQLInputField;
  /** The argument or input field whose list the token is an item of. */
  listInput?: GraphQLArgument | GraphQLInputField;
  /** What a value here must be. */
  inputType?: GraphQLInputType;
  /** Whether the value is that of a field of a `@oneOf` object. */
  isOneOfMember?: boolean;
  /** Whether variables are barred here. */
  isConstant: boolean;
}

const LOCATIONS: Record<string, DirectiveLocation> = {
  Query: DirectiveLocation.QUERY,
  Mutation: DirectiveLocation.MUTATION,
  Subscription: DirectiveLocation.SUBSCRIPTION,
  Field: DirectiveLocation.FIELD,
  AliasedField: DirectiveLocation.FIELD,
  FragmentDefinition: DirectiveLocation.FRAGMENT_DEFINITION,
  FragmentSpread: DirectiveLocation.FRAGMENT_SPREAD,
  InlineFragment: DirectiveLocation.INLINE_FRAGMENT,
  VariableDefinition: DirectiveLocation.VARIABLE_DEFINITION,
};

export function typesAt(token: SyntaxToken, tokens: readonly SyntaxToken[], document: GqlDocument): TypesAt {
  const client = document.file.clientSchema;
  const rules = rulesAround(token);
  // The library's type info stops at the call: it knows no default values, and forgets the field inside an object.
  const info = getTypeInfo(client.schema, rules.find(({ kind }) => kind === "Arguments") ?? token.state);
  const parentType = isCompositeType(info.parentType) ? info.parentType : undefined;
  const fieldName = rules.findLast(({ kind }) => kind === "Field" || kind === "AliasedField")?.name ?? "";
  const variable = rules.find(({ kind }) => kind === "VariableDefinition");
  const types: TypesAt = {
    parentType,
    field: (info.fieldDef as TypesAt["field"]) ?? client.fieldOf(parentType, fieldName),
    directive: info.directiveDef ?? undefined,
    arguments: fragmentArguments(token, document) ?? (info.argDefs as TypesAt["arguments"]) ?? undefined,
    isConstant: variable !== undefined,
  };
  if (variable) types.inputType = declaredVariables(tokens, client).find(({ name }) => name === variable.name)?.type;
  for (const rule of rules) enterValue(types, rule);
  return types;
}

/** Where the directive that a token names is placed. */
export function directiveLocation({ state }: SyntaxToken): DirectiveLocation | undefined {
  return LOCATIONS[state.prevState?.kind ?? ""];
}

function enterValue(types: TypesAt, { kind, name }: State): void {
  if (kind === "Argument" || kind === "ObjectField") {
    types.input =
      kind === "Argument"
        ? types.arguments?.find((argument) => argument.name === name)
        : types.inputObject?.getFields()[name ?? ""];
    types.inputType = types.input?.type;
    types.isOneOfMember = types.inputObject?.isOneOf;
  } else if (kind === "ListValue") {
    const type = getNullableType(types.inputType);
    types.inputType = isListType(type) ? (type.ofType as GraphQLInputType) : undefined;
    types.listInput = types.input ?? types.listInput;
    types.input = undefined;
    types.isOneOfMember = false;
  } else if (kind === "ObjectValue") {
    const type = getNamedType(types.inputType);
    types.inputObject = isInputObjectType(type) ? type : undefined;
  }
}
