import type { Span } from "../../base/span";
import type { Severity } from "../../config/types";

/** Every code and its default severity. Codes are public: configuration and comments name them. */
export const SEVERITIES = {
  syntax: "error",
  "executable-definitions": "error",
  "unknown-operation-type": "error",
  "duplicate-operation": "error",
  "lone-anonymous-operation": "error",
  "subscription-root-field": "error",
  "unknown-field": "error",
  "conflicting-fields": "error",
  "missing-selection": "error",
  "unexpected-selection": "error",
  "unknown-argument": "error",
  "duplicate-argument": "error",
  "missing-argument": "error",
  "unknown-type": "error",
  "fragment-on-leaf-type": "error",
  "duplicate-fragment": "error",
  "unknown-fragment": "error",
  "unresolved-import": "error",
  "ambiguous-fragment": "warning",
  "fragment-not-included": "warning",
  "unused-fragment": "warning",
  "impossible-spread": "error",
  "fragment-cycle": "error",
  "invalid-value": "error",
  "duplicate-input-field": "error",
  "unknown-directive": "error",
  "misplaced-directive": "error",
  "duplicate-directive": "error",
  "duplicate-variable": "error",
  "variable-not-input-type": "error",
  "undefined-variable": "error",
  "unused-variable": "error",
  "variable-type-mismatch": "error",
  "refused-by-macro": "error",
  "invalid-call": "error",
  deprecated: "warning",
  "schema-invalid": "warning",
  "schema-missing": "warning",
  "schema-unreadable": "error",
  configuration: "error",
  "limit-exceeded": "warning",
  unreadable: "warning",
  "stale-output": "warning",
  "not-checked": "hint",
  // These are off until they are asked for; see lint/.
  "anonymous-operation": "warning",
  "duplicate-operation-name": "warning",
  "missing-id": "warning",
  "repeated-field": "warning",
  "selection-depth": "warning",
  "unread-field": "warning",
  "unreferenced-fragment": "warning",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

/** What a rule finds. Its span counts in the document's own text. */
export interface Finding extends Span {
  code: Code;
  message: string;
  /** For an unknown field, the type that lacks it. */
  parentType?: string;
  /** Where the cause lies in another document's fragment. */
  elsewhere?: Span & { fragment: string };
}

export interface RelatedPlace extends Span {
  path: string;
  message: string;
}

/** Its span counts in the host file. */
export interface Diagnostic extends Span {
  code: Code;
  severity: Severity;
  message: string;
  related: RelatedPlace[];
}
