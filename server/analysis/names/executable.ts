import { getNamedType, isEnumType } from "graphql";
import { declaredVariables, nameOf, type SyntaxToken, tokensOf, typesAt } from "../syntax-context";
import type { DocumentDefinition, Name } from "./name";

type Meaning = Pick<Name, "kind" | "id"> & Partial<Name>;

/** The tokens before a name that decide what it means. */
interface Trail {
  /** The latest field, spread or `...`. */
  selection?: SyntaxToken;
  /** The latest field, spread or directive: what an argument belongs to. */
  callee?: SyntaxToken;
  argument?: SyntaxToken;
}

/** The names in an operation or fragment, among the tokens that are wanted. Looking up types is the costly part. */
export function namesInExecutable(definition: DocumentDefinition, isWanted: (token: SyntaxToken) => boolean): Name[] {
  const tokens = tokensOf(definition.document, definition.heading);
  const names: Name[] = [];
  const trail: Trail = {};
  for (const [index, token] of tokens.entries()) {
    const { role, text, end } = token;
    if (role === "field" || role === "spread" || role === "dots") trail.selection = token;
    if (role === "field" || role === "spread" || role === "directive") trail.callee = token;
    if (role === "argument") trail.argument = token;
    if (!/^[$@"]?[_a-z]/i.test(text) || !isWanted(token)) continue;
    const meant = role === "alias" ? tokens[index + 2] : token;
    const meaning = meant && meaningOf(meant, tokens, trail, definition);
    const start = end - nameOf(token).length;
    if (meaning) names.push({ ...definition, start, end, isDeclaration: false, ...meaning });
  }
  return names;
}

function meaningOf(
  token: SyntaxToken,
  tokens: SyntaxToken[],
  trail: Trail,
  at: DocumentDefinition,
): Meaning | undefined {
  const name = nameOf(token);
  const schema = (id: string): Meaning => ({ kind: "schema", id });
  switch (token.role) {
    case "definitionName":
      return { kind: at.heading.keyword === "fragment" ? "fragment" : "operation", id: name, isDeclaration: true };
    case "spread":
      return { kind: "fragment", id: name };
    case "variableDefinition":
      return token.text.startsWith("$") ? { kind: "variable", id: name, isDeclaration: true } : undefined;
    case "variable":
      return { kind: "variable", id: name };
    case "variableType":
    case "typeCondition":
    case "directive":
      return schema(token.text);
    case "field": {
      const { parentType } = typesAt(token, tokens, at.document);
      return parentType && schema(`${parentType.name}.${name}`);
    }
    case "inputField": {
      const { inputObject } = typesAt(token, tokens, at.document);
      return inputObject && schema(`${inputObject.name}.${name}`);
    }
    case "argument":
      return meaningOfArgument(token, tokens, trail, at);
    case "value": {
      // Apollo's `@export(as: "id")` sets `$id`.
      if (trail.callee?.text === "@export" && trail.argument?.text === "as" && /^"\w+"$/.test(name))
        return { kind: "variable", id: name.slice(1, -1), start: token.start + 1, end: token.end - 1 };
      const type = getNamedType(typesAt(token, tokens, at.document).inputType);
      return isEnumType(type) && type.getValue(name) ? schema(`${type.name}.${name}`) : undefined;
    }
    default:
      return undefined;
  }
}

function meaningOfArgument(
  token: SyntaxToken,
  tokens: SyntaxToken[],
  { callee, selection }: Trail,
  { document }: DocumentDefinition,
): Meaning | undefined {
  if (!callee) return undefined;
  const client = document.file.clientSchema;
  const id = token.text;
  if (!selection && declaredVariables(tokens, client).some((each) => each.token === token))
    return { kind: "variable", id, isDeclaration: true };
  if (selection?.role === "spread" && (callee === selection || client.list("freeArguments").includes(nameOf(callee))))
    return { kind: "variable", id, passedTo: selection.text };
  if (callee.role === "directive") return { kind: "schema", id: `${callee.text}(${id}:)` };
  const { parentType } = typesAt(token, tokens, document);
  return parentType && { kind: "schema", id: `${parentType.name}.${callee.text}(${id}:)` };
}
