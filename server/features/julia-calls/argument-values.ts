/**
 * The values in `query_args`. GraphQLClient sends them in one of two ways, and each fails on values that suit the other.
 * By default it takes nested `Dict`s apart and makes a JSON variable of each value in them. With `direct_write=true` it
 * prints them into the operation, much as Julia's `string` does.
 */
import {
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isScalarType,
  isSpecifiedScalarType,
} from "graphql";
import type { Span } from "../../base/span";
import { type CallParts, isEmpty } from "../../hosts/julia/calls-document";
import { type Dictionary, isLiteral, type JuliaValue, type Vector } from "../../hosts/julia/calls-values";
import { suggestion } from "../../syntax/suggest";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { plain } from "../diagnostics/set-up";
import { type CallDocument, rootFieldOf } from "./document";
import { invalidCall, selectsAll, typeNameOf } from "./signature";

/** "split" is a `Dict` that is taken apart, and "json" whatever lies inside one variable. */
type Way = "split" | "json" | "direct";
type Type = GraphQLInputType | undefined;
type Known = Exclude<JuliaValue, { kind: "unknown" }>;

/** What may stand between the quotes of a GraphQL string, or make a block string of it. */
const QUOTABLE = /^(?:[^"\\\r\n]|\\["\\/bfnrt]|\\u[\da-fA-F{])*$|^""[\s\S]*""$/;

export function checkArgumentValues(document: CallDocument): Diagnostic[] {
  const { map, subject } = document;
  const { parts } = map;
  const { inputs, call, name } = parts;
  if (!subject || map.slots[0]?.role === "type") return [];
  const isSubscription = name === "open_subscription";
  const given = inputs && typeNameOf(inputs);
  if (inputs && given && "start" in inputs && !(inputs.kind === "dictionary" && inputs.type === "Dict")) {
    const message = `${name} takes its arguments as a Dict, not ${given}. Write Dict("name" => value).`;
    return isSubscription && selectsAll(inputs) ? [] : [invalidCall(message, inputs)];
  }
  const field = rootFieldOf(document);
  const check = (way: Way): Diagnostic[] => {
    if (way === "direct" && (!inputs || isEmpty(inputs)))
      return [
        invalidCall('With direct_write=true and no arguments, "()" would be sent. Remove direct_write.', subject),
      ];
    if (inputs?.kind !== "dictionary") return [];
    if (way === "split" && !isEmpty(inputs) && holdsOnlyEmpty(inputs)) {
      const message =
        "GraphQLClient sends a broken operation when the arguments hold nothing but empty Dicts. Leave them out, or pass direct_write=true.";
      return [invalidCall(message, subject)];
    }
    return new ValueChecker(parts).entries(inputs, (key) => field?.args.find((each) => each.name === key)?.type, way);
  };
  const flag = call.keywords.get("direct_write");
  if (isSubscription || (!flag && !call.hasSplat)) return check("split");
  if (flag?.kind === "other" && flag.type === "Bool") return check(flag.text === "true" ? "direct" : "split");
  const direct = check("direct");
  return check("split").filter(({ start }) => direct.some((each) => each.start === start));
}

class ValueChecker {
  constructor(private readonly parts: CallParts) {}

  entries({ entries }: Dictionary, typeOf: (key: string) => Type, way: Way): Diagnostic[] {
    return entries.flatMap(({ key, value }) => {
      if (!isLiteral(key)) return [];
      if (key.kind === "symbol" && way === "split") {
        const message = `A Symbol works as a key only with direct_write=true. Write "${key.value}".`;
        return [invalidCall(message, key), ...this.value(value, typeOf(key.value), way, key)];
      }
      return this.value(value, typeOf(key.value), way, key);
    });
  }

  private value(value: JuliaValue, type: Type, way: Way, key: Span): Diagnostic[] {
    if (value.kind === "unknown") return [];
    if (value.kind === "dictionary") return this.dictionary(value, type, way, key);
    if (value.kind === "vector")
      return this.list(value, type, way === "split" && !holdsDicts(value) ? "json" : way, key);
    if (value.kind === "call")
      return this.isEnum(value) && way !== "direct" ? this.enumAsVariable(value.values[0], value, type) : [];
    if (value.kind === "other" && ["Tuple", "Pair", "Matrix"].includes(value.type)) {
      if (way === "direct") return [unprintable(value)];
      return value.type === "Tuple" ? this.list(value, type, "json", key) : [];
    }
    return (way === "direct" ? checkPrinted(value, type) : undefined) ?? checkLeaf(value, type);
  }

  private dictionary(value: Dictionary, type: Type, way: Way, key: Span): Diagnostic[] {
    const named = getNamedType(type);
    const inner = way === "split" && value.type === "NamedTuple" ? "json" : way;
    if (value.type !== "Dict" && inner === "direct") return [unprintable(value)];
    if (value.type !== "Dict" && inner === "split")
      return [invalidCall(`GraphQLClient cannot take ${typeNameOf(value)} apart. Write a Dict.`, value)];
    if (isCustomScalar(type) && inner === "split" && value.entries.some((entry) => isLiteral(entry.key))) {
      const message = `GraphQLClient takes a Dict for an input object, but "${named}" is a scalar. Pass a named tuple, or use GraphQLClient.execute.`;
      return [invalidCall(message, key)];
    }
    const fields = isInputObjectType(named) ? named.getFields() : undefined;
    // Inside a scalar such as JSON, anything that can be written is right.
    return !fields && isCustomScalar(type) && inner === "json"
      ? []
      : this.entries(value, (name) => fields?.[name]?.type, inner);
  }

  private list(list: Span & { values: JuliaValue[] }, type: Type, way: Way, key: Span): Diagnostic[] {
    const nullable = type && getNullableType(type);
    if (nullable && !isListType(nullable) && !isCustomScalar(type))
      return [plain("invalid-value", `Expected a value of type "${type}", found a list.`, key)];
    const { values } = list;
    if (way === "direct" && values.some((item, index) => this.runTogether(item, values[index + 1]))) {
      const message =
        "With direct_write=true, GraphQLClient writes these items with nothing between them, so they run together. Remove direct_write, and pass enum values as strings.";
      return [invalidCall(message, list)];
    }
    const itemType = isListType(nullable) ? nullable.ofType : nullable;
    return values.flatMap((item) => this.value(item, itemType, way, key));
  }

  private enumAsVariable(name: JuliaValue | undefined, call: Span, type: Type): Diagnostic[] {
    // Later versions of JSON3 write it as an object, which such a scalar may accept.
    if (isCustomScalar(type)) return [];
    const isWritten = name?.kind === "string";
    const string = isWritten ? `"${name.value}"` : "the plain string";
    const message =
      this.parts.name === "open_subscription"
        ? `open_subscription cannot send a GQLEnum. Write ${string}.`
        : `GQLEnum works only with direct_write=true. Without that, write ${string}.`;
    return [invalidCall(message, isWritten ? name : call)];
  }

  private runTogether(item: JuliaValue, next: JuliaValue | undefined): boolean {
    if (item.kind === "string") return item.value === "" && next?.kind === "string";
    const isWord = (value: JuliaValue): boolean =>
      value.kind === "symbol" || this.isEnum(value) || (value.kind === "other" && value.text !== "");
    return next !== undefined && isWord(item) && isWord(next) && !(next.kind === "other" && next.text.startsWith("-"));
  }

  private isEnum(value: JuliaValue): boolean {
    return value.kind === "call" && this.parts.meaning(value) === "GQLEnum";
  }
}

/** Undefined where printing gives what JSON would. */
function checkPrinted(value: Known, type: Type): Diagnostic[] | undefined {
  const named = getNamedType(type);
  const fault = (rest: string): Diagnostic[] => [invalidCall(`With direct_write=true, ${rest}`, value)];
  if (value.kind === "other" && (value.type === "nothing" || value.type === "missing"))
    return fault(`this is sent as the word ${value.type}, not as null. Write :null, or leave the key out.`);
  if (value.kind === "string" && !QUOTABLE.test(value.value))
    return fault("quotes, backslashes and line breaks are not escaped. Remove direct_write.");
  if (value.kind === "string" && isEnumType(named))
    return fault(`a string is sent in quotes, which the enum "${named}" refuses. Write GQLEnum("${value.value}").`);
  if (value.kind !== "symbol") return undefined;
  if (value.value === "null")
    return checkLeaf({ ...value, kind: "other", type: "nothing", text: "", values: [] }, type);
  return isScalarType(named) && isSpecifiedScalarType(named) && /^(?:String|ID)$/.test(named.name)
    ? fault(`a Symbol is sent without quotes, which "${named}" refuses. Write "${value.value}".`)
    : undefined;
}

/** A string, symbol, number, boolean or null, as a server judges it. */
function checkLeaf(value: Known, type: Type): Diagnostic[] {
  const named = getNamedType(type);
  const wrong = (message: string): Diagnostic[] => [plain("invalid-value", message, value)];
  const other = value.kind === "other" ? value : undefined;
  if (other?.type === "nothing" || other?.type === "missing")
    return isNonNullType(type) ? wrong(`Expected a value of type "${type}", but this is sent as null.`) : [];
  if (!named || isCustomScalar(type)) return [];
  if (isEnumType(named) && isLiteral(value)) {
    const names = named.getValues().map(({ name }) => name);
    // An empty string is still being typed.
    if (value.value === "" || names.includes(value.value)) return [];
    return wrong(`Value "${value.value}" does not exist in "${named}" enum.${suggestion(value.value, names)}`);
  }
  const number = other?.type === "number" ? numberOf(other.text) : undefined;
  const isInteger = number !== undefined && Number.isInteger(number);
  const fits: Record<string, boolean> = {
    String: isLiteral(value),
    ID: isLiteral(value) || isInteger,
    Boolean: other?.type === "Bool",
    Float: number !== undefined,
    Int: isInteger && number >= -(2 ** 31) && number < 2 ** 31,
  };
  if (fits[named.name] === true || Number.isNaN(number)) return [];
  const found = isInteger && named.name === "Int" ? "a number beyond 32 bits" : (other?.text ?? typeNameOf(value));
  return wrong(`Expected a value of type "${named}", found ${found}.`);
}

function numberOf(written: string): number {
  const digits = written.replaceAll("_", "");
  return Number(/0x/.test(digits) ? digits : digits.replace("f", "e"));
}

function unprintable(value: Known): Diagnostic {
  const message = `With direct_write=true, ${typeNameOf(value)} is sent as Julia prints it. Write a Dict or a Vector.`;
  return invalidCall(message, value);
}

function isCustomScalar(type: Type): boolean {
  const named = getNamedType(type);
  return isScalarType(named) && !isSpecifiedScalarType(named);
}

/** Whether it is certainly a `Vector{<:AbstractDict}`, which is taken apart; `Any[Dict(…)]` is not. */
function holdsDicts({ elementType, values }: Vector): boolean {
  const isDict = (item: JuliaValue): boolean => item.kind === "dictionary" && item.type !== "NamedTuple";
  return elementType === "" ? values.length > 0 && values.every(isDict) : elementType.endsWith("Dict");
}

function holdsOnlyEmpty(value: JuliaValue): boolean {
  if (value.kind === "vector") return holdsDicts(value) && value.values.every(holdsOnlyEmpty);
  return (
    value.kind === "dictionary" && value.type === "Dict" && value.entries.every((each) => holdsOnlyEmpty(each.value))
  );
}
