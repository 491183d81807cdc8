import {
  type ArgumentNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  print,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
} from "graphql";
import { LIMITS } from "../../../../base/limits";
import type { ClientRules } from "../../../../codegen/document/client-rules";
import {
  type Bindings,
  bindingsAt,
  parametersOf,
  signatureOf,
  substituteIn,
} from "../../../../codegen/document/fragment-arguments";
import { STAND_IN } from "../../../../syntax/holes";
import type { RuleContext } from "../../context";
import { hasHole } from "./holes";

const MAX_COPIES = 10_000;
const NO_BINDINGS: Bindings = new Map();
const MAX_SIGNATURE = 100_000;

/** A fragment with one set of values for its parameters. */
interface Use {
  name: string;
  fragment: FragmentDefinitionNode;
  bindings: Bindings;
  /** The root's own spread that first led here. */
  origin: FragmentSpreadNode;
  /** How many fragments with parameters lie between the root and it. */
  depth: number;
  copy?: FragmentDefinitionNode;
}

/**
 * One definition and its fragments, as the client compiles them: a fragment is copied for each set of arguments, with
 * the values written in, and each spread names its copy. Copies are made when they are asked for, and keep their
 * locations. A value that only a later spread or an interpolation decides is a variable with a stand-in for a name.
 * Throws a `RangeError` where the copies do not end.
 */
export class AppliedFragments {
  readonly selectionSet: SelectionSetNode;
  /** What became of each of the root's selection sets. One that the client compiles away has no entry. */
  readonly sets = new Map<SelectionSetNode, SelectionSetNode>();
  /** The fields that got a value from a spread, each with the root's spread that leads to it. */
  readonly filled = new Map<FieldNode, FragmentSpreadNode>();
  /** The names of the copies whose values the root decides. It grows as they are made. */
  readonly decided = new Set<string>();
  private readonly uses = new Map<string, Use>();
  private readonly rules: Pick<ClientRules, "directives">;
  private readonly simplifies: boolean;

  constructor(
    private readonly root: ExecutableDefinitionNode,
    private readonly context: RuleContext,
  ) {
    const { client } = context;
    this.rules = { directives: { has: (name) => client.isClientDirective(name) } };
    this.simplifies = client.dialects.some((dialect) => dialect.simplifiesConstants);
    const parameters = root.kind === Kind.FRAGMENT_DEFINITION ? parametersOf(root, this.rules) : [];
    this.selectionSet = this.apply(root.selectionSet, new Map(parameters.map(({ name }) => [name, unknown(name)])));
  }

  /** By the name that a spread in a copy has. */
  fragment(name: string): FragmentDefinitionNode | undefined {
    const use = this.uses.get(name);
    if (use) use.copy ??= { ...use.fragment, selectionSet: this.apply(use.fragment.selectionSet, use.bindings, use) };
    return use?.copy;
  }

  private apply(set: SelectionSetNode, bindings: Bindings, use?: Use): SelectionSetNode {
    const selections: SelectionNode[] = [];
    for (const node of set.selections) {
      if (this.simplifies && isRuledOut(node, bindings)) continue;
      if (node.kind === Kind.FRAGMENT_SPREAD) selections.push(this.applyToSpread(node, bindings, use));
      else if (node.kind === Kind.FIELD) selections.push(this.applyToField(node, bindings, use));
      else selections.push({ ...node, selectionSet: this.apply(node.selectionSet, bindings, use) });
    }
    const applied = { ...set, selections };
    if (!use) this.sets.set(set, applied);
    return applied;
  }

  private applyToField(node: FieldNode, bindings: Bindings, use?: Use): FieldNode {
    if (!node.arguments?.length && !node.selectionSet) return node;
    const isFilled = usesAny(node.arguments, bindings);
    const given = isFilled ? substituteIn(node.arguments ?? [], bindings) : node.arguments;
    const field = {
      ...node,
      arguments: this.simplifies ? given?.filter(({ value }) => value.kind !== Kind.NULL) : given,
      selectionSet: node.selectionSet && this.apply(node.selectionSet, bindings, use),
    };
    if (isFilled && use) this.filled.set(field, use.origin);
    return field;
  }

  private applyToSpread(node: FragmentSpreadNode, outer: Bindings, parent?: Use): FragmentSpreadNode {
    const fragment = this.context.getFragment(node.name.value);
    if (!fragment) return node;
    const parameters = parametersOf(fragment, this.rules);
    const origin = parent?.origin ?? node;
    const depth = (parent?.depth ?? 0) + Math.sign(parameters.length);
    if (parameters.length === 0) {
      const name = node.name.value;
      if (!this.uses.has(name)) this.uses.set(name, { name, fragment, bindings: NO_BINDINGS, origin, depth });
      return node;
    }
    const passesOn = node.directives?.some((directive) => usesAny(directive.arguments, outer)) ?? false;
    const directives = node.directives?.map((each) => ({
      ...each,
      arguments: substituteIn(each.arguments ?? [], outer),
    }));
    const bindings = bindingsAt({ ...node, directives }, parameters, this.rules, this.root);
    const isInterpolated = Boolean(node.directives?.length) && hasHole(node, this.context);
    for (const { name, provider } of parameters) {
      if (provider) bindings.set(name, variable(print(provider)));
      else if (isInterpolated) bindings.set(name, unknown(name));
    }
    const name = `${node.name.value}(${signatureOf(bindings)})`;
    if (!this.uses.has(name)) {
      if (depth > LIMITS.nesting || this.uses.size > MAX_COPIES || name.length > MAX_SIGNATURE)
        throw new RangeError("Fragment arguments multiply without end.");
      this.uses.set(name, { name, fragment, bindings, origin, depth });
    }
    if (!parent || (passesOn && this.decided.has(parent.name))) this.decided.add(name);
    return { ...node, name: { ...node.name, value: name } };
  }
}

function variable(name: string): ValueNode {
  return { kind: Kind.VARIABLE, name: { kind: Kind.NAME, value: name } };
}

function unknown(name: string): ValueNode {
  return variable(STAND_IN + name);
}

function usesAny(nodes: readonly Pick<ArgumentNode, "value">[] | undefined, bindings: Bindings): boolean {
  const uses = (value: ValueNode): boolean => {
    if (value.kind === Kind.LIST) return value.values.some(uses);
    if (value.kind === Kind.OBJECT) return usesAny(value.fields, bindings);
    return value.kind === Kind.VARIABLE && bindings.has(value.name.value);
  };
  return bindings.size > 0 && nodes !== undefined && nodes.some(({ value }) => uses(value));
}

/** Whether a constant `@skip` or `@include` removes the selection. */
function isRuledOut({ directives = [] }: SelectionNode, bindings: Bindings): boolean {
  return directives.some(({ name, arguments: given }) => {
    if (name.value !== "skip" && name.value !== "include") return false;
    const written = given?.[0]?.value;
    const value = written?.kind === Kind.VARIABLE ? bindings.get(written.name.value) : written;
    return value?.kind === Kind.BOOLEAN && value.value === (name.value === "skip");
  });
}
