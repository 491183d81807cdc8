import {
  type ASTNode,
  type ASTVisitFn,
  type ASTVisitor,
  Kind,
  type SelectionNode,
  type TypeInfo,
  type VariableDefinitionNode,
} from "graphql";

interface Handler {
  run: ASTVisitFn<ASTNode>;
  visitor: number;
}

/** By the key that a visitor has them under. */
type Phase = Map<string, Handler[]>;

const NO_PATH: never[] = [];

/**
 * Takes several visitors through executable definitions at once, keeping `typeInfo` in step. graphql's `visit` can edit
 * any tree, and setting it up costs more than checking a small document. This one only reads, and passes over names.
 * A visitor gets the node, its parent node and its ancestors, and skips the rest of a node by returning false.
 */
export class Walker {
  /** The index of the visitor that is running. */
  current = 0;
  private readonly enters: Phase = new Map();
  private readonly leaves: Phase = new Map();
  private readonly entersAny?: Handler[];
  private readonly leavesAny?: Handler[];
  private readonly ancestors: ASTNode[] = [];
  private readonly skipping: (ASTNode | undefined)[];

  constructor(
    private readonly typeInfo: TypeInfo,
    visitors: readonly ASTVisitor[],
    /** Gets what a visitor throws in a document's definition. If it returns, that visitor skips the rest of that one. */
    private readonly onFailure?: (error: unknown, definition: ASTNode) => void,
    /** Tells the selections and variable definitions in which no visitor would find anything. */
    private readonly passesOver?: (node: SelectionNode | VariableDefinitionNode) => boolean,
  ) {
    this.skipping = visitors.map(() => undefined);
    visitors.forEach((handlers, visitor) => {
      for (const key of Object.keys(handlers)) {
        const value = handlers[key as keyof ASTVisitor] as
          | ASTVisitFn<ASTNode>
          | Record<"enter" | "leave", ASTVisitFn<ASTNode> | undefined>;
        if (typeof value === "function") add(key === "leave" ? this.leaves : this.enters, key, value, visitor);
        else {
          add(this.enters, key, value.enter, visitor);
          add(this.leaves, key, value.leave, visitor);
        }
      }
    });
    this.entersAny = this.enters.get("enter");
    this.leavesAny = this.leaves.get("leave");
  }

  walk(node: ASTNode): void {
    const { ancestors, skipping } = this;
    this.typeInfo.enter(node);
    const enters = this.enters.get(node.kind);
    let skips = enters !== undefined && this.run(enters, node);
    if (this.entersAny && this.run(this.entersAny, node)) skips = true;
    ancestors.push(node);
    this.walkChildren(node);
    ancestors.pop();
    const leaves = this.leaves.get(node.kind);
    if (leaves) this.run(leaves, node);
    if (this.leavesAny) this.run(this.leavesAny, node);
    if (skips || ancestors.length === 1)
      for (let at = skipping.indexOf(node); at >= 0; at = skipping.indexOf(node)) skipping[at] = undefined;
    this.typeInfo.leave(node);
  }

  private walkChildren(node: ASTNode): void {
    switch (node.kind) {
      case Kind.FIELD:
        this.walkAll(node.arguments);
        this.walkAll(node.directives);
        if (node.selectionSet) this.walk(node.selectionSet);
        break;
      case Kind.SELECTION_SET:
        this.walkSome(node.selections);
        break;
      case Kind.ARGUMENT:
      case Kind.OBJECT_FIELD:
        this.walk(node.value);
        break;
      case Kind.DOCUMENT:
        this.walkAll(node.definitions);
        break;
      case Kind.OPERATION_DEFINITION:
      case Kind.FRAGMENT_DEFINITION:
      case Kind.INLINE_FRAGMENT:
        if (node.kind !== Kind.INLINE_FRAGMENT) this.walkSome(node.variableDefinitions);
        if (node.kind !== Kind.OPERATION_DEFINITION && node.typeCondition) this.walk(node.typeCondition);
        this.walkAll(node.directives);
        this.walk(node.selectionSet);
        break;
      case Kind.VARIABLE_DEFINITION:
        this.walk(node.type);
        if (node.defaultValue) this.walk(node.defaultValue);
        this.walkAll(node.directives);
        break;
      case Kind.FRAGMENT_SPREAD:
        this.walkAll(node.directives);
        break;
      case Kind.DIRECTIVE:
        this.walkAll(node.arguments);
        break;
      case Kind.LIST:
        this.walkAll(node.values);
        break;
      case Kind.OBJECT:
        this.walkAll(node.fields);
        break;
      case Kind.LIST_TYPE:
      case Kind.NON_NULL_TYPE:
        this.walk(node.type);
        break;
    }
  }

  private walkSome(nodes: readonly (SelectionNode | VariableDefinitionNode)[] = []): void {
    for (const node of nodes) if (!this.passesOver?.(node)) this.walk(node);
  }

  private walkAll(nodes: readonly ASTNode[] | undefined): void {
    if (nodes) for (const node of nodes) this.walk(node);
  }

  /** Returns whether a visitor asked to skip the node. */
  private run(handlers: readonly Handler[], node: ASTNode): boolean {
    let skips = false;
    for (const { run, visitor } of handlers) {
      if (this.skipping[visitor]) continue;
      this.current = visitor;
      try {
        if (run(node, undefined, this.ancestors[this.ancestors.length - 1], NO_PATH, this.ancestors) !== false)
          continue;
        this.skipping[visitor] = node;
        skips = true;
      } catch (error) {
        if (!this.onFailure || this.ancestors.length === 0) throw error;
        const definition = this.ancestors[1] ?? node;
        this.onFailure(error, definition);
        this.skipping[visitor] = definition;
      }
    }
    return skips;
  }
}

function add(phase: Phase, key: string, run: ASTVisitFn<ASTNode> | undefined, visitor: number): void {
  if (!run) return;
  const handlers = phase.get(key);
  if (handlers) handlers.push({ run, visitor });
  else phase.set(key, [{ run, visitor }]);
}
