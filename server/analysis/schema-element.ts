import {
  type GraphQLArgument,
  type GraphQLDirective,
  type GraphQLEnumValue,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLNamedType,
  isEnumType,
  isInputObjectType,
  isNamedType,
} from "graphql";
import { ClientSchema } from "../schema/client-schema";
import { SchemaText } from "../schema/definitions";
import type { SchemaStore } from "../schema/store";
import { spanOf } from "../syntax/parser";
import type { SourceFile } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import { definitionsOf, distinct, type FileSpan, namesIn, placeOf } from "./names";

export type SchemaElement =
  | GraphQLNamedType
  | GraphQLDirective
  | GraphQLField<unknown, unknown>
  | GraphQLInputField
  | GraphQLArgument
  | GraphQLEnumValue;

/** Files that show SDL which has no file of its own. `platform/` implements it. */
export interface SchemaCopies {
  pathOf(text: SchemaText): string;
  /** Makes sure that the copy exists, and says where in it the SDL starts. Throws a `UserError`. */
  write(text: SchemaText): { path: string; start: number };
}

export interface NavigationContext {
  workspace: Workspace;
  copies: SchemaCopies;
}

/**
 * Where the element with this coordinate is named in SDL: for a type, its definition and then its extensions.
 * Empty for what is built into GraphQL. Without a file at hand, `ClientSchema.of(store.schema, [])` serves as `client`.
 */
export function locateSchemaElement(
  { workspace, copies }: NavigationContext,
  client: ClientSchema,
  id: string,
): FileSpan[] {
  const element = elementAt(client, id);
  const nodes = [element?.astNode, ...(isNamedType(element) ? element.extensionASTNodes : [])];
  const places = nodes.flatMap((node): FileSpan[] => {
    const text = node?.loc?.source;
    if (!node || !(text instanceof SchemaText)) return [];
    const span = spanOf(node.name);
    if (text.path === undefined) {
      const { path, start } = copies.write(text);
      return [{ path, start: start + span.start, end: start + span.end }];
    }
    // While a file is half-typed, the schema in use is an older one, whose offsets no longer hold.
    const file = workspace.file(text.path);
    const current = file ? declarationsIn(file, id) : [];
    return current.length > 0 ? current : [{ path: text.path, ...text.spanToHost(span) }];
  });
  return [...new Map(places.map((place) => [`${place.start} ${place.path}`, place])).values()];
}

/** The element with a coordinate such as `Book`, `Book.title`, `Query.books(first:)` or `@skip(if:)`. */
export function elementAt(client: ClientSchema, id: string): SchemaElement | undefined {
  const [, sigil, owner = "", member, argument] = /^(@?)(\w+)(?:\.(\w+))?(?:\((\w+):\))?$/.exec(id) ?? [];
  const type = client.schema.getType(owner);
  let element: SchemaElement | null | undefined = sigil ? client.schema.getDirective(owner) : type;
  if (member && isEnumType(type)) element = type.getValue(member);
  else if (member) element = isInputObjectType(type) ? type.getFields()[member] : client.fieldOf(type, member);
  if (!argument) return element ?? undefined;
  return element && "args" in element ? element.args.find(({ name }) => name === argument) : undefined;
}

/** The schemas that a file is part of, or a copy of, or else the one that it is checked against. */
export function storesFor({ workspace, copies }: NavigationContext, file: SourceFile): SchemaStore[] {
  const isShown = (text: SchemaText): boolean => text.path === undefined && copies.pathOf(text) === file.path;
  const stores = workspace.schemaStores.filter(
    (store) => store.files.has(file.path) || (!file.project && store.schema?.texts.some(isShown)),
  );
  return stores.length > 0 || !file.project ? stores : [file.project.store];
}

/** Unlike `file.clientSchema`, this also serves schema files, which need not be among a project's documents. */
export function clientSchemaFor(context: NavigationContext, file: SourceFile): ClientSchema {
  const stores = storesFor(context, file);
  const isChecked = file.project && (stores.includes(file.project.store) || file.summary.hasExecutable);
  return isChecked || !stores[0] ? file.clientSchema : ClientSchema.of(stores[0].schema, []);
}

export function declarationsIn(file: SourceFile, id: string): FileSpan[] {
  const owner = /\w+/.exec(id)?.[0];
  const definitions = file.documents.flatMap(definitionsOf).filter(({ heading }) => heading.name === owner);
  const names = definitions.flatMap((each) => namesIn(each, { kind: "schema", id }));
  return distinct(names.filter(({ isDeclaration }) => isDeclaration).map(placeOf));
}

/** The SDL files of a schema, each once, although `store.files` also has the targets of links. */
export function schemaPathsOf({ schema, files }: SchemaStore): string[] {
  return [...new Set(schema ? schema.texts.flatMap(({ path }) => path ?? []) : files)];
}
