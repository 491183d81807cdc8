// Builds an operation and its variables for a root field, for `gqlens build` and the editor. It must never return an
// invalid operation, or leave out or make up anything without a note. It sends nothing and writes no file.

import { type GraphQLSchema, getNamedType, isCompositeType, isRequiredArgument } from "graphql";
import type { ScalarMappings } from "../../analysis/input-values";
import { findRootField } from "../../analysis/root-fields";
import { UserError } from "../../base/errors";
import { pascalCase } from "../../base/naming";
import { Arguments } from "./arguments";
import { separateConflicts } from "./conflicts";
import { checkAlias, checkName, type FieldRequest, parseFieldList } from "./field-list";
import { readArguments } from "./given-arguments";
import { identifierOf } from "./identifier";
import { Notes } from "./notes";
import { noteLeftOut, SCREENFUL, screenfulOf } from "./screenful";
import { type BuiltSelection, type SelectedField, SelectionTooLarge, Selector } from "./select";

export interface BuildRequest {
  /** `ROOT.FIELD`. */
  field: string;
  /** As `--fields` takes them. */
  fields?: string;
  alias?: string;
  /** Used as it is. Without it, the operation is named after its alias or field. */
  name?: string;
  depth?: number;
  /** JSON text. */
  args?: string;
  /** Optional arguments of the root field to pass although `args` has no value for them. Without this list or a value for any, the one that identifies the object is passed. */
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

interface Draft {
  selection: SelectedField;
  args: Arguments;
  notes: Notes;
}

const DEFAULT_DEPTH = 3;
const DEEPEST = 20;
/** Fields in one operation, where `fields` or `args` rule out a screenful. */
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
  const fields = request.fields === undefined ? [] : parseFieldList(request.fields);
  const given = readArguments(request.args ?? "{}");
  const givenKeys = [...given.nodes.keys()];
  const isChosen = field.args.some((each) => !isRequiredArgument(each) && given.nodes.has(each.name));
  const identifier = isChosen ? undefined : identifierOf(field, operation);
  const alsoPassed = request.alsoPassed ?? (identifier ? [identifier.name] : []);
  const wanted = wantedName(alias ?? field.name, operation);
  const name = request.name === undefined ? (request.nameFor?.(wanted, operation) ?? wanted) : checkName(request.name);

  /** Undefined where the selection has more fields than `limit`. */
  const attempt = (children: FieldRequest[], depth: number, limit: number): Draft | undefined => {
    const notes = new Notes();
    const args = new Arguments(given, { ...request, alsoPassed }, notes);
    try {
      const selector = new Selector(schema, args, notes, limit);
      return { selection: selector.root(root, field, { name: field.name, alias, children }, depth), args, notes };
    } catch (error) {
      if (error instanceof SelectionTooLarge) return undefined;
      throw error;
    }
  };
  const finish = ({ selection, args, notes }: Draft, ...remarks: string[]): BuiltOperation => {
    args.requireAllUsed();
    separateConflicts([selection], notes);
    return {
      name,
      text: `${operation} ${name}${args.declarations()} {\n${print(selection)}\n}\n`,
      variables: args.variables(),
      notes: [...remarks, ...notes.sentences(request.listsAll)],
    };
  };

  const type = getNamedType(field.type);
  const isFree = request.depth === undefined && fields.length === 0 && !givenKeys.some((key) => key.includes("."));
  if (isFree && isCompositeType(type)) {
    const whole = attempt([], asked, MOST_BY_DEFAULT);
    if (whole && whole.selection.children.map(print).join("\n").split("\n").length <= SCREENFUL) return finish(whole);
    fields.push(...screenfulOf(schema, type, [root, type]));
  }

  const limitAt = (depth: number): number => {
    if (depth === 1) return Infinity;
    if (request.depth !== undefined) return MOST_ON_REQUEST;
    return depth === 2 ? MOST_AT_SECOND_LEVEL : MOST_BY_DEFAULT;
  };
  for (let depth = asked; ; depth--) {
    const draft = attempt(fields, depth, limitAt(depth));
    if (!draft) continue;
    if (isFree && isCompositeType(type)) noteLeftOut(schema, type, fields, [root, type], draft.notes);
    const lowered = `Stopped at depth ${depth}, since a deeper selection has more than ${limitAt(depth + 1)} fields.`;
    return finish(draft, ...(depth < asked ? [lowered] : []));
  }
}

/** What an operation is called after its root field's key, before that is made unique. */
export function wantedName(key: string, operation: string): string {
  return pascalCase(key) || pascalCase(operation);
}

function print(selection: BuiltSelection): string {
  const body = selection.children.length > 0 ? ` {\n${selection.children.map(print).join("\n")}\n}` : "";
  if (selection.kind === "branch") return `... on ${selection.type}${body}`;
  const { key, field, args } = selection;
  return `${key === field.name ? "" : `${key}: `}${field.name}${args}${body}`;
}
