/** The Julia values that GraphQLClient has no method for, or makes no whole operation of. None of this needs a schema. */
import type { Span } from "../../base/span";
import { type CallParts, isEmpty } from "../../hosts/julia/calls-document";
import { isLiteral, type JuliaValue } from "../../hosts/julia/calls-values";
import { suggestion } from "../../syntax/suggest";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { plain } from "../diagnostics/set-up";
import type { CallDocument } from "./document";

const SHARED = ["output_fields", "verbose", "throw_on_execution_error"];
const OVER_HTTP = [...SHARED, "direct_write", "retries", "readtimeout", "operation_name"];
const KEYWORDS: Record<string, string[]> = {
  query: ["query_args", ...OVER_HTTP],
  mutate: OVER_HTTP,
  open_subscription: ["sub_args", ...SHARED, "initfn", "retry", "subtimeout", "stopfn"],
};
const WHERE_ARGUMENTS_GO: Record<string, string> = {
  query: "Arguments go in query_args=Dict(…).",
  mutate: "Arguments go in a Dict after the mutation's name.",
  open_subscription: "Arguments go in sub_args=Dict(…).",
};

export function checkSignature({ map: { parts }, subject }: CallDocument): Diagnostic[] {
  const { name, root, rest, call, outputs } = parts;
  const found = root.kind === "call" ? checkAlias(root.values) : asString(root);
  const keywords = KEYWORDS[name];
  if (!keywords || !subject) return found;
  if (subject.value.startsWith("__"))
    found.push(invalidCall(`${name} takes only the schema's own root fields. Use GraphQLClient.execute.`, subject));
  for (const keyword of call.keywordNames.filter(({ value }) => !keywords.includes(value))) {
    const isForArguments = /args|arguments|variables|direct_write/.test(keyword.value);
    const remedy = isForArguments ? ` ${WHERE_ARGUMENTS_GO[name]}` : suggestion(keyword.value, keywords);
    const known = ` It has ${keywords.join(", ")}.`;
    found.push(invalidCall(`${name} has no keyword "${keyword.value}".${remedy || known}`, keyword));
  }
  if (name === "mutate" && rest.length === 0)
    found.push(invalidCall("mutate needs a Dict of arguments after the name. Pass Dict() for none.", subject));
  const outputType = rest[name === "mutate" ? 1 : 0];
  if (outputType && outputType.kind !== "unknown" && outputType.kind !== "call") {
    const message = `${name} takes only an output type here. ${WHERE_ARGUMENTS_GO[name]} Fields go in output_fields=[…].`;
    found.push(invalidCall(message, outputType));
  }
  return outputs ? [...found, ...checkOutputFields(outputs, parts, subject)] : found;
}

export function invalidCall(message: string, span: Span): Diagnostic {
  return plain("invalid-call", message, span);
}

/** Such as "a Tuple". Undefined where only running the code would tell. */
export function typeNameOf(value: JuliaValue): string | undefined {
  if (value.kind === "unknown") return undefined;
  if (value.kind === "call") return value.callee.join(".") === "Set" ? "a Set" : undefined;
  if (value.kind === "other" && (value.type === "nothing" || value.type === "missing")) return value.type;
  const name = "type" in value ? value.type : { string: "String", symbol: "Symbol", vector: "Vector" }[value.kind];
  return `${name.startsWith("O") ? "an" : "a"} ${name}`;
}

/** Whether `query` takes it for no `output_fields`, and so selects every field. */
export function selectsAll(outputs: JuliaValue | undefined): boolean {
  if (outputs?.kind === "other") return outputs.type === "Tuple" && outputs.values.length === 0;
  return !outputs || isEmpty(outputs) || (outputs.kind === "string" && outputs.value === "");
}

function checkOutputFields(outputs: JuliaValue, parts: CallParts, subject: Span): Diagnostic[] {
  const isQuery = parts.name === "query";
  if (isQuery ? selectsAll(outputs) : isEmpty(outputs)) return [];
  if (isQuery && outputs.kind === "call" && parts.meaning(outputs) === "Alias")
    return [invalidCall("query cannot take a lone Alias as output_fields. Put it in a vector: [Alias(…)].", outputs)];
  return checkSelection(outputs, parts, subject);
}

function checkSelection(value: JuliaValue, parts: CallParts, owner: JuliaValue | Span): Diagnostic[] {
  if (!isBlank(value)) return checkOutputs(value, parts);
  const message = "output_fields names no field here, so empty braces would be sent. Name at least one.";
  return "start" in owner ? [invalidCall(message, owner)] : [];
}

function checkOutputs(value: JuliaValue, parts: CallParts): Diagnostic[] {
  if (value.kind === "string" || value.kind === "unknown") return [];
  if (value.kind === "vector") return value.values.flatMap((item) => checkOutputs(item, parts));
  if (value.kind === "call" && parts.meaning(value) === "Alias") return checkAlias(value.values);
  if (value.kind === "dictionary" && value.type === "Dict") {
    return value.entries.flatMap(({ key, value }) => [
      ...(key.kind === "call" ? checkOutputs(key, parts) : []),
      ...checkSelection(value, parts, key),
    ]);
  }
  const type = typeNameOf(value);
  if (!type) return [];
  const isKeyed = value.kind === "dictionary" || (value.kind === "other" && value.type === "Pair");
  const remedy =
    value.kind === "symbol" ? `"${value.value}"` : isKeyed ? 'Dict("field" => […])' : '["one", "other"], with commas';
  return [invalidCall(`output_fields takes strings, Aliases, Vectors and Dicts, not ${type}. Write ${remedy}.`, value)];
}

function checkAlias(values: JuliaValue[]): Diagnostic[] {
  const [alias] = values;
  if (alias?.kind === "string" && !/^\s*[A-Za-z_]\w*\s*$/.test(alias.value))
    return [invalidCall("An alias has only letters, digits and underscores, and starts with no digit.", alias)];
  return values.flatMap(asString);
}

function asString(value: JuliaValue): Diagnostic[] {
  return value.kind === "symbol"
    ? [invalidCall(`GraphQLClient takes a string here, not a Symbol. Write "${value.value}".`, value)]
    : [];
}

function isBlank(value: JuliaValue): boolean {
  if (value.kind === "vector") return value.values.every(isBlank);
  return isLiteral(value) ? value.kind === "string" && /^[\s,]*$/.test(value.value) : isEmpty(value);
}
