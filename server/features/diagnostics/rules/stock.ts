import {
  type ASTNode,
  type ASTVisitor,
  FieldsOnCorrectTypeRule,
  FragmentsOnCompositeTypesRule,
  Kind,
  LoneAnonymousOperationRule,
  NoDeprecatedCustomRule,
  PossibleFragmentSpreadsRule,
  UniqueArgumentNamesRule,
  UniqueDirectivesPerLocationRule,
  UniqueFragmentNamesRule,
  UniqueInputFieldNamesRule,
  UniqueOperationNamesRule,
  UniqueVariableNamesRule,
  type ValidationRule,
  ValuesOfCorrectTypeRule,
  VariablesAreInputTypesRule,
} from "graphql";
import { STAND_IN } from "../../../syntax/holes";
import type { Rule, RuleContext } from "../context";
import type { Code } from "../diagnostic";
import { contains, hasSeveralDefinitions } from "./helpers/applies-to";
import { partToUnderline } from "./helpers/underline";

/** Whether to drop an error, because an interpolation may make the text right. */
type Exemption = (node: ASTNode) => boolean;

const APPLIES_TO: Partial<Record<Code, Rule["appliesTo"]>> = {
  "duplicate-operation": hasSeveralDefinitions,
  "duplicate-fragment": hasSeveralDefinitions,
  "lone-anonymous-operation": hasSeveralDefinitions,
  "duplicate-variable": contains("$"),
  "variable-not-input-type": contains("$"),
  "duplicate-argument": contains("("),
  "duplicate-input-field": contains("("),
  "invalid-value": contains("("),
  "duplicate-directive": contains("@"),
  "impossible-spread": contains("..."),
};

/** The rules of graphql's that need no schema and suit us as they are. */
export const STOCK_STRUCTURE_RULES: Rule[] = [
  // https://spec.graphql.org/draft/#sec-Operation-Name-Uniqueness
  stock("duplicate-operation", UniqueOperationNamesRule),
  // https://spec.graphql.org/draft/#sec-Fragment-Name-Uniqueness
  stock("duplicate-fragment", UniqueFragmentNamesRule),
  // https://spec.graphql.org/draft/#sec-Variable-Uniqueness
  stock("duplicate-variable", UniqueVariableNamesRule),
  // https://spec.graphql.org/draft/#sec-Argument-Uniqueness
  stock("duplicate-argument", UniqueArgumentNamesRule),
  // https://spec.graphql.org/draft/#sec-Input-Object-Field-Uniqueness
  stock("duplicate-input-field", UniqueInputFieldNamesRule),
  // https://spec.graphql.org/draft/#sec-Directives-Are-Unique-Per-Location
  stock("duplicate-directive", UniqueDirectivesPerLocationRule),
  // https://spec.graphql.org/draft/#sec-Lone-Anonymous-Operation
  stock("lone-anonymous-operation", LoneAnonymousOperationRule),
];

/** Those that need a schema. */
export const STOCK_SCHEMA_RULES: Rule[] = [
  // https://spec.graphql.org/draft/#sec-Field-Selections
  stock("unknown-field", FieldsOnCorrectTypeRule),
  // https://spec.graphql.org/draft/#sec-Values-of-Correct-Type
  stock("invalid-value", ValuesOfCorrectTypeRule, mayBeInterpolatedValue),
  // https://spec.graphql.org/draft/#sec-Fragments-On-Composite-Types
  stock("fragment-on-leaf-type", FragmentsOnCompositeTypesRule),
  // https://spec.graphql.org/draft/#sec-Fragment-spread-is-possible
  stock("impossible-spread", PossibleFragmentSpreadsRule),
  // https://spec.graphql.org/draft/#sec-Variables-Are-Input-Types
  stock("variable-not-input-type", VariablesAreInputTypesRule),
  // https://spec.graphql.org/draft/#sec--deprecated
  stock("deprecated", NoDeprecatedCustomRule),
];

function stock(code: Code, rule: ValidationRule, isExempt?: Exemption): Rule {
  const onError: Rule["onError"] = (error, context) => {
    const nodes = error.nodes ?? [];
    // Of several nodes, the last is the repeat or the innermost cause.
    const node = nodes.findLast((each) => context.isOwn(each)) ?? nodes.at(-1);
    if (node && !isExempt?.(node)) context.report(code, partToUnderline(node, code), error.message);
  };
  return Object.assign((context: RuleContext): ASTVisitor => rule(context), { onError, appliesTo: APPLIES_TO[code] });
}

function mayBeInterpolatedValue(node: ASTNode): boolean {
  return node.kind === Kind.OBJECT && node.fields.some((field) => field.name.value.includes(STAND_IN));
}
