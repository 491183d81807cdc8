import {
  type ASTNode,
  type ASTVisitor,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type GraphQLError,
  Kind,
  type SelectionSetNode,
  type TypeInfo,
  ValidationContext,
} from "graphql";
import { remember } from "../../base/remember";
import type { ClientSchema } from "../../schema/client-schema";
import type { Hole } from "../../syntax/holes";
import type { ParsedText } from "../../syntax/parsed-text";
import { spanOf } from "../../syntax/parser";
import { Walker } from "../../syntax/walk";
import type { Resolution } from "../../workspace/fragments";
import type { Fragment, GqlDocument } from "../../workspace/model";
import type { Code, Finding } from "./diagnostic";

export interface Rule {
  (context: RuleContext): ASTVisitor;
  /** False where the text shows that there is nothing to find. Setting a rule up costs as much as running it. */
  appliesTo?: (parsed: ParsedText) => boolean;
  /** What it does, for the warning that it gave up: "look for fragment cycles". */
  task?: string;
  /** For graphql's own rules, which report errors rather than findings. */
  onError?: (error: GraphQLError, context: RuleContext) => void;
}

export type VariableUsage = ReturnType<ValidationContext["getVariableUsages"]>[number];

const spreadCache = new WeakMap<SelectionSetNode, readonly FragmentSpreadNode[]>();
const usageCache = new WeakMap<ASTNode, { client: ClientSchema; usages: VariableUsage[] }>();

/** graphql's validation context for one document, which can look up other documents' fragments but does not check them. */
export class RuleContext extends ValidationContext {
  readonly findings: Finding[] = [];
  onError?: (error: GraphQLError) => void;

  constructor(
    readonly document: GqlDocument,
    readonly client: ClientSchema,
    readonly resolutions: ReadonlyMap<string, Resolution>,
    typeInfo: TypeInfo,
  ) {
    super(client.schema, document.ast, typeInfo, (error) => this.onError?.(error));
  }

  /** Reports on `node`, or where that is in another document, on the spread that leads to it. */
  report(code: Code, node: ASTNode, message: string, from?: ExecutableDefinitionNode): void {
    if (this.isOwn(node)) {
      const parentType = code === "unknown-field" ? this.getParentType()?.name : undefined;
      this.findings.push({ code, message, ...spanOf(node), ...(parentType && { parentType }) });
      return;
    }
    const fragment = this.fragmentHolding(node);
    const spread = fragment && this.spreadLeadingTo(fragment.name, from);
    if (spread) this.reportOnSpread(code, spread, node, message);
  }

  /** Reports on a spread of this document, and points to the `cause` in a fragment that it leads to. */
  reportOnSpread(code: Code, spread: FragmentSpreadNode, cause: ASTNode, message: string): void {
    const fragment = this.fragmentHolding(cause)?.name;
    const elsewhere = fragment === undefined ? undefined : { fragment, ...spanOf(cause) };
    this.findings.push({ code, message, ...spanOf(spread.name), elsewhere });
  }

  isOwn(node: ASTNode): boolean {
    return node.loc?.source === this.document.ast.definitions[0]?.loc?.source;
  }

  override getFragment(name: string): FragmentDefinitionNode | undefined {
    return this.fragmentNamed(name)?.node;
  }

  fragmentNamed(name: string): Fragment | undefined {
    const resolution = this.resolutions.get(name);
    return resolution?.kind === "found" ? resolution.fragment : undefined;
  }

  /** Another document's fragment is searched once, however many operations reach it. */
  override getFragmentSpreads(set: SelectionSetNode): readonly FragmentSpreadNode[] {
    if (this.isOwn(set)) return super.getFragmentSpreads(set);
    return remember(spreadCache, set, () => super.getFragmentSpreads(set));
  }

