// Chooses the fields of a large type that a person is likeliest to want, few enough to read without scrolling.

import { type GraphQLCompositeType, type GraphQLSchema, getNamedType, isAbstractType, isCompositeType } from "graphql";
import { MOST_BRANCHES, omissionOf } from "../../analysis/default-selection";
import { fieldsOf, type OutputField } from "../../analysis/type-fields";
import type { FieldRequest } from "./field-list";
import type { Notes } from "./notes";

/** Lines of selection. The operation's heading and its arguments take the rest of a screen. */
export const SCREENFUL = 30;
/** Enough to tell which object is meant, as with `id` and `name`. */
const GLIMPSE = 2;
const BRACES = 2;
const DEEPEST = 4;

/** Scalars in order of interest. After these come all others, and then flags. */
const TELLING = [
  /^_?id$/,
  /^(?:name|title|login|username|displayName|label|message)$/,
  /^(?:slug|code|key|number|sku|handle|email|field|hasNextPage|endCursor)$/,
  /^(?:description|status|state|kind|type|url|totalCount|amount|currency|value|text|body|createdAt|updatedAt)$/,
];
/** They need few lines, and so go first and leave the rest to the data beside them. */
const BOOKKEEPING = /^pageInfo$|^(?:\w+E|e)rrors$/;
/** Most users would get an error for these. */
const RESTRICTED = /^private[A-Z_]/;
const CONTENTS = /^(?:nodes?|edges|items|results)$/;

/** A field with fields of its own, or a possible type. */
interface Part {
  name: string;
  type: GraphQLCompositeType;
  isBranch: boolean;
}

interface Plan {
  requests: FieldRequest[];
  lines: number;
}

/** Names every field, down to the scalars. `above` are the types on the way to `type`, and itself. */
export function screenfulOf(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  above: readonly unknown[],
  room: number = SCREENFUL,
): FieldRequest[] {
  const { requests } = plan(schema, { name: "", type, isBranch: false }, above, room, DEEPEST, []);
  return requests.length > 0 ? requests : [{ name: "__typename", children: [] }];
}

/** Notes each field and possible type that the requests go without. */
export function noteLeftOut(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  requests: readonly FieldRequest[],
  above: readonly unknown[],
  notes: Notes,
): void {
  const visit = (
    part: Part,
    asked: readonly FieldRequest[],
    types: unknown[],
    path: string,
    covered: string[],
  ): void => {
    const fields = fieldsOf(part.type).filter(({ name }) => !covered.includes(name));
    for (const field of fields)
      if (!asked.some(({ name }) => name === field.name))
        notes.add(omissionOf(field, types) ?? "screenful", path + field.name);
    for (const inner of [...fields.flatMap(partOf), ...branchesOf(schema, part.type)]) {
      const request = asked.find(({ name }) => name === inner.name);
      const shared = inner.isBranch ? fields.map(({ name }) => name) : [];
      if (request) visit(inner, request.children, [...types, inner.type], `${path}${inner.name}.`, shared);
      else if (inner.isBranch) notes.add("screenful", path + inner.name);
    }
  };
  visit({ name: "", type, isBranch: false }, requests, [...above], "", []);
}

/** `covered` are the fields of the enclosing interface. */
function plan(
  schema: GraphQLSchema,
  { type }: Part,
  above: readonly unknown[],
  room: number,
  depth: number,
  covered: readonly string[],
): Plan {
  const names = fieldsOf(type).map(({ name }) => name);
  const usable = fieldsOf(type).filter(
    (field) => !covered.includes(field.name) && !RESTRICTED.test(field.name) && !omissionOf(field, above),
  );
  const scalars = usable.filter((field) => partOf(field).length === 0).sort((one, other) => rank(one) - rank(other));
  const hasNodes = usable.some(({ name }) => name === "nodes");
  const objects = usable.filter(({ name }) => depth > 1 && !(hasNodes && name === "edges")).flatMap(partOf);
  const branches = branchesOf(schema, type);
  // A few of an interface's hundreds of types would be an arbitrary few. A union has nothing else to select.
  const parts = [
    ...objects.sort((one, other) => urgency(one) - urgency(other)),
    ...(branches.length > MOST_BRANCHES && names.length > 0 ? [] : branches),
  ];

  let left = room - (isAbstractType(type) ? 1 : 0);
  // An order has `items` too, but unlike a page of results it has an id, and its own fields matter.
  const isPage = objects.some(({ name }) => CONTENTS.test(name)) && !scalars.some((field) => rank(field) === 0);
  const share = isPage ? GLIMPSE : Math.max(GLIMPSE * 2, Math.floor(left * 0.55));
  const reserved = Math.max(0, Math.min(scalars.length, left, share));
  left -= reserved;
  const nested: FieldRequest[] = [];
  for (const [index, part] of parts.entries()) {
    if (left <= BRACES) break;
    const fair = Math.floor(left / (isPage && CONTENTS.test(part.name) ? 1 : parts.length - index)) - BRACES;
    const wanted = BOOKKEEPING.test(part.name) ? GLIMPSE + Number(part.name !== "pageInfo") : Math.max(GLIMPSE, fair);
    const inner = plan(
      schema,
      part,
      [...above, part.type],
      Math.min(wanted, left - BRACES),
      part.isBranch ? depth : depth - 1,
      part.isBranch ? names : [],
    );
    if (inner.requests.length === 0) continue;
    nested.push({ name: part.name, children: inner.requests });
    left -= inner.lines + BRACES;
  }
  const taken = scalars.slice(0, reserved + Math.max(0, left));
  const requests = [...taken.map(({ name }) => ({ name, children: [] })), ...nested];
  const order = ({ name }: FieldRequest): number => {
    const telling = TELLING.slice(0, 2).findIndex((pattern) => pattern.test(name));
    return telling >= 0 ? telling - 2 : names.includes(name) ? names.indexOf(name) : names.length;
  };
  return {
    requests: requests.sort((one, other) => order(one) - order(other)),
    lines: room - left + taken.length - reserved,
  };
}

function partOf({ name, type: wrapped }: OutputField): Part[] {
  const type = getNamedType(wrapped);
  return isCompositeType(type) ? [{ name, type, isBranch: false }] : [];
}

function branchesOf(schema: GraphQLSchema, type: GraphQLCompositeType): Part[] {
  const possible = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
  return possible.map((each) => ({ name: each.name, type: each, isBranch: true }));
}

function rank({ name, type }: OutputField): number {
  const index = TELLING.findIndex((pattern) => pattern.test(name));
  return index >= 0 ? index : TELLING.length + Number(getNamedType(type).name === "Boolean");
}

function urgency({ name, type }: Part): number {
  if (BOOKKEEPING.test(name)) return 0;
  if (CONTENTS.test(name)) return 1;
  return fieldsOf(type).some((field) => rank(field) === 0) ? 2 : 3;
}
