// Quick tests for `Rule.appliesTo`.

import { Kind } from "graphql";
import type { ParsedText } from "../../../../syntax/parsed-text";

export function contains(text: string): (parsed: ParsedText) => boolean {
  return (parsed) => parsed.text.includes(text);
}

export function hasSeveralDefinitions(parsed: ParsedText): boolean {
  return parsed.ast.definitions.length > 1;
}

export function hasOperation(parsed: ParsedText): boolean {
  return parsed.ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION);
}
