import { DirectiveLocation, GraphQLError, parseConstValue, print } from "graphql";
import { UserError } from "../base/errors";
import { LIMITS } from "../base/limits";

type Json = Record<string, unknown>;

const NAME = /^[A-Za-z_]\w*$/;
const BUILT_IN_SCALARS = new Set<unknown>(["String", "Int", "Float", "Boolean", "ID"]);
const STANDARD_DIRECTIVES = new Set<unknown>(["skip", "include", "deprecated", "specifiedBy", "oneOf"]);
const LOCATIONS = new Set<unknown>(Object.values(DirectiveLocation));
const ROOTS = { query: "Query", mutation: "Mutation", subscription: "Subscription" };
/** What servers from before 2016 report instead of `locations`. */
const LOCATION_FLAGS = {
  onOperation: ["QUERY", "MUTATION", "SUBSCRIPTION"],
  onFragment: ["FRAGMENT_DEFINITION", "FRAGMENT_SPREAD", "INLINE_FRAGMENT"],
  onField: ["FIELD"],
};

/**
 * Prints an introspection result as SDL that always parses. It works straight from the JSON, since building a schema
 * first is slow and refuses many that real servers publish.
 */
export function introspectionToSdl(json: unknown): string {
  const schema = findSchema(json);
  const types = objects(schema.types).filter((type) => !BUILT_IN_SCALARS.has(type.name) && !isReserved(type));
  if (types.length === 0) throw notIntrospection("it lists no types");
  if (!types.some(hasName)) throw invalidName(types[0]?.name);
  const directives = objects(schema.directives).filter(({ name }) => !STANDARD_DIRECTIVES.has(name));
  const definitions = [printRoots(schema, types), ...directives.map(printDirective), ...types.map(printType)];
  return `${definitions.filter(Boolean).join("\n\n")}\n`;
}

function findSchema(json: unknown): Json {
  if (!isObject(json)) throw notIntrospection("it is not a JSON object");
  const data = isObject(json.data) ? json.data : json;
  const schema = isObject(data.__schema) ? data.__schema : data;
  if (Array.isArray(schema.types)) return schema;
  const message = objects(json.errors)[0]?.message;
  if (typeof message === "string") throw notIntrospection(`it holds the error ${excerpt(message)}`);
  throw notIntrospection(schema === data ? 'it has no "__schema"' : 'its "__schema" has no "types"');
}

function notIntrospection(cause: string): UserError {
  return new UserError(`Not an introspection result: ${cause}. Use the answer to a full introspection query, or SDL.`);
}

function printRoots(schema: Json, types: Json[]): string {
  const roots: string[] = [];
  let implied = true;
  for (const [operation, usual] of Object.entries(ROOTS)) {
    const root = schema[`${operation}Type`];
    const byDefault = types.some(({ name }) => name === usual) ? usual : undefined;
    // A root that was not asked for is unknown, whereas null says that there is none.
    const name = isObject(root) ? typeName(root) : root === undefined ? byDefault : undefined;
    if (name) roots.push(`  ${operation}: ${name}`);
    if (name !== byDefault) implied = false;
  }
  const description = printDescription(schema, "");
  return roots.length === 0 || (implied && !description) ? "" : `${description}schema${block(roots)}`;
}

function printDirective(directive: Json): string {
  if (!hasName(directive)) return leftOut(directive, "");
  const given = Array.isArray(directive.locations)
    ? directive.locations
    : Object.entries(LOCATION_FLAGS).flatMap(([flag, locations]) => (directive[flag] ? locations : []));
  const locations = given.filter((location) => LOCATIONS.has(location));
  if (locations.length === 0) return `# Left out, as it has no known location: @${directive.name}`;
  const head = `directive @${directive.name}${printArguments(directive, "")}${directive.isRepeatable ? " repeatable" : ""}`;
  return `${printDescription(directive, "")}${head} on ${locations.join(" | ")}`;
}

function printType(type: Json): string {
  const name = typeName(type);
  const description = printDescription(type, "");
  switch (type.kind) {
    case "SCALAR": {
      const url = type.specifiedByURL ?? type.specifiedByUrl;
      return `${description}scalar ${name}${typeof url === "string" ? ` @specifiedBy(url: ${quote(url)})` : ""}`;
    }
    case "OBJECT":
    case "INTERFACE": {
      const interfaces = objects(type.interfaces).map(typeName).join(" & ");
      const head = `${type.kind === "OBJECT" ? "type" : "interface"} ${name}${interfaces && ` implements ${interfaces}`}`;
      const fields = required(type, "fields").filter((field) => !isReserved(field));
      return description + head + printMembers(fields, "  ", printField);
    }
    case "UNION": {
      const members = required(type, "possibleTypes").map(typeName).join(" | ");
      return `${description}union ${name}${members && ` = ${members}`}`;
    }
    case "ENUM":
      return `${description}enum ${name}${printMembers(required(type, "enumValues"), "  ", printEnumValue)}`;
    case "INPUT_OBJECT": {
      const fields = printMembers(required(type, "inputFields"), "  ", printInputValue);
      return `${description}input ${name}${type.isOneOf ? " @oneOf" : ""}${fields}`;
    }
    default:
      throw notIntrospection(`the type ${name} has no known "kind"`);
  }
}

