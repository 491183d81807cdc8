// Builds an operation and its variables for a root field, for `gqlens build` and the editor. It must never return an
// invalid operation, or leave out or make up anything without a note. It sends nothing and writes no file.

import type { GraphQLSchema } from "graphql";
import type { ScalarMappings } from "../../analysis/input-values";
import { findRootField } from "../../analysis/root-fields";
import { UserError } from "../../base/errors";
import { pascalCase } from "../../base/naming";
import { Arguments } from "./arguments";
import { separateConflicts } from "./conflicts";
import { checkAlias, parseFieldList } from "./field-list";
import { readArguments } from "./given-arguments";
import { Notes } from "./notes";
import { type BuiltSelection, SelectionTooLarge, Selector } from "./select";

export interface BuildRequest {
  /** `ROOT.FIELD`. */
  field: string;
  /** As `--fields` takes them. */
  fields?: string;
  alias?: string;
  depth?: number;
  /** JSON text. */
  args?: string;
  /** Optional arguments of the root field to pass although `args` has no value for them. */
  alsoPassed?: readonly string[];
  inline?: boolean;
  scalars?: ScalarMappings;
  /** Whether notes name every field, however many. */
  listsAll?: boolean;
  nameFor?(wanted: string, operation: string): string;
}

export interface BuiltOperation {
  name: string;
  /** Valid, but not yet formatted. */
  text: string;
  /** JSON text, so that large integers keep their digits. */
  variables: string;
  notes: string[];
}

const DEFAULT_DEPTH = 3;
const DEEPEST = 20;
/** Fields in one operation: what a person can still read, and what an editor and a server can still take. */
const MOST_BY_DEFAULT = 200;
/** Higher, because a connection or a mutation's payload has its useful fields only at the second level. */
const MOST_AT_SECOND_LEVEL = 600;
const MOST_ON_REQUEST = 3000;

/** A valid operation for one root field. Throws a `UserError` where the request does not fit the schema. */
export function buildOperation(schema: GraphQLSchema, request: BuildRequest): BuiltOperation {
  const { operation, root, field } = findRootField(schema, request.field);
  const { alias, depth: asked = DEFAULT_DEPTH } = request;
  if (!Number.isInteger(asked) || asked < 1 || asked > DEEPEST)
    throw new UserError(`The depth must be a whole number from 1 to ${DEEPEST}.`);
  if (alias !== undefined) checkAlias(alias);
  const rootRequest = {
    name: field.name,
    alias,
    children: request.fields === undefined ? [] : parseFieldList(request.fields),
  };
  const given = readArguments(request.args ?? "{}");
  const limitAt = (depth: number): number => {
    if (depth === 1) return Infinity;
    if (request.depth !== undefined) return MOST_ON_REQUEST;
    return depth === 2 ? MOST_AT_SECOND_LEVEL : MOST_BY_DEFAULT;
  };

  for (let depth = asked; ; depth--) {
    const notes = new Notes();
    const args = new Arguments(given, request, notes);
    let selection: BuiltSelection;
    try {
      selection = new Selector(schema, args, notes, limitAt(depth)).root(root, field, rootRequest, depth);
    } catch (error) {
      if (error instanceof SelectionTooLarge) continue;
      throw error;
    }
    args.requireAllUsed();
    separateConflicts([selection], notes);
    const wanted = pascalCase(alias ?? field.name) || pascalCase(operation);
    const name = request.nameFor?.(wanted, operation) ?? wanted;
    const lowered = `Stopped at depth ${depth}, since a deeper selection has more than ${limitAt(depth + 1)} fields.`;
    return {
      name,
      text: `${operation} ${name}${args.declarations()} {\n${print(selection)}\n}\n`,
      variables: args.variables(),
      notes: [...(depth < asked ? [lowered] : []), ...notes.sentences(request.listsAll)],
    };
  }
}

function print(selection: BuiltSelection): string {
  const body = selection.children.length > 0 ? ` {\n${selection.children.map(print).join("\n")}\n}` : "";
  if (selection.kind === "branch") return `... on ${selection.type}${body}`;
  const { key, field, args } = selection;
  return `${key === field.name ? "" : `${key}: `}${field.name}${args}${body}`;
}
