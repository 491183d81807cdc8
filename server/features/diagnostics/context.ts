import {
  type ASTNode,
  type ASTVisitor,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type GraphQLError,
  Kind,
  type SelectionSetNode,
  type TypeInfo,
  ValidationContext,
} from "graphql";
import type { ClientSchema } from "../../schema/client-schema";
import type { Hole } from "../../syntax/holes";
import type { ParsedText } from "../../syntax/parsed-text";
import { spanOf } from "../../syntax/parser";
import { spreadsIn } from "../../syntax/spreads";
import { foundIn, type Resolution } from "../../workspace/fragments";
import type { Fragment, GqlDocument } from "../../workspace/model";
import type { Code, Finding } from "./diagnostic";
import { type Screened, screen } from "./screen";
import type { VariableUsage } from "./screen/values";

export interface Rule {
  (context: RuleContext): ASTVisitor;
  /** False where the text shows that there is nothing to find. Setting a rule up costs as much as running it. */
  appliesTo?: (parsed: ParsedText) => boolean;
  /** What it does, for the warning that it gave up: "look for fragment cycles". */
  task?: string;
  /** For graphql's own rules, which report errors rather than findings. */
  onError?: (error: GraphQLError, context: RuleContext) => void;
}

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
    /** The definitions that have been screened already. */
    private readonly screened?: ReadonlyMap<ASTNode, Screened>,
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
    return foundIn(this.resolutions, name)?.node;
  }

  override getFragmentSpreads(set: SelectionSetNode): readonly FragmentSpreadNode[] {
    return spreadsIn(set);
  }

  /** The variables that a definition takes from its operation: not those that a fragment declares for itself. */
  override getVariableUsages(node: ExecutableDefinitionNode): VariableUsage[] {
    const cached = usageCache.get(node);
    if (cached?.client === this.client) return cached.usages;
    const text = node.loc?.source.body.slice(node.loc.start, node.loc.end);
    const own = ownVariables(node, this.client);
    const all = this.screened?.get(node)?.usages ?? (text?.includes("$") ? screen(node, this.client).usages : []);
    const usages = all.filter((usage) => !own.includes(usage.node.name.value));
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
