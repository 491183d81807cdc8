import {
  type ASTNode,
  type ASTVisitor,
  FieldsOnCorrectTypeRule,
  FragmentsOnCompositeTypesRule,
  type GraphQLError,
  Kind,
  LoneAnonymousOperationRule,
  NoDeprecatedCustomRule,
  OverlappingFieldsCanBeMergedRule,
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
import type { ParsedText } from "../../../syntax/parsed-text";
import { spanOf } from "../../../syntax/parser";
import type { Rule, RuleContext } from "../context";
import type { Code } from "../diagnostic";

type Excuse = (node: ASTNode, context: RuleContext, error: GraphQLError) => boolean;

const holds =
  (text: string) =>
  (parsed: ParsedText): boolean =>
    parsed.text.includes(text);
const hasSeveral = (parsed: ParsedText): boolean => parsed.ast.definitions.length > 1;
const APPLIES_TO: Partial<Record<Code, Rule["appliesTo"]>> = {
  "duplicate-operation": hasSeveral,
  "duplicate-fragment": hasSeveral,
  "lone-anonymous-operation": hasSeveral,
  "duplicate-variable": holds("$"),
  "variable-not-input-type": holds("$"),
  "duplicate-argument": holds("("),
  "duplicate-input-field": holds("("),
  "invalid-value": holds("("),
  "duplicate-directive": holds("@"),
  "impossible-spread": holds("..."),
};

/** The rules of graphql's that need no schema and suit us as they are. */
export const STOCK_STRUCTURE_RULES: Rule[] = [
  stock("duplicate-operation", UniqueOperationNamesRule),
  stock("duplicate-fragment", UniqueFragmentNamesRule),
  stock("duplicate-variable", UniqueVariableNamesRule),
  stock("duplicate-argument", UniqueArgumentNamesRule),
  stock("duplicate-input-field", UniqueInputFieldNamesRule),
  stock("duplicate-directive", UniqueDirectivesPerLocationRule),
  stock("lone-anonymous-operation", LoneAnonymousOperationRule),
];

export const STOCK_SCHEMA_RULES: Rule[] = [
  stock("unknown-field", FieldsOnCorrectTypeRule),
  stock("invalid-value", ValuesOfCorrectTypeRule, mayBeInterpolatedValue),
  stock("fragment-on-leaf-type", FragmentsOnCompositeTypesRule),
  stock("impossible-spread", PossibleFragmentSpreadsRule),
  stock("variable-not-input-type", VariablesAreInputTypesRule),
  stock("conflicting-fields", OverlappingFieldsCanBeMergedRule, (_node, context, error) =>
    (error.nodes ?? []).some(
      (field) => field.kind === Kind.FIELD && (field.arguments ?? []).some((argument) => hasHole(argument, context)),
    ),
  ),
  stock("deprecated", NoDeprecatedCustomRule),
];

function stock(code: Code, rule: ValidationRule, isExcused?: Excuse): Rule {
  const onError: Rule["onError"] = (error, context) => {
    const nodes = error.nodes ?? [];
    // Of several nodes, the last is the repeat or the innermost cause.
    const node = nodes.findLast((each) => context.isOwn(each)) ?? nodes.at(-1);
    if (node && !isExcused?.(node, context, error)) context.report(code, pinpoint(node, code), error.message);
  };
  return Object.assign((context: RuleContext): ASTVisitor => rule(context), { onError, appliesTo: APPLIES_TO[code] });
}

/** The part of a node to underline. */
function pinpoint(node: ASTNode, code: Code): ASTNode {
  if (node.kind === Kind.INLINE_FRAGMENT) return node.typeCondition ?? node;
  if (node.kind === Kind.FIELD && code === "conflicting-fields") return node.alias ?? node.name;
  if (node.kind === Kind.OPERATION_DEFINITION) return node.name ?? firstToken(node);
  return "name" in node && node.name && node.kind !== Kind.VARIABLE ? node.name : node;
}

/** A stand-in node that covers a definition's keyword, or its opening brace. */
export function firstToken<Node extends ASTNode>(node: Node): Node {
  const { start } = spanOf(node);
  const length = /^\w+/.exec(node.loc?.source.body.slice(start, start + 20) ?? "")?.[0].length ?? 1;
  return { ...node, loc: { ...node.loc, end: start + length } };
}

function hasHole(node: ASTNode, context: RuleContext): boolean {
  return (
    context.holesIn(node).length > 0 ||
    (node.loc?.source.body.slice(node.loc.start, node.loc.end).includes(STAND_IN) ?? false)
  );
}

/** Whether only spaces lie between a node and an unresolved interpolation, which may then continue it. */
export function isFollowedByHole(node: ASTNode, { document }: RuleContext): boolean {
  const { end } = spanOf(node);
  return document.holes.some((hole) => hole.start >= end && document.text.slice(end, hole.start).trim() === "");
}

function mayBeInterpolatedValue(node: ASTNode): boolean {
  return node.kind === Kind.OBJECT && node.fields.some((field) => field.name.value.includes(STAND_IN));
}
