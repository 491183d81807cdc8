import {
  type ASTNode,
  type ASTVisitFn,
  type ASTVisitor,
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLError,
  Kind,
  OverlappingFieldsCanBeMergedRule,
  print,
  type SelectionSetNode,
  type ValidationContext,
} from "graphql";
import { hasEmptyArguments } from "../../../syntax/gaps";
import { STAND_IN } from "../../../syntax/holes";
import { spanOf } from "../../../syntax/parser";
import type { FragmentLookup } from "../../../syntax/spreads";
import { Walker } from "../../../syntax/walk";
import { ownVariables, type RuleContext } from "../context";
import { AppliedFragments } from "./helpers/applied-fragments";
import { contestedFragments } from "./helpers/contested";
import { hasHole } from "./helpers/holes";
import { partToUnderline } from "./helpers/underline";

type Parent = Parameters<ASTVisitFn<SelectionSetNode>>[2];

/**
 * Fields with one response key can be merged, once fragment arguments are applied. graphql's own rule compares them.
 * It is started anew for each definition, so that each has the whole of that rule's budget.
 * https://spec.graphql.org/draft/#sec-Field-Selection-Merging
 */
export function fieldsCanMerge(context: RuleContext): ASTVisitor {
  const { client, resolutions } = context;
  const simplifies = client.dialects.some((dialect) => dialect.simplifiesConstants);
  // Copying costs more than comparing, and most definitions have nothing to apply.
  const changes = (node?: ExecutableDefinitionNode): boolean =>
    node !== undefined && (ownVariables(node, client).length > 0 || (simplifies && hasConstants(node)));
  const mustApply = [...resolutions.values()].some((each) => each.kind === "found" && changes(each.fragment.node));
  const reported = new Set<string>();
  let comparison: Comparison | undefined;
  const definition = {
    enter(node: ExecutableDefinitionNode): void {
      const applied = mustApply || changes(node) ? new AppliedFragments(node, context) : undefined;
      comparison = new Comparison(node, context, reported, applied);
    },
    leave: (): void => comparison?.compareCopies(),
  };
  return {
    OperationDefinition: definition,
    FragmentDefinition: definition,
    SelectionSet: (node, _key, parent) => comparison?.compareOwn(node, parent),
  };
}
fieldsCanMerge.task = "look for conflicting fields";

class Comparison {
  /** Undefined where no two fields can conflict. */
  private readonly visit?: ASTVisitFn<SelectionSetNode>;
  private parentType?: GraphQLCompositeType | null;
  private isInCopy = false;

  constructor(
    private readonly root: ExecutableDefinitionNode,
    private readonly context: RuleContext,
    private readonly reported: Set<string>,
    private readonly applied?: AppliedFragments,
  ) {
    const { client } = context;
    const lookup: FragmentLookup = (name) => (applied ? applied.fragment(name) : context.getFragment(name));
    const set = applied?.selectionSet ?? root.selectionSet;
    const contested = contestedFragments(set, client.typeOf(root), lookup, client);
    if (!contested) return;
    const view: Partial<ValidationContext> = {
      getSchema: () => context.getSchema(),
      getParentType: () => this.parentType,
      getFragment: contested,
      reportError: (error) => this.report(error),
    };
    const visitor = OverlappingFieldsCanBeMergedRule(view as ValidationContext);
    this.visit = (visitor as { SelectionSet: ASTVisitFn<SelectionSetNode> }).SelectionSet;
  }

  compareOwn(written: SelectionSetNode, parent: Parent): void {
    const set = this.applied ? this.applied.sets.get(written) : written;
    this.parentType = this.context.getParentType();
    if (set) this.visit?.(set, undefined, parent, [], []);
  }

  /** The values that a spread passes may set two fields inside the fragment against each other. */
  compareCopies(): void {
    if (!this.applied?.decided.size) return;
    this.isInCopy = true;
    const typeInfo = this.context.client.typeInfo();
    const walker = new Walker(typeInfo, [
      {
        SelectionSet: (set, _key, parent) => {
          this.parentType = typeInfo.getParentType();
          this.visit?.(set, undefined, parent, [], []);
        },
      },
    ]);
    for (const name of this.applied.decided) {
      const copy = this.applied.fragment(name);
      if (copy) walker.walk(copy);
    }
  }

  private report({ message, nodes = [] }: GraphQLError): void {
    const { context, root } = this;
    const fields = nodes.filter((node) => node.kind === Kind.FIELD);
    const isAboutArguments = !/different fields|conflicting types/.test(message);
    if (isAboutArguments && fields.some((field) => hasUnknownArgument(field, context))) return;
    const filled = isAboutArguments ? fields.findLast((field) => this.applied?.filled.has(field)) : undefined;
    // Any other conflict inside a fragment is reported where the fragment is written.
    if (this.isInCopy && !filled) return;
    const spread = filled && this.applied?.filled.get(filled);
    // Of several nodes, the last is the repeat or the innermost cause.
    const own = fields.findLast((field) => context.isOwn(field) && (!spread || holds(root, field)));
    const field = own ?? filled ?? fields.at(-1);
    if (!field) return;
    const part = partToUnderline(field, "conflicting-fields");
    if (spread) {
      const explained = message.replace(". Use different", " once fragment arguments are applied. Use different");
      if (own) context.report("conflicting-fields", part, explained);
      else context.reportOnSpread("conflicting-fields", spread, part, explained);
      return;
    }
    // Several definitions may bring the same two fields of this document together.
    const key = fields.map((each) => `${context.isOwn(each)} ${spanOf(each).start}`).sort();
    if (own && this.reported.has(key.join())) return;
    this.reported.add(key.join());
    context.report("conflicting-fields", part, message, root);
  }
}

/** Whether the text may hold a null argument or a constant condition. */
function hasConstants({ loc }: ASTNode): boolean {
  return /\bnull\b|\bif[\s,]*:[\s,]*(?:true|false)/.test(loc?.source.body.slice(loc.start, loc.end) ?? "");
}

function hasUnknownArgument(field: FieldNode, context: RuleContext): boolean {
  if (hasEmptyArguments(field)) return true;
  return (field.arguments ?? []).some((argument) => hasHole(argument, context) || print(argument).includes(STAND_IN));
}

function holds(outer: ASTNode, inner: ASTNode): boolean {
  return spanOf(outer).start <= spanOf(inner).start && spanOf(inner).end <= spanOf(outer).end;
}