/** An absent key means that the query was a partial one, whose schema would make every document look wrong. */
function required(type: Json, key: string): Json[] {
  if (type[key] === undefined) throw notIntrospection(`the type ${typeName(type)} has no "${key}"`);
  return objects(type[key]);
}

/** Gives undefined for a member that SDL cannot hold. */
type MemberPrinter = (member: Json & { name: string }) => string | undefined;

/** A member with an invalid name is left out: no document could mention it, and the rest of the schema is of use. */
function printMembers(members: Json[], indent: string, printMember: MemberPrinter, brackets = [" {", "}"]): string {
  let isEmpty = true;
  const lines = members.map((member) => {
    const text = hasName(member) ? printMember(member) : undefined;
    if (text === undefined) return leftOut(member, indent);
    isEmpty = false;
    return printDescription(member, indent) + indent + text + printDeprecation(member);
  });
  return isEmpty ? "" : `${brackets[0]}\n${lines.join("\n")}\n${indent.slice(2)}${brackets[1]}`;
}

function leftOut({ name }: Json, indent: string): string {
  return `${indent}# Left out, as its name is not valid: ${excerpt(name)}`;
}

function printField(field: Json): string {
  return `${field.name}${printArguments(field, "  ")}: ${printTypeOf(field)}`;
}

function printEnumValue({ name }: { name: string }): string | undefined {
  return /^(?:true|false|null)$/.test(name) ? undefined : name;
}

function printArguments(owner: Json, indent: string): string {
  const args = objects(owner.args);
  if (args.length === 0) return "";
  if (args.some((arg) => arg.description || !hasName(arg))) {
    return printMembers(args, `${indent}  `, printInputValue, ["(", ")"]);
  }
  return `(${args.map((arg) => printInputValue(arg) + printDeprecation(arg)).join(", ")})`;
}

function printInputValue(input: Json): string {
  const type = printTypeOf(input);
  const given = input.defaultValue;
  if (given === undefined || given === null) return `${input.name}: ${type}`;
  const value = printDefault(typeof given === "string" ? given : JSON.stringify(given));
  // Whatever an unreadable default is, it makes the input optional.
  return value === undefined ? `${input.name}: ${type.replace(/!$/, "")}` : `${input.name}: ${type} = ${value}`;
}

function printDefault(text: string): string | undefined {
  if (/^(?:[A-Za-z_]\w*|0|[1-9]\d*)$/.test(text)) return text;
  // Some servers write objects as JSON, with quoted keys.
  const unquoted = text.replace(/"([A-Za-z_]\w*)"(?=\s*:)|"(?:[^"\\]|\\.)*"/g, (all, key?: string) => key ?? all);
  try {
    return print(parseConstValue(unquoted, { noLocation: true }));
  } catch (error) {
    if (error instanceof GraphQLError || error instanceof RangeError) return undefined;
    throw error;
  }
}

function printTypeOf(member: Json): string {
  const printReference = (type: unknown, depth: number): string => {
    if (!isObject(type) || depth > LIMITS.nesting) {
      throw new UserError(
        `The introspection result cuts short the type of "${member.name}". Use a deeper introspection query, or SDL.`,
      );
    }
    if (type.kind === "LIST") return `[${printReference(type.ofType, depth + 1)}]`;
    if (type.kind !== "NON_NULL") return typeName(type);
    const inner = printReference(type.ofType, depth + 1);
    return inner.endsWith("!") ? inner : `${inner}!`;
  };
  return printReference(member.type, 0);
}

function printDeprecation({ isDeprecated, deprecationReason: reason }: Json): string {
  if (!(isDeprecated ?? typeof reason === "string")) return "";
  const isGiven = typeof reason === "string" && reason !== "No longer supported";
  return isGiven ? ` @deprecated(reason: ${quote(reason)})` : " @deprecated";
}

function printDescription({ description }: Json, indent: string): string {
  if (typeof description !== "string" || description === "") return "";
  // A block string would lose outer blank lines and common indentation, and has no escapes.
  if (/^\s|(?:^|\n)[ \t]*$|[^\P{Cc}\n\t]|\p{Cs}/u.test(description)) return `${indent}${quote(description)}\n`;
  const body = description.replaceAll('"""', '\\"""').replace(/\n(?!\n)/g, `\n${indent}`);
  return `${indent}"""\n${indent}${body}\n${indent}"""\n`;
}

/** JSON's escapes are all GraphQL's too, except those of lone surrogates. */
function quote(text: string): string {
  return JSON.stringify(text.replace(/\p{Cs}/gu, "\uFFFD"));
}

function excerpt(value: unknown): string {
  return typeof value === "string" ? quote(value) : "(none)";
}

function block(lines: string[]): string {
  return ` {\n${lines.join("\n")}\n}`;
}

/** A type with an invalid name is respelled: no document can name it, but documents do select its fields. */
function typeName({ name }: Json): string {
  if (typeof name !== "string" || name === "") throw invalidName(name);
  return NAME.test(name) ? name : name.replace(/^(?=\d)|\W/g, "_").replace(/^__+/, "_");
}

function invalidName(name: unknown): UserError {
  return new UserError(
    `The introspection result has a type whose name is not valid GraphQL: ${excerpt(name)}. Rename it on the server.`,
  );
}

function hasName(value: Json): value is Json & { name: string } {
  return typeof value.name === "string" && NAME.test(value.name);
}

function isReserved({ name }: Json): boolean {
  return typeof name === "string" && name.startsWith("__");
}

function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function objects(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}
