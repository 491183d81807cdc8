import { type Expression, type Module, type Template, UNKNOWN } from "../types";
import type { Label } from "./labels";
import { stringValue } from "./strings";
import { type Token, textAt } from "./tokens";

/** The tokens of a marked string, with any parentheses that only group it. */
export function groupedExtent(tokens: readonly Token[], { first, last }: Label): { first: number; last: number } {
  const callee = tokens[first - 2];
  const isCall = callee !== undefined && callee.end === tokens[first - 1]?.start && /^name|^macro/.test(callee.kind);
  const isGrouped = !isCall && textAt(tokens, first - 1) === "(" && textAt(tokens, last + 1) === ")";
  return isGrouped ? { first: first - 1, last: last + 1 } : { first, last };
}

/** What `*` joins to the tokens, on either side. Blank strings are left out, and all but a plain name is unknown. */
export function joinedTo(text: string, tokens: readonly Token[], first: number, last: number): Expression[] {
  const side = (edge: number, step: 1 | -1): Expression[] => {
    const operands: Expression[] = [];
    for (let at = edge + 2 * step; textAt(tokens, at - step) === "*"; at += 2 * step) {
      const token = tokens[at];
      if (!token?.string?.prefix && stringValue(text, token)?.trim() === "") continue;
      const isPart = textAt(tokens, at - 1) === "." || /^[.([]$/.test(adjacentAfter(tokens, at));
      if (token?.kind !== "name" || isPart) return [...operands, UNKNOWN];
      operands.push({ kind: "name", name: token.text, at: token.start });
    }
    return operands;
  };
  return [...side(first, -1), ...side(last, 1)];
}

/** Whether the file may add more to a string's constant, as in `PAGE * BITS` or `"$PAGE $BITS"`. */
export function isExtendedLater(text: string, { name }: Template): boolean {
  return (
    name !== undefined &&
    new RegExp(String.raw`\b${name}\s*\*|(?:\*\s*|\$\(?|string\([^()]*|join\([^()]*)\b${name}\b`).test(text)
  );
}

/** Whether the file hands the string itself, or its constant, to `execute`. */
export function isExecuted(text: string, { name, start }: Template): boolean {
  const call = String.raw`\bexecute\(\s*(?:[\w.]+\s*,\s*)?`;
  const before = text.slice(Math.max(0, start - 200), start);
  return (
    new RegExp(String.raw`${call}[\w.@]+[( ]?\s*"+$`).test(before) ||
    (name !== undefined && new RegExp(String.raw`${call}${name}\s*[,;)]`).test(text))
  );
}

/** Whether the top-level statement around an operand has the name as a parameter or variable that is no marked string. */
export function mayBeLocal({ scan, text }: Module, name: string, at: number): boolean {
  const declared = new RegExp(String.raw`(?:[(,;]|\bdo|\bfor)\s*${name}\s*(?:[,;)=]|::|\bin\b|$)|\b${name}\s*->`, "m");
  const around = scan.scope().bindings.get(name) ?? [];
  return around.some(
    ({ start, end, value }) =>
      value.kind === "unknown" && start <= at && at < end && declared.test(text.slice(start, at)),
  );
}

function adjacentAfter(tokens: readonly Token[], index: number): string {
  return tokens[index + 1]?.start === tokens[index]?.end ? textAt(tokens, index + 1) : "";
}
