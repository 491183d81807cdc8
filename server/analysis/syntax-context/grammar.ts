import type CharacterStream from "graphql-language-service/esm/parser/CharacterStream";
import { list, opt } from "graphql-language-service/esm/parser/RuleHelpers";
import type { ParseRule, Rule, State, Token } from "graphql-language-service/esm/parser/types";

/** What a token is to the definition that holds it. */
export type Role =
  | "keyword"
  | "definitionName"
  | "variableDefinition"
  | "variableType"
  | "alias"
  | "field"
  | "dots"
  | "spread"
  | "on"
  | "typeCondition"
  | "directive"
  | "argument"
  | "inputField"
  | "value"
  | "variable"
  | "punctuation";

/** Stands for the name that is about to be typed. */
export const PROBE = "gqlensCursor__";

/**
 * The online parser does its own tokenizing, from a table of patterns, so it cannot use syntax/tokens.ts. Unlike in the
 * library's table, a string ends with its line, and a lone `$`, `@` or `.` is a token.
 */
export const LEX_RULES = {
  Name: /^[_A-Za-z]\w*/,
  Punctuation: /^(?:[!():=[\]{}]|\.{1,3})/,
  Variable: /^\$\w*/,
  Directive: /^@\w*/,
  Number: /^[-\d][\w.+-]*/,
  String: /^(?:"""(?:\\"""|[\s\S])*?(?:"""|$)|"(?:\\.|[^"\\\r\n])*"?)/,
  Comment: /^#[^\r\n]*/,
  Other: /^[\s\S]/,
};

const DEFINITIONS = new Map([
  ["{", "ShortQuery"],
  ["query", "Query"],
  ["mutation", "Mutation"],
  ["subscription", "Subscription"],
  ["fragment", "FragmentDefinition"],
]);
const COLON_FOLLOWS = /^(?:[\s,]|#.*[\r\n])*:/;
const INLINE_FOLLOWS = /^(?:[\s,]|#.*[\r\n])*(?:on\b|@|\{)/;

/**
 * The online parser's rules for one executable definition. The library's own give up on the whole definition at a
 * missing value or bracket; in these, nearly all that follows a rule's first token is optional. They keep the names
 * that its type info looks for.
 */
export function grammar(matched: (role: Role, state: State) => void): Record<string, ParseRule> {
  const terminal = (role: Role, match: (token: Token) => boolean): Rule => ({
    style: role,
    match,
    update(state: State, { kind, value }: Token): void {
      if (role === "typeCondition" && state.prevState) state.prevState.type = value;
      else if (kind !== "Punctuation" && role !== "alias" && role !== "keyword")
        state.name = value.replace(/^[$@]/, "");
      matched(role, state);
    },
  });
  const ofKind = (role: Role, ...kinds: string[]): Rule => terminal(role, ({ kind }) => kinds.includes(kind));
  const name = (role: Role): Rule => ofKind(role, "Name");
  const mark = (text: string, role: Role = "punctuation"): Rule => terminal(role, ({ value }) => value === text);
  const dots = terminal("dots", ({ value }) => value.startsWith("."));
  const word = terminal("keyword", ({ kind, value }) => kind === "Name" && !DEFINITIONS.has(value));
  const operation = [
    name("keyword"),
    opt(name("definitionName")),
    opt("VariableDefinitions"),
    list("Directive"),
    "SelectionSet",
  ];
  const afterField = [opt("Arguments"), list("Directive"), opt("SelectionSet")];
  return {
    Document: [list("Word"), "Definition", list("Word")],
    Word: [word],
    Definition: ({ value }: Token) => DEFINITIONS.get(value),
    ShortQuery: ["SelectionSet"],
    Query: operation,
    Mutation: operation,
    Subscription: operation,
    FragmentDefinition: [
      name("keyword"),
      opt(terminal("definitionName", ({ kind, value }) => kind === "Name" && value !== "on")),
      opt("VariableDefinitions"),
      opt("TypeCondition"),
      list("Directive"),
      "SelectionSet",
    ],
    TypeCondition: [terminal("on", ({ value }) => value === "on" || value === PROBE), opt(name("typeCondition"))],
    VariableDefinitions: [mark("("), list("VariableDefinition"), mark(")")],
    VariableDefinition: [
      ofKind("variableDefinition", "Variable", "Name"),
      opt("TypeAnnotation"),
      opt("DefaultValue"),
      list("Directive"),
    ],
    TypeAnnotation: [mark(":"), opt("Type")],
    Type: ({ value }: Token) => (value === "[" ? "ListType" : "TypeName"),
    ListType: [mark("[", "variableType"), opt("Type"), opt(mark("]", "variableType")), opt(mark("!", "variableType"))],
    TypeName: [name("variableType"), opt(mark("!", "variableType"))],
    DefaultValue: [mark("="), opt("Value")],
    SelectionSet: [mark("{"), list("Selection"), mark("}")],
    Selection({ value }: Token, stream: CharacterStream): string {
      if (value === "{") return "SelectionSet";
      if (value.startsWith(".")) return stream.match(INLINE_FOLLOWS, false) ? "InlineFragment" : "FragmentSpread";
      return stream.match(COLON_FOLLOWS, false) ? "AliasedField" : "Field";
    },
    Field: [name("field"), ...afterField],
    AliasedField: [name("alias"), mark(":"), opt(name("field")), ...afterField],
    FragmentSpread: [dots, opt(name("spread")), ...afterField],
    InlineFragment: [dots, opt("TypeCondition"), list("Directive"), opt("SelectionSet")],
    Directive: [ofKind("directive", "Directive"), opt("Arguments")],
    Arguments: [mark("("), list("Argument"), mark(")")],
    Argument: [name("argument"), opt("Assignment")],
    Assignment: [mark(":"), opt("Value")],
    Value({ kind, value }: Token, stream: CharacterStream): string | undefined {
      if (value === "[") return "ListValue";
      if (value === "{") return "ObjectValue";
      // A word before a colon is the next name, so the value was left out.
      if (stream.match(COLON_FOLLOWS, false)) return undefined;
      return kind === "Variable" ? "Variable" : "Literal";
    },
    Variable: [ofKind("variable", "Variable")],
    Literal: [ofKind("value", "Name", "Number", "String")],
    ListValue: [mark("["), list("Value"), mark("]")],
    ObjectValue: [mark("{"), list("ObjectField"), mark("}")],
    ObjectField: [name("inputField"), opt("Assignment")],
  };
}
