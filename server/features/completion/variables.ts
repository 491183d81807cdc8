import { GraphQLNonNull, type GraphQLSchema, getNullableType, isNonNullType, isTypeSubTypeOf } from "graphql";
import { spreadersOf } from "../../analysis/spreaders";
import {
  type DeclaredVariable,
  declaredVariables,
  nameOf,
  type SyntaxContext,
  type TypesAt,
  tokensOf,
  typesAt,
} from "../../analysis/syntax-context";
import { quote } from "../../hosts/quote";
import { isStandIn } from "../../schema/type-builder";
import type { Item } from "./item";

/** Those in scope whose type fits. A name that several operations declare must fit in each. */
export function variableItems(context: SyntaxContext): Item[] {
  if (context.types.isConstant) return [];
  const { schema } = context.document.file.clientSchema;
  const declared = variablesInScope(context);
  const misfits = new Set(declared.filter((each) => !fits(each, context.types, schema)).map(({ name }) => name));
  const byName = new Map(declared.filter(({ name }) => !misfits.has(name)).map((each) => [each.name, each]));
  return [...byName.values()].map(({ name, typeText }) => variableItem(context, `$${name}`, `$${name}`, typeText));
}

/** Declarations for the variables that the definition uses and has not declared. */
export function missingDeclarations(context: SyntaxContext): Item[] {
  const { document, tokens, token, next } = context;
  const client = document.file.clientSchema;
  const declared = new Set(
    declaredVariables(tokens, client).flatMap((each) => (each.token === token ? [] : each.name)),
  );
  const items = new Map<string, Item>();
  for (const use of tokens) {
    if (use.role !== "variable" || use.text === "$" || declared.has(nameOf(use))) continue;
    const { inputType, isOneOfMember } = typesAt(use, tokens, document);
    const type = inputType && isOneOfMember ? new GraphQLNonNull(getNullableType(inputType)) : inputType;
    const detail = type && String(type);
    // Where a variable is used twice, it gets the stricter type.
    if ((items.get(use.text)?.detail?.length ?? -1) >= (detail?.length ?? 0)) continue;
    const text = next?.text === ":" ? use.text : `${use.text}: ${detail ?? ""}`;
    items.set(use.text, variableItem(context, use.text, text, detail));
  }
  return [...items.values()];
}

/** Where the host interpolates, the dollar is escaped, and the editor must match the escape if it is already typed. */
export function variableItem({ document, token }: SyntaxContext, label: string, text: string, detail?: string): Item {
  const { file, map, template } = document;
  const isEscaped = token.text.startsWith("$") && file.text.charAt(map.offsetToHost(token.start)) === "\\";
  const filter = isEscaped && { filterText: quote(label, template) };
  return { label, kind: "variable", text: quote(text, template), detail, ...filter };
}

function variablesInScope({ document, heading, tokens }: SyntaxContext): DeclaredVariable[] {
  const client = document.file.clientSchema;
  const own = declaredVariables(tokens, client);
  if (heading?.keyword !== "fragment") return own;
  const inherited = spreadersOf(document, heading.name)
    .filter((spreader) => spreader.heading.keyword !== "fragment")
    .flatMap((spreader) => declaredVariables(tokensOf(spreader.document, spreader.heading), client));
  return [...own, ...inherited.filter(({ name }) => !own.some((each) => each.name === name))];
}

function fits({ type, hasDefault }: DeclaredVariable, place: TypesAt, schema: GraphQLSchema): boolean {
  const { inputType, input, isOneOfMember } = place;
  if (!inputType || isStandIn(inputType)) return true;
  if (!type || (isOneOfMember && !isNonNullType(type))) return false;
  const mayBeAbsent = hasDefault || input?.defaultValue !== undefined;
  return isTypeSubTypeOf(schema, type, mayBeAbsent ? getNullableType(inputType) : inputType);
}
