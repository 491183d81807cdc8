import {
  type ASTNode,
  type ASTVisitFn,
  type ASTVisitor,
  getEnterLeaveForKind,
  isExecutableDefinitionNode,
  Kind,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { validationAbortedError } from "graphql/validation/validationAbortedError";
import { spanOf } from "../../embedded/parser";
import type { Span } from "../../embedded/types";
import type { ClientSchema } from "../../project/dialects/client-schema";
import type { GqlDocument } from "../../project/document";
import type { Resolution } from "../../project/fragments";
import type { ParsedText } from "../../project/parsed-text";
import { type Rule, RuleContext } from "./context";
import type { Code, Finding } from "./diagnostic";
import { fragmentCycles } from "./rules/fragment-cycles";
import { knownDirectives } from "./rules/known-directives";
import { knownTypes } from "./rules/known-types";
import { leafSelections } from "./rules/leaf-selections";
import { STOCK_SCHEMA_RULES, STOCK_STRUCTURE_RULES } from "./rules/stock";
import { subscriptionRoot } from "./rules/subscription-root";
import { variables } from "./rules/variables";

const STRUCTURE_RULES: Rule[] = [...STOCK_STRUCTURE_RULES, fragmentCycles, subscriptionRoot, variables];
const ALL_RULES: Rule[] = [...STRUCTURE_RULES, ...STOCK_SCHEMA_RULES, knownTypes, knownDirectives, leafSelections];
/** What a client's own resolvers and free-form directives make unknowable. */
const CLIENT_SIDE: Code[] = [
  "unknown-field",
  "unknown-argument",
  "missing-argument",
  "invalid-value",
  "unknown-type",
  "missing-selection",
  "unexpected-selection",
];

const cache = new WeakMap<ParsedText, { inputs: unknown[]; findings: Finding[] }>();

/** Runs the rules that depend only on a document, its fragments and the schema; again only when one of those has changed. */
export function validate(
  document: GqlDocument,
  client: ClientSchema,
  resolutions: ReadonlyMap<string, Resolution>,
): Finding[] {
  if (document.template.isSyntaxOnly) return [];
  const fragments = Array.from(resolutions.values(), (each) => each.kind === "found" && each.fragment.node);
  const inputs = [client, document.holes.length, ...fragments];
  const cached = cache.get(document.parsed);
  if (cached?.inputs.length === inputs.length && cached.inputs.every((input, index) => input === inputs[index]))
    return cached.findings;
  const findings = runRules(document, client, resolutions);
  cache.set(document.parsed, { inputs, findings });
  return findings;
}

function runRules(
  document: GqlDocument,
  client: ClientSchema,
  resolutions: ReadonlyMap<string, Resolution>,
): Finding[] {
  const definitions = document.ast.definitions.filter(isExecutableDefinitionNode);
  if (definitions.length === 0) return [];
  const typeInfo = client.typeInfo();
  const context = new RuleContext(document, client, resolutions, typeInfo);
  const clientSide: Span[] = [];
  const visitors = (client.isLoaded ? ALL_RULES : STRUCTURE_RULES).map((rule) => rule(context));
  visitors.push({
    OperationDefinition(node) {
      // graphql's rule for values takes a variable's description for its default.
      for (const { description } of node.variableDefinitions ?? [])
        if (description) clientSide.push(spanOf(description));
      const { start } = spanOf(node);
      if (!document.holes.some((hole) => hole.start <= start && start < hole.end)) return;
      // The keyword is interpolated, so this may be another kind of operation.
      const roots = [client.schema.getMutationType(), client.schema.getSubscriptionType()];
      for (const field of node.selectionSet.selections) {
        if (field.kind === Kind.FIELD && roots.some((root) => client.fieldOf(root, field.name.value)))
          clientSide.push(spanOf(field));
      }
    },
    Directive(node, _key, _parent, _path, ancestors) {
      if (client.list("localFields").includes(node.name.value)) clientSide.push(spanOf(ancestors.at(-1) as ASTNode));
      else if (client.list("freeArguments").includes(node.name.value)) clientSide.push(spanOf(node));
    },
  });
  try {
    visit({ kind: Kind.DOCUMENT, definitions }, visitWithTypeInfo(typeInfo, together(visitors)));
  } catch (error) {
    if (error !== validationAbortedError && !(error instanceof RangeError)) throw error;
    const message =
      "This document's fields and fragments are too many or too deeply nested to check in full. Split it up.";
    const { start } = spanOf(definitions[0] ?? {});
    context.findings.push({ code: "limit-exceeded", message, start, end: start + 1 });
  }
  return context.findings.filter(
    ({ code, start }) =>
      !CLIENT_SIDE.includes(code) || !clientSide.some((span) => span.start <= start && start < span.end),
  );
}

type Handlers = { enter?: ASTVisitFn<ASTNode>; leave?: ASTVisitFn<ASTNode>; skipping: { node?: ASTNode } }[];

/** Like graphql's `visitInParallel`, which prepares for every kind of node and costs more than a small document's check. */
function together(visitors: ASTVisitor[]): ASTVisitor {
  const states = visitors.map((visitor) => ({ visitor, skipping: {} as { node?: ASTNode } }));
  const byKind = new Map<Kind, Handlers>();
  const handlersFor = (kind: Kind): Handlers => {
    let handlers = byKind.get(kind);
    if (!handlers) {
      handlers = [];
      for (const { visitor, skipping } of states) {
        const { enter, leave } = getEnterLeaveForKind(visitor, kind);
        if (enter || leave) handlers.push({ enter, leave, skipping });
      }
      byKind.set(kind, handlers);
    }
    return handlers;
  };
  return {
    enter(node, key, parent, path, ancestors) {
      for (const { enter, skipping } of handlersFor(node.kind)) {
        if (!skipping.node && enter?.(node, key, parent, path, ancestors) === false) skipping.node = node;
      }
    },
    leave(node, key, parent, path, ancestors) {
      for (const { leave, skipping } of handlersFor(node.kind)) {
        if (skipping.node === node) skipping.node = undefined;
        else if (!skipping.node) leave?.(node, key, parent, path, ancestors);
      }
    },
  };
}
