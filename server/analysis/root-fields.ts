import { type GraphQLObjectType, type GraphQLSchema, OperationTypeNode } from "graphql";
import { UserError } from "../base/errors";
import { suggestion } from "../syntax/suggest";
import type { OutputField } from "./type-fields";

export interface OperationRoot {
  operation: OperationTypeNode;
  root: GraphQLObjectType;
}

export function rootsOf(schema: GraphQLSchema): OperationRoot[] {
  return Object.values(OperationTypeNode).flatMap((operation) => {
    const root = schema.getRootType(operation);
    return root ? [{ operation, root }] : [];
  });
}

/** Reads `ROOT.FIELD`, where ROOT is the root type's own name or the kind of operation. */
export function findRootField(schema: GraphQLSchema, written: string): OperationRoot & { field: OutputField } {
  const roots = rootsOf(schema);
  if (roots.length === 0) throw new UserError("The schema has no query, mutation or subscription type.");
  const all = roots.flatMap(({ root }) => Object.keys(root.getFields()).map((name) => `${root}.${name}`));
  const exactly = (name: string): string => {
    const found = all.find((each) => each.endsWith(`.${name}`));
    return found ? ` Did you mean "${found}"?` : "";
  };
  const [owner = "", name, ...rest] = written.split(".");
  if (!name) {
    const hint = exactly(owner) || suggestion(`${roots[0]?.root}.${owner}`, all);
    throw new UserError(`"${written}" is not of the form ROOT.FIELD, as "${all[0]}" is.${hint}`);
  }
  if (rest.length > 0)
    throw new UserError(`"${written}" goes past a root field. Use ${owner}.${name} --fields ${rest.join(".")}.`);
  const found =
    roots.find(({ root }) => root.name === owner) ?? roots.find(({ operation }) => operation === owner.toLowerCase());
  if (!found) {
    const names = roots.map(({ root }) => root.name);
    const hint = exactly(name) || suggestion(owner, names);
    throw new UserError(`"${owner}" is not a root of this schema, which has ${names.join(", ")}.${hint}`);
  }
  const fields = found.root.getFields();
  const field = fields[name];
  if (field) return { ...found, field };
  throw new UserError(`${found.root} has no field "${name}".${exactly(name) || suggestion(name, Object.keys(fields))}`);
}
