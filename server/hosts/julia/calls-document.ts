import type { Span } from "../../base/span";
import { STAND_IN } from "../../syntax/holes";
import type { DerivedComposition } from "../host";
import { OffsetMap, type Segment } from "../offset-map";
import type { Part, Template } from "../types";
import { type Call, isLiteral, type JuliaValue, type Literal } from "./calls-values";
import { MACRO } from "./macros";

/** What a name means in GraphQLClient, such as "query" for `GQL.query`. */
export type Meaning = (call: Pick<Call, "callee">) => string | undefined;

/** A stretch of the operation that one literal supplies. */
export interface LiteralSlot extends Span {
  /**
   * "selections" is any GraphQL that may stand between braces; the others are one name. A "value" is one only if
   * its place takes an enum.
   */
  role: "root" | "key" | "field" | "alias" | "enum" | "value" | "type" | "selections";
  literal: Literal;
}

/** A call's arguments, by what they are for. */
export interface CallParts {
  call: Call;
  meaning: Meaning;
  /** The library's name for the function. */
  name: string;
  /** The root field, its `Alias`, or the type. */
  root: JuliaValue;
  /** The positional arguments after it. */
  rest: JuliaValue[];
  /** Each is absent where it is certainly not given. */
  inputs?: JuliaValue;
  outputs?: JuliaValue;
}

const OPERATIONS = new Map([
  ["query", { keyword: "query", argumentsKeyword: "query_args", lastPlace: 1 }],
  ["mutate", { keyword: "mutation", argumentsKeyword: undefined, lastPlace: 1 }],
  ["open_subscription", { keyword: "subscription", argumentsKeyword: "sub_args", lastPlace: 2 }],
]);
const TYPE_FUNCTIONS = [
  "introspect_object",
  "get_introspected_type",
  "initialise_introspected_struct",
  "create_introspected_struct",
];
export const EXPORTED_NAMES = [...OPERATIONS.keys(), ...TYPE_FUNCTIONS, "Alias", "GQLEnum", "Client", MACRO];

const UNKNOWN: JuliaValue = { kind: "unknown" };
const VARIABLE = `$${STAND_IN}`;

/**
 * The operation that GraphQLClient would build from a call, with stand-ins for all that is not literal.
 * Undefined for other functions, and where the root field or type is not literal.
 */
export function composeCall(call: Call, host: string, meaning: Meaning): DerivedComposition | undefined {
  const name = meaning(call) ?? "";
  const operation = OPERATIONS.get(name);
  if (!operation && !TYPE_FUNCTIONS.includes(name)) return undefined;
  const writer = new Writer(host, meaning);
  // The client comes first, if at all, and before it a subscription's function, unless `do` supplies that.
  const place = call.values
    .slice(0, (operation?.lastPlace ?? 1) + 1)
    .findIndex((value) => isLiteral(value) || (operation && writer.aliased(value)));
  const root = call.values[place];
  if (!root) return undefined;
  const parts = { call, meaning, name, root, rest: call.values.slice(place + 1) };
  if (!operation) {
    if (!isLiteral(root)) return undefined;
    writer.add(`query(${VARIABLE}:`).name(root, "type").add(`){${STAND_IN}}`);
    return writer.result(parts);
  }
  const absent = call.hasSplat || !call.isClosed ? UNKNOWN : undefined;
  const { keyword, argumentsKeyword } = operation;
  const inputs = argumentsKeyword
    ? (call.keywords.get(argumentsKeyword) ?? absent)
    : (call.values[place + 1] ?? UNKNOWN);
  const outputs = call.keywords.get("output_fields") ?? absent;
  const field = writer.add(`${keyword}{`).field(root, "root");
  if (inputs) writer.inputs(inputs, "()");
  // Given no fields, `query` selects them all, and the others select none.
  if (outputs && !isEmpty(outputs)) writer.selection(outputs, field);
  else if (keyword === "query") writer.add(`{${STAND_IN}}`);
  return writer.add("}").result({ ...parts, inputs, outputs });
}

/** Unlike a template's, its segments are not in the host's order, and what lies between literals has no place there. */
export class CallMap extends OffsetMap {
  constructor(
    host: Span,
    segments: readonly Segment[],
    readonly slots: readonly LiteralSlot[],
    /** Whether a part of `output_fields` is unknown, and so may mend what looks like broken syntax. */
    readonly isPartial: boolean,
    readonly parts: CallParts,
  ) {
    super(host, segments);
  }

  slotAtHost(offset: number): LiteralSlot | undefined {
    return this.slots.find(({ literal }) => literal.start <= offset && offset <= literal.end);
  }

  override offsetFromHost(offset: number): number | undefined {
    const slot = this.slotAtHost(offset);
    if (!slot) return undefined;
    if (offset === slot.literal.start) return slot.start;
    const segment = this.segments.find(
      ({ start, end, part }) => slot.start <= start && end <= slot.end && offset < part.end,
    );
    if (!segment) return slot.end;
    return segment.start + (segment.part.kind === "text" ? offset - segment.part.start : 0);
  }

  /** Only what one literal holds can be edited as GraphQL. */
  override touchesInterpolation(span: Span): boolean {
    return !this.slots.some(({ start, end }) => start <= span.start && span.end <= end);
  }
}

class Writer {
  private text = "";
  private isPartial = false;
  private readonly segments: Segment[] = [];
  private readonly slots: LiteralSlot[] = [];

  constructor(
    private readonly host: string,
    private readonly meaning: Meaning,
  ) {}

