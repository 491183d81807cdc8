import { type GraphQLInputType, GraphQLList, GraphQLNonNull, isInputType, isNonNullType } from "graphql";
import type { ClientSchema } from "../../schema/client-schema";
import { nameOf, rulesAround, type SyntaxToken } from "./tokens";

export interface DeclaredVariable {
  name: string;
  /** As written, perhaps unfinished. */
  typeText: string;
  /** Absent where the schema has no such input type. */
  type?: GraphQLInputType;
  /** A default other than null. */
  hasDefault: boolean;
  token: SyntaxToken;
}

/** The variables that a definition declares, in its header or in a client's directive. */
export function declaredVariables(tokens: readonly SyntaxToken[], client: ClientSchema): DeclaredVariable[] {
  const declared: DeclaredVariable[] = [];
  let current: DeclaredVariable | undefined;
  for (const [index, token] of tokens.entries()) {
    const { role, text } = token;
    if (token.state.kind === "SelectionSet") break;
    if ((role === "variableDefinition" && text.startsWith("$")) || declaresInDirective(token, client)) {
      current = { name: nameOf(token), typeText: "", hasDefault: false, token };
      declared.push(current);
    } else if (role === "directive" || role === "variableDefinition") current = undefined;
    else if (current && role === "variableType") current.typeText += text;
    else if (current && text === "=") current.hasDefault = tokens[index + 1]?.text !== "null";
    else if (current?.token.role === "argument" && role === "inputField") {
      const value = tokens[index + 2]?.text ?? "";
      if (text === "type") current.typeText ||= value.replace(/["\s]/g, "");
      else if (text === "default" || text === "defaultValue") current.hasDefault = value !== "null";
    }
  }
  return declared.filter(({ name }) => name).map((each) => ({ ...each, type: typeFromText(each.typeText, client) }));
}

function declaresInDirective(token: SyntaxToken, client: ClientSchema): boolean {
  if (token.role !== "argument") return false;
  const [owner, directive] = rulesAround(token).slice(-4);
  return owner?.kind === "FragmentDefinition" && client.list("declaresVariables").includes(directive?.name ?? "");
}

function typeFromText(text: string, client: ClientSchema): GraphQLInputType | undefined {
  const [, name = "", wrappers = ""] = /^\[*(\w+)([\]!]*)$/.exec(text) ?? [];
  const named = client.schema.getType(name);
  if (!isInputType(named)) return undefined;
  let type: GraphQLInputType = named;
  for (const wrapper of wrappers) {
    if (wrapper === "]") type = new GraphQLList(type);
    else if (!isNonNullType(type)) type = new GraphQLNonNull(type);
  }
  return type;
}
