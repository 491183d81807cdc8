import {
  type ASTNode,
  type DefinitionNode,
  executeSync,
  type GraphQLNamedType,
  getIntrospectionQuery,
  isEnumType,
  isScalarType,
  isUnionType,
  Kind,
  parse,
  print,
  visit,
} from "graphql";
import type { LazySchema } from "./lazy-schema";

/** The schema as one SDL text: extensions merged, repeats dropped, and only declared directives kept. */
export function schemaToSdl(schema: LazySchema): string {
  const nodes = [
    ...schema.getDirectives().flatMap((directive) => directive.astNode ?? []),
    ...Object.values(schema.getTypeMap()).flatMap((type) => mergedNode(type) ?? []),
  ];
  // Printed from syntax, because graphql's printer throws on an object that is a custom scalar's default value.
  const printed = nodes.map((node) =>
    print(visit(node, { Directive: (used) => (schema.getDirective(used.name.value) ? undefined : null) })),
  );
  return `${[...schemaBlock(schema), ...printed].join("\n\n")}\n`;
}

/** The schema as a server would answer an introspection query. */
export function schemaToIntrospection(schema: LazySchema): unknown {
  const query = getIntrospectionQuery({
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
    oneOf: true,
  });
  const { data, errors = [] } = executeSync({ schema, document: parse(query) });
  const failure = errors.find((error) => error.path?.at(-1) !== "defaultValue");
  if (failure) throw failure;
  for (const error of errors) restoreDefault(schema, data, error.path ?? []);
  return data;
}

/** Fills in, from its syntax, a default value that graphql could not print. */
function restoreDefault(schema: LazySchema, data: unknown, path: readonly (string | number)[]): void {
  const trail = [data as Record<string, unknown>];
  for (const key of path.slice(0, -1)) trail.push(trail.at(-1)?.[key] as Record<string, unknown>);
  const [owner = "", member = "", argument] = trail.flatMap((step) => (typeof step.name === "string" ? step.name : []));
  const type = schema.getType(owner);
  const field = type && "getFields" in type ? type.getFields()[member] : undefined;
  const siblings =
    path[1] === "directives" ? schema.getDirective(owner)?.args : field && "args" in field ? field.args : undefined;
  const node = (siblings ? siblings.find((each) => each.name === (argument ?? member)) : field)?.astNode;
  if (node?.kind === Kind.INPUT_VALUE_DEFINITION && node.defaultValue) {
    Object.assign(trail.at(-1) ?? {}, { defaultValue: print(node.defaultValue) });
  }
}

function schemaBlock(schema: LazySchema): string[] {
  const roots = {
    Query: schema.getQueryType(),
    Mutation: schema.getMutationType(),
    Subscription: schema.getSubscriptionType(),
  };
  const entries = Object.entries(roots);
  if (!schema.description && entries.every(([name, type]) => type === schema.getType(name))) return [];
  const lines = entries.flatMap(([name, type]) => (type ? `  ${name.toLowerCase()}: ${type.name}\n` : []));
  const description = schema.description ? `${print({ kind: Kind.STRING, value: schema.description })}\n` : "";
  return [`${description}schema {\n${lines.join("")}}`];
}

function mergedNode(type: GraphQLNamedType): DefinitionNode | undefined {
  if (!type.astNode) return undefined;
  const nodesOf = (members: readonly { astNode?: ASTNode | null }[]): ASTNode[] =>
    members.flatMap((member) => member.astNode ?? []);
  const references = (types: readonly GraphQLNamedType[]): ASTNode[] =>
    types.map(({ name }) => ({ kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: name } }));
  return {
    ...type.astNode,
    kind: type.astNode.kind.replace("Extension", "Definition"),
    directives: [type.astNode, ...type.extensionASTNodes].flatMap((node) => node.directives ?? []),
    ...(isUnionType(type) && { types: references(type.getTypes()) }),
    ...(isEnumType(type) && { values: nodesOf(type.getValues()) }),
    ...(!isScalarType(type) && "getFields" in type && { fields: nodesOf(Object.values(type.getFields())) }),
    ...("getInterfaces" in type && { interfaces: references(type.getInterfaces()) }),
  } as DefinitionNode;
}
