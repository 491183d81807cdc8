import { type ASTNode, type ASTVisitFn, type ASTVisitor, type FieldNode, Kind, type TypeInfo } from "graphql";

interface Handler {
  run: ASTVisitFn<ASTNode>;
  visitor: number;
}

type Phase = { byKind: Map<string, Handler[]>; always: Handler[] };

const NO_PATH: never[] = [];

/**
 * Takes several visitors through executable definitions at once, keeping `typeInfo` in step. graphql's `visit` can edit
 * any tree, and setting it up costs more than checking a small document. This one only reads, and passes over names.
 * A visitor gets the node, its parent node and its ancestors, and skips the rest of a node by returning false.
 */
export class Walker {
  /** The index of the visitor that is running. */
  current = 0;
  private readonly enters: Phase = { byKind: new Map(), always: [] };
  private readonly leaves: Phase = { byKind: new Map(), always: [] };
  private readonly ancestors: ASTNode[] = [];
  private readonly skipping: (ASTNode | undefined)[];

  constructor(
    private readonly typeInfo: TypeInfo,
    visitors: readonly ASTVisitor[],
    /** Gets what a visitor throws in a document's definition. If it returns, that visitor skips the rest of that one. */
    private readonly onFailure?: (error: unknown, definition: ASTNode) => void,
    /** Tells the fields in which no visitor would find anything. It is asked before `typeInfo` enters them. */
    private readonly passesOver?: (field: FieldNode) => boolean,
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
  }

  walk(node: ASTNode): void {
    this.typeInfo.enter(node);
    const skips = this.run(this.enters, node);
    this.ancestors.push(node);
    this.walkChildren(node);
    this.ancestors.pop();
    this.run(this.leaves, node);
    if (skips || this.ancestors.length === 1)
      for (const [visitor, skipped] of this.skipping.entries())
        if (skipped === node) this.skipping[visitor] = undefined;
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
        for (const selection of node.selections)
          if (selection.kind !== Kind.FIELD || !this.passesOver?.(selection)) this.walk(selection);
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
        if (node.kind !== Kind.INLINE_FRAGMENT) this.walkAll(node.variableDefinitions);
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

  private walkAll(nodes: readonly ASTNode[] | undefined): void {
    if (nodes) for (const node of nodes) this.walk(node);
  }

  /** Returns whether a visitor asked to skip the node. */
  private run({ byKind, always }: Phase, node: ASTNode): boolean {
    const handlers = byKind.get(node.kind);
    const skips = handlers !== undefined && this.runAll(handlers, node);
    return this.runAll(always, node) || skips;
  }

  private runAll(handlers: readonly Handler[], node: ASTNode): boolean {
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

function add({ byKind, always }: Phase, key: string, run: ASTVisitFn<ASTNode> | undefined, visitor: number): void {
  if (!run) return;
  const handlers = key === "enter" || key === "leave" ? always : byKind.get(key);
  if (handlers) handlers.push({ run, visitor });
  else byKind.set(key, [{ run, visitor }]);
}
