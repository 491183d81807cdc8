import type { SpreadGraph } from "./fragments";
import { namesIn } from "./index";
import type { DocumentDefinition, Name } from "./name";

/** Every place that must change when a variable is renamed. */
export interface VariableScope {
  names: Name[];
  /** The definitions that see the variable, whether or not they use it. */
  definitions: DocumentDefinition[];
}

/** Where a variable is declared: in its own definition, or else in each operation that spreads that. */
export function declarationsOf(name: Name, graph: SpreadGraph): Name[] {
  const declaredIn = (each: DocumentDefinition): Name[] =>
    variablesIn(each, name.id).filter((own) => own.isDeclaration);
  if (name.passedTo) return graph.meaningsOf(name, name.passedTo).flatMap(declaredIn);
  const own = declaredIn(name);
  return own.length > 0 || !isFragment(name) ? own : graph.operationsAbove(name).flatMap(declaredIn);
}

/** Follows a variable into the fragments that use it, and on to the other operations that spread those. */
export function scopeOf(name: Name, graph: SpreadGraph): VariableScope {
  const { id, passedTo } = name;
  if (passedTo) {
    const scopes = declarationsOf(name, graph).map((each) => localScope(each, id, graph));
    return { names: scopes.flatMap((each) => each.names), definitions: scopes.flatMap((each) => each.definitions) };
  }
  if (declaresOwn(name, id)) return localScope(name, id, graph);
  const roots = new Map<DocumentDefinition["heading"], DocumentDefinition>([[name.heading, name]]);
  const seen = new Map<DocumentDefinition["heading"], DocumentDefinition>();
  const names: Name[] = [];
  for (const root of roots.values()) {
    for (const definition of graph.below(root)) {
      if (seen.has(definition.heading)) continue;
      seen.set(definition.heading, definition);
      const uses = declaresOwn(definition, id) ? [] : variablesIn(definition, id);
      names.push(...uses);
      if (uses.length === 0 || !isFragment(definition)) continue;
      for (const operation of graph.operationsAbove(definition)) roots.set(operation.heading, operation);
    }
  }
  return { names, definitions: [...seen.values()] };
}

/** Declarations and uses; not the arguments of spreads, which name another definition's variables. */
export function variablesIn(definition: DocumentDefinition, id: string): Name[] {
  return namesIn(definition, { kind: "variable", id }).filter(({ passedTo }) => !passedTo);
}

/** Whether it is a fragment with an argument of that name, which hides the operation's variable. */
export function declaresOwn(definition: DocumentDefinition, id: string): boolean {
  return isFragment(definition) && variablesIn(definition, id).some(({ isDeclaration }) => isDeclaration);
}

function localScope(fragment: DocumentDefinition, id: string, graph: SpreadGraph): VariableScope {
  const passed = graph
    .namesOf(fragment)
    .flatMap((spread) => namesIn(spread, { kind: "variable", id }))
    .filter(({ passedTo }) => passedTo === fragment.heading.name);
  return { names: [...variablesIn(fragment, id), ...passed], definitions: [fragment] };
}

function isFragment({ heading }: DocumentDefinition): boolean {
  return heading.keyword === "fragment";
}
