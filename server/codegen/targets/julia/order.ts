export interface Graph<T> {
  /** What must be declared before it. */
  needs(node: T): readonly T[];
  /** An abstract type comes before its subtypes. An alias of a union can name its members' stand-ins instead. */
  kind(node: T): "struct" | "abstract" | "alias";
}

export interface Order<T> {
  nodes: T[];
  /** The structs that are needed before their declaration, so that an abstract type must stand in for each. */
  forward: Set<T>;
}

/** Julia knows a type only after its declaration. The walk keeps its own stack: a chain of types can be very long. */
export function declarationOrder<T>(roots: readonly T[], graph: Graph<T>): Order<T> {
  const entered = new Set<T>();
  const declared = new Set<T>();
  const forward = new Set<T>();
  const stack: { node?: T; rest: T[] }[] = [{ rest: roots.toReversed() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.rest.pop();
    if (next === undefined) {
      if (top.node !== undefined) declared.add(top.node);
      stack.pop();
    } else if (!entered.has(next)) {
      entered.add(next);
      if (graph.kind(next) === "abstract") declared.add(next);
      stack.push({ node: next, rest: graph.needs(next).toReversed() });
    } else if (!declared.has(next) && graph.kind(next) === "alias") {
      for (const member of graph.needs(next)) if (!declared.has(member)) forward.add(member);
      declared.add(next);
    } else if (!declared.has(next) && next !== top.node) {
      forward.add(next);
    }
  }
  return { nodes: [...declared], forward };
}