  result(parts: CallParts): DerivedComposition {
    const { start, end, isClosed, callee } = parts.call;
    const { text, isPartial } = this;
    const template: Template = {
      start,
      end,
      quoting: "none",
      parts: [],
      closed: isClosed,
      isString: false,
      name: callee.join("."),
      listed: [],
    };
    const map = new CallMap(template, this.segments, this.slots, isPartial, parts);
    const subject = this.slots.find(({ role }) => role === "root" || role === "type")?.literal;
    return { text, template, map, subject, holes: [], links: [], hasUnknownLinks: true };
  }

  /** Text of our own. What is found wrong with it is shown on `owner`, and without one, not at all. */
  add(value: string, owner?: Span): this {
    return owner ? this.push(value, { kind: "escape", start: owner.start, end: owner.end, value }) : this.push(value);
  }

  /** A literal that must be one name. Characters that no name has are replaced, so that it is reported as unknown. */
  name(literal: Literal, role: LiteralSlot["role"]): this {
    const start = this.text.length;
    if (literal.value === "") this.add(STAND_IN, literal);
    else if (literal.value.length !== literal.end - literal.start) this.add(asName(literal.value), literal);
    else this.push(asName(literal.value), { kind: "text", start: literal.start, end: literal.end });
    this.slots.push({ start, end: this.text.length, role, literal });
    return this;
  }

  /** The second argument of an `Alias`, where it is literal. */
  aliased(value: JuliaValue): Literal | undefined {
    const name = value.kind === "call" && this.meaning(value) === "Alias" ? value.values[1] : undefined;
    return isLiteral(name) ? name : undefined;
  }

  /** Returns the literal that names the field. */
  field(value: JuliaValue, role: "root" | "field"): Literal | undefined {
    const name = isLiteral(value) ? value : this.aliased(value);
    const alias = name && value.kind === "call" ? value.values[0] : undefined;
    if (alias?.kind === "string") this.name(alias, "alias").add(":");
    else if (alias || !name) this.add(`${STAND_IN}${this.text.length}:`);
    if (!name) this.add(STAND_IN);
    else if (role === "field") this.graphql(name, "field");
    else this.name(name, role);
    return name;
  }

  inputs(value: JuliaValue, [open = "", close = ""]: string, owner?: Span): void {
    const entries = value.kind === "dictionary" ? value.entries : [{ key: UNKNOWN, value }];
    if (entries.length === 0 && open === "(") return;
    this.add(open, owner);
    for (const { key, value } of entries) {
      if (isLiteral(key)) this.name(key, "key").add(":").input(value, key);
      else this.add(`${STAND_IN}:${VARIABLE}`);
      this.add(" ");
    }
    this.add(close, owner);
  }

  selection(value: JuliaValue, owner: Span | undefined): void {
    // What is unknown may be empty, and then there are no braces.
    this.add("{", mayBeEmpty(value) ? undefined : owner);
    this.outputs(value);
    this.add(` ${STAND_IN}}`, owner);
  }

  private input(value: JuliaValue, key: Literal): void {
    const isEnum = value.kind === "call" && this.meaning(value) === "GQLEnum";
    if (isEnum && value.values[0]?.kind === "string") this.name(value.values[0], "enum");
    else if (isLiteral(value) && value.value !== "null") this.name(value, "value");
    else if (value.kind === "dictionary") this.inputs(value, "{}", key);
    else if (value.kind === "vector") {
      this.add("[");
      for (const item of value.values) this.add(" ").input(item, key);
      this.add("]");
    } else this.add(VARIABLE);
  }

  private outputs(value: JuliaValue): void {
    if (value.kind === "string") this.graphql(value, "selections");
    else if (value.kind === "vector") for (const item of value.values) this.outputs(item);
    else if (value.kind === "dictionary")
      for (const entry of value.entries) this.selection(entry.value, this.field(entry.key, "field"));
    else if (this.aliased(value)) this.field(value, "field");
    else this.isPartial = true;
    this.add("\n");
  }

  /** The library pastes these strings in as they are, so "author { name }" and "... on Book" work. */
  private graphql(literal: Literal, role: LiteralSlot["role"]): void {
    if (literal.value === "") {
      this.name(literal, role);
      return;
    }
    const start = this.text.length;
    for (const part of literal.parts)
      this.push(part.kind === "escape" ? part.value : this.host.slice(part.start, part.end), part);
    this.slots.push({ start, end: this.text.length, role, literal });
  }

  private push(
    text: string,
    part: Part = { kind: "interpolation", start: 0, end: 0, expression: { kind: "unknown" } },
  ): this {
    this.segments.push({ start: this.text.length, end: this.text.length + text.length, part });
    this.text += text;
    return this;
  }
}

export function isEmpty(value: JuliaValue): boolean {
  if (value.kind === "dictionary") return value.entries.length === 0;
  return value.kind === "vector" && value.values.length === 0;
}

function mayBeEmpty(value: JuliaValue): boolean {
  if (value.kind === "string") return value.value === "";
  if (value.kind === "vector") return value.values.every(mayBeEmpty);
  return value.kind === "dictionary"
    ? value.entries.every(({ key }) => key.kind === "unknown" || key.kind === "other")
    : value.kind === "unknown" || value.kind === "other";
}

/** Not with "_", which would make a valid "first_name" of a wrong "first-name". */
function asName(text: string): string {
  return text.replace(/^\d|\W/g, "Q");
}
