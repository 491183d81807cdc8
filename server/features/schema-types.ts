import type { GraphQLNamedType, GraphQLSchema } from "graphql";
import { schemaStatus } from "../analysis/schema-status";
import { UserError } from "../base/errors";
import { schemaShapes } from "../codegen/shape/schema-types";
import { FALLBACK_TARGET, targetNamed } from "../codegen/targets";
import { suggestion } from "../syntax/suggest";
import type { Project } from "../workspace/model";

export interface TypesRequest {
  names: string[];
  target?: string;
  /** Levels of types; 1 is the named ones alone. Without it, all that they reach. */
  depth?: number;
  /** The folder that imports are relative to. */
  from: string;
}

export interface GeneratedTypes {
  /** One file that needs no other generated one. */
  text: string;
  languageId: string;
  /** The fields, as `Type.field`, that `depth` left out. */
  omitted: string[];
}

/** Types and decoders that any selection on the named schema types fits. Throws a `UserError`. */
export function generateTypes(project: Project, { names, target, depth, from }: TypesRequest): GeneratedTypes {
  const printer = target === undefined ? FALLBACK_TARGET : targetNamed(target);
  if (names.length === 0) throw new UserError("Name at least one type of the schema.");
  if (depth !== undefined && !(Number.isInteger(depth) && depth >= 1)) {
    throw new UserError("The depth must be a whole number, 1 or more. 1 gives the named types alone.");
  }
  const { config, store } = project;
  const { schema } = store;
  if (!schema) throw new UserError(`Types need a schema. ${schemaStatus(project).detail}`);
  const roots = [...new Set(names)].map((name) => typeNamed(schema, name));
  const shapes = schemaShapes(schema, roots, config.options, depth);
  const { omitted } = shapes;
  const notes = [`Types of the GraphQL schema, printed by gqlens: ${roots.join(", ")}.`];
  if (omitted.length > 0) notes.push(...wrap(`Left out at depth ${depth}, and so not checked: ${omitted.join(", ")}.`));
  const text = printer.printSchemaTypes(shapes, { config, notes, folder: from });
  return { text, languageId: printer.languageId, omitted };
}

function typeNamed(schema: GraphQLSchema, name: string): GraphQLNamedType {
  const type = schema.getType(name);
  if (type) return type;
  const hint = suggestion(name, Object.keys(schema.getTypeMap()), 5);
  throw new UserError(`The schema has no type "${name}".${hint || ' Run "gqlens schema" to see its types.'}`);
}

function wrap(text: string): string[] {
  return text.match(/\S.{0,115}(?= |$)|\S+/g) ?? [];
}
