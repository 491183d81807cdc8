// Runs the specification's validation rules, which are in rules/, one to a file. A rule must never report what an
// unresolved interpolation could make right, or read every type of the schema, which is built lazily.
// Rules see only the parts that screen/ doubts, so it must learn to doubt whatever a new rule reports.

import {
  type ASTNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
} from "graphql";
import { areDistinct } from "../../base/distinct";
import type { Span } from "../../base/span";
import type { ClientSchema } from "../../schema/client-schema";
import { isValidationAborted } from "../../syntax/internals";
import { spanOf } from "../../syntax/parser";
import { Walker } from "../../syntax/walk";
import { foundIn, type Resolution } from "../../workspace/fragments";
import type { GqlDocument } from "../../workspace/model";
import { type Rule, RuleContext } from "./context";
import type { Code, Finding } from "./diagnostic";
import { argumentsAreDefined } from "./rules/arguments-are-defined";
import { directivesAreDefined } from "./rules/directives-are-defined";
import { directivesInValidLocations } from "./rules/directives-in-valid-locations";
import { fieldsCanMerge } from "./rules/fields-can-merge";
import { mayClash } from "./rules/helpers/clashes";
import { partToUnderline } from "./rules/helpers/underline";
import { leafFieldSelections } from "./rules/leaf-field-selections";
import { noFragmentCycles } from "./rules/no-fragment-cycles";
import { operationTypeExists } from "./rules/operation-type-exists";
import { requiredArguments } from "./rules/required-arguments";
import { singleRootField } from "./rules/single-root-field";
import { STOCK_SCHEMA_RULES, STOCK_STRUCTURE_RULES } from "./rules/stock";
import { typesExist } from "./rules/types-exist";
import { variableRules } from "./rules/variables";
import { screen } from "./screen";

/** These need no schema. */
const STRUCTURE_RULES: Rule[] = [...STOCK_STRUCTURE_RULES, noFragmentCycles, singleRootField, variableRules];
const ALL_RULES: Rule[] = [
  ...STRUCTURE_RULES,
  ...STOCK_SCHEMA_RULES,
  fieldsCanMerge,
  argumentsAreDefined,
  requiredArguments,
  operationTypeExists,
  typesExist,
  directivesAreDefined,
  directivesInValidLocations,
  leafFieldSelections,
];
const CLASH_RULES: Rule[] = [noFragmentCycles, fieldsCanMerge];
/** Not reported in fields that the client resolves, or in directives with free-form arguments: the schema lacks those. */
const CLIENT_SIDE: Code[] = [
  "unknown-field",
  "unknown-argument",
  "missing-argument",
  "invalid-value",
  "unknown-type",
  "missing-selection",
  "unexpected-selection",
];

export interface Validation extends Finding {
  /** For an unknown field, whether it is marked @client. It is then wrong only if the project's local SDL says so. */
  isMarkedClient?: boolean;
}

interface Validated {
  inputs: unknown[];
  findings: Finding[];
}

/** Runs the rules that depend only on a document, its fragments and the schema; again only when one of those has changed. */
export function validate(
  document: GqlDocument,
  client: ClientSchema,
  resolutions: ReadonlyMap<string, Resolution>,
): Finding[] {
  if (document.template.isSyntaxOnly) return [];
  const { headings, spreads } = document.parsed.outline;
  // Without an operation, only the rules about clashes look beyond the fragments that it spreads itself.
  const isShallow = headings.every(({ keyword }) => keyword === "fragment") && !mayClash(document, client);
  const reached = isShallow ? spreads.map((name) => resolutions.get(name)) : [...resolutions.values()];
  const fragments = reached.map((each) => each?.kind === "found" && each.fragment.node);
  const inputs = [client, document.holes.length, isShallow, ...fragments];
  const cached = document.parsed.validated as Validated | undefined;
  if (cached?.inputs.length === inputs.length && cached.inputs.every((input, index) => input === inputs[index]))
    return cached.findings;
  const findings = runRules(document, client, resolutions);
  document.parsed.validated = { inputs, findings } satisfies Validated;
  return findings;
}

function runRules(
  document: GqlDocument,
  client: ClientSchema,
  resolutions: ReadonlyMap<string, Resolution>,
): Finding[] {
  const definitions = document.ast.definitions.filter(isExecutableDefinitionNode);
  if (definitions.length === 0) return [];
  const lookup = (name: string): FragmentDefinitionNode | undefined => foundIn(resolutions, name)?.node;
  const screened = new Map(definitions.map((node) => [node, screen(node, client, lookup)]));
  const doubtful = new Set([...screened.values()].flatMap((each) => [...each.doubtful]));
  const isPlain = doubtful.size === 0 && haveOwnNames(definitions);
  const comparesFields = mayClash(document, client);
  const isNeeded = (rule: Rule): boolean =>
    CLASH_RULES.includes(rule)
      ? comparesFields
      : (rule === variableRules || !isPlain) && (rule.appliesTo?.(document.parsed) ?? true);
  const rules = (client.isLoaded ? ALL_RULES : STRUCTURE_RULES).filter(isNeeded);
  if (rules.length === 0) return [];
  const typeInfo = client.typeInfo();
  const context = new RuleContext(document, client, resolutions, typeInfo, screened);
  const clientSide: Span[] = [];
  const marked = new Set<number>();
  const visitors = rules.map((rule) => rule(context));
  visitors.push({
    OperationDefinition(node) {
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
      const holder = ancestors.at(-1) as ASTNode;
      if (node.name.value === "client" && holder.kind === Kind.FIELD) marked.add(spanOf(holder.name).start);
      if (client.list("localFields").includes(node.name.value)) clientSide.push(spanOf(holder));
      else if (client.hasFreeArguments(node.name.value)) clientSide.push(spanOf(node));
    },
  });
  const giveUp = (error: unknown, definition: ASTNode): void => {
    if (!isValidationAborted(error) && !(error instanceof RangeError)) throw error;
    const task = rules[walker.current]?.task ?? "finish one of its checks";
    const message = `This definition has too many fields and fragments, or nests them too deeply, to ${task}. The other checks still apply. Split it up, or spread fewer fragments in one place.`;
    context.report("limit-exceeded", partToUnderline(definition, "limit-exceeded"), message);
  };
  // Fields are compared in every selection set, doubtful or not.
  const passesOver = (node: ASTNode): boolean =>
    !doubtful.has(node) && !(comparesFields && "selectionSet" in node && node.selectionSet);
  const walker: Walker = new Walker(typeInfo, visitors, giveUp, passesOver);
  // Two steps, to save memory: V8 treats a function literal assigned straight to a property as long-lived, which keeps
  // all that it refers to until a full garbage collection.
  const onError: RuleContext["onError"] = (error) => rules[walker.current]?.onError?.(error, context);
  context.onError = onError;
  walker.walk({ kind: Kind.DOCUMENT, definitions });
  return context.findings.flatMap((finding): Validation[] => {
    const { code, start } = finding;
    if (code === "unknown-field" && marked.has(start)) return [{ ...finding, isMarkedClient: true }];
    const isClientSide =
      CLIENT_SIDE.includes(code) && clientSide.some((span) => span.start <= start && start < span.end);
    return isClientSide ? [] : [finding];
  });
}

function haveOwnNames(definitions: readonly ExecutableDefinitionNode[]): boolean {
  return (
    definitions.length === 1 ||
    (definitions.every(({ name }) => name) && areDistinct(definitions, ({ name }) => name?.value))
  );
}
