import { type Expression, UNKNOWN } from "../types";
import { labelOf } from "./labels";
import { partValue, stringParts } from "./strings";
import { type Token, textAt } from "./tokens";

/** Reads all of the tokens as strings, names and whole numbers joined by `*`. Anything else is unknown. */
export function readExpression(text: string, tokens: readonly Token[], tags: readonly string[]): Expression {
  const operands: Expression[] = [];
  for (let from = 0; from <= tokens.length; ) {
    let to = from;
    while (to < tokens.length && textAt(tokens, to) !== "*") to++;
    operands.push(readOperand(text, tokens.slice(from, to), tags));
    from = to + 1;
  }
  // Between numbers, `*` is a product, which evaluation leaves unknown.
  return operands.length > 1 ? { kind: "join", operands, isTemplate: false } : (operands[0] ?? UNKNOWN);
}

function readOperand(text: string, tokens: readonly Token[], tags: readonly string[]): Expression {
  const index = tokens.findIndex((each) => each.kind === "string");
  const label = labelOf(tokens, index, tags);
  const literal = tokens[index]?.string;
  if (literal && label?.first === 0 && label.last === tokens.length - 1)
    return { kind: "document", start: literal.start };
  const [token] = tokens;
  if (!token || tokens.length > 1) return UNKNOWN;
  if (token.text === "true" || token.text === "false") return { kind: "text", value: token.text };
  if (token.kind === "name") return { kind: "name", name: token.text, at: token.start };
  if (/^(?:0|[1-9][\d_]*)$/.test(token.text)) return { kind: "number", value: token.text.replaceAll("_", "") };
  if (!literal?.closed || (literal.prefix !== "" && literal.prefix !== "raw")) return UNKNOWN;
  const operands = stringParts(text, literal).map(
    (part): Expression =>
      part.kind === "interpolation"
        ? readExpression(text, part.tokens, tags)
        : { kind: "text", value: partValue(text, part) },
  );
  return { kind: "join", operands, isTemplate: true };
}
