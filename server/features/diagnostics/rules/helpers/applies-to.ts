// Quick tests for `Rule.appliesTo`.

import type { ParsedText } from "../../../../syntax/parsed-text";

export function contains(text: string): (parsed: ParsedText) => boolean {
  return (parsed) => parsed.text.includes(text);
}

export function hasSeveralDefinitions(parsed: ParsedText): boolean {
  return parsed.ast.definitions.length > 1;
}