  /** The variables that a definition takes from its operation: not those that a fragment declares for itself. */
  override getVariableUsages(node: ExecutableDefinitionNode): VariableUsage[] {
    const cached = usageCache.get(node);
    if (cached?.client === this.client) return cached.usages;
    const text = node.loc?.source.body.slice(node.loc.start, node.loc.end);
    const usages = text?.includes("$") ? collectUsages(node, this.client) : [];
    if (node.kind === Kind.FRAGMENT_DEFINITION) usageCache.set(node, { client: this.client, usages });
    return usages;
  }

  /** The unresolved interpolations inside a node of any document in reach. */
  holesIn(node: ASTNode): Hole[] {
    const { start, end } = spanOf(node);
    const document = this.isOwn(node) ? this.document : this.fragmentHolding(node)?.document;
    return document?.holes.filter((hole) => hole.role === "syntax" && hole.start <= end && start < hole.end) ?? [];
  }

  private fragmentHolding(node: ASTNode): Fragment | undefined {
    const { start } = spanOf(node);
    for (const resolution of this.resolutions.values()) {
      const loc = resolution.kind === "found" ? resolution.fragment.node?.loc : undefined;
      const holds = loc && loc.source === node.loc?.source && loc.start <= start && start < loc.end;
      if (holds && resolution.kind === "found") return resolution.fragment;
    }
    return undefined;
  }

  private spreadLeadingTo(target: string, from?: ExecutableDefinitionNode): FragmentSpreadNode | undefined {
    const definitions = from ? [from] : this.document.ast.definitions.filter((node) => "selectionSet" in node);
    const pending = definitions
      .flatMap((node) => this.getFragmentSpreads(node.selectionSet))
      .map((own) => ({ own, next: own }));
    const seen = new Set<string>();
    for (const { own, next } of pending) {
      const name = next.name.value;
      if (name === target) return own;
      const fragment = seen.has(name) ? undefined : this.getFragment(name);
      seen.add(name);
      if (fragment)
        pending.push(...this.getFragmentSpreads(fragment.selectionSet).map((inner) => ({ own, next: inner })));
    }
    return undefined;
  }
}

/** The names of the variables that a fragment declares for itself, in any client's syntax. */
export function ownVariables(node: ExecutableDefinitionNode, client: ClientSchema): string[] {
  if (node.kind !== Kind.FRAGMENT_DEFINITION) return [];
  const declared = client.directivesOn(node, "declaresVariables").flatMap((directive) => directive.arguments ?? []);
  return [...declared, ...(node.variableDefinitions ?? []).map((each) => each.variable)].map(({ name }) => name.value);
}

function collectUsages(node: ExecutableDefinitionNode, client: ClientSchema): VariableUsage[] {
  const usages: VariableUsage[] = [];
  const own = ownVariables(node, client);
  const typeInfo = client.typeInfo();
  let isFree = false;
  const isInRestCall = (node: ASTNode): boolean =>
    node.kind === Kind.FIELD && client.directivesOn(node, "restFields").length > 0;
  const visitor: ASTVisitor = {
    VariableDefinition: () => false,
    Directive: {
      enter: (directive) => {
        isFree = client.hasFreeArguments(directive.name.value) || !typeInfo.getDirective();
      },
      leave: () => {
        isFree = false;
      },
    },
    Variable: (variable, _key, _parent, _path, ancestors) => {
      if (own.includes(variable.name.value)) return;
      // A REST field may share its name with one of the schema, whose arguments are then no guide.
      const type = isFree || (ancestors as ASTNode[]).some(isInRestCall) ? undefined : typeInfo.getInputType();
      usages.push({
        node: variable,
        type,
        defaultValue: typeInfo.getDefaultValue(),
        parentType: typeInfo.getParentInputType(),
      });
    },
  };
  new Walker(typeInfo, [visitor], undefined, lacksVariables(node.loc?.source.body ?? "")).walk(node);
  return usages;
}

/** For fields that are asked about in the order of `text`. */
function lacksVariables(text: string): (field: FieldNode) => boolean {
  let next = text.indexOf("$");
  return ({ loc }) => {
    if (!loc) return false;
    if (next >= 0 && next < loc.start) next = text.indexOf("$", loc.start);
    return next < 0 || next >= loc.end;
  };
}
