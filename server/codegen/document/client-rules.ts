import { type FragmentDefinitionNode, Kind, type SelectionNode } from "graphql";

/** What a project's client library keeps to itself. Directive names come without the `@`. */
export interface ClientRules {
  /** Directives that a server never sees. */
  directives: { has(name: string): boolean };
  /** Directives that keep a whole selection from the server, such as `@client`. */
  localDirectives: ReadonlySet<string>;
  /** Fields that the client answers on any type, such as `__id`. */
  localFields: ReadonlySet<string>;
}

export function isLocalField(rules: ClientRules, node: SelectionNode | FragmentDefinitionNode): boolean {
  if (node.kind === Kind.FIELD && rules.localFields.has(node.name.value)) return true;
  return node.directives?.some((directive) => rules.localDirectives.has(directive.name.value)) ?? false;
}
