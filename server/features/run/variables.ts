import {
  assertInputType,
  GraphQLInputObjectType,
  type GraphQLScalarType,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  Kind,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql";
import { getNodePath } from "jsonc-parser";
import { coerceInput, type InputFault } from "../../analysis/input-values";
import { formatPath, type Json, type JsonNode, JsonNumber, parseJson, parseJsonTree, printJson } from "../../base/json";
import { leafShape, type ShapeOptions } from "../../codegen/shape/leaves";
import { suggestion } from "../../syntax/suggest";
import { unmetExpectation } from "./drift";
import type { DeclaredVariables, PreparedOperation, VariableProblem } from "./types";

const LENIENT = { allowTrailingComma: true, allowEmptyContent: true };

/** Variables follow the rules of an input object, so they are checked as one. */
export function declareVariables(
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
  options: ShapeOptions,
): DeclaredVariables {
  const fields = definitions.map(({ variable: { name }, type, defaultValue }) => [
    name.value,
    {
      type: assertInputType(typeFromAST(schema, type)),
      astNode: { kind: Kind.INPUT_VALUE_DEFINITION, name, type, defaultValue },
    },
  ]);
  return { type: new GraphQLInputObjectType({ name: "Variables", fields: Object.fromEntries(fields) }), options };
}

/** What a server would refuse in this JSON. Empty text means no variables. No message quotes a value. */
export function checkVariables({ variables }: PreparedOperation, text: string): VariableProblem[] {
  const { root = { type: "object", offset: 0, length: 0 }, error } = parseJsonTree(text, LENIENT);
  if (error?.isTooDeep) return [at(error, error.cause)];
  if (error) return [at(error, `The variables are not valid JSON: ${error.cause}. Write them as {"name": "value"}.`)];
  if (root.type !== "object") return [at(root, 'The variables must be a JSON object, such as {"name": "value"}.')];
  const { declared, unsent } = variables;
  const problems: VariableProblem[] = [];
  coerceInput(root, declared.type, [], {
    text,
    accepts: (type, value) => fitsConfiguredScalar(type, value, declared.options),
    onFault(fault) {
      const isUnsent = "name" in fault && fault.type === declared.type && unsent.includes(fault.name);
      if (!isUnsent) problems.push(describe(fault, declared));
    },
    onMissing({ name, astNode }, _, node) {
      const path = formatPath([...getNodePath(node), name]);
      if (!astNode?.defaultValue) problems.push(atBrace(node, `$${path} is required. Give it a value.`));
      return undefined;
    },
  });
  return problems;
}

/** Checked variables as they are sent: plain JSON, without those that only the client uses. */
export function variablesToSend({ variables }: PreparedOperation, text: string): string | undefined {
  const parsed = parseJson(text, LENIENT);
  const entries = parsed instanceof Map ? [...parsed].filter(([name]) => !variables.unsent.includes(name)) : [];
  return entries.length > 0 ? printJson(new Map(entries)) : undefined;
}

/** Undefined for a scalar that the configuration leaves as the specification has it. */
function fitsConfiguredScalar(type: GraphQLScalarType, value: Json, options: ShapeOptions): boolean | undefined {
  const shape = leafShape(type, options, "input");
  if (shape.kind !== "scalar" || !(Object.hasOwn(options.scalars, type.name) || shape.rule === "anyFloat"))
    return undefined;
  // Digits are sent as they are written, so no integer is too large.
  if (shape.rule === "bigint" && value instanceof JsonNumber && /^-?\d+$/.test(value.text)) return true;
  return unmetExpectation(shape, value) === undefined;
}

function describe(fault: InputFault, declared: DeclaredVariables): VariableProblem {
  const { node } = fault;
  // The path as it is written, without the index that coercion gives a lone item.
  const subject = `$${formatPath(getNodePath(node))}`;
  if (node.type === "null") return at(node, `${subject} must not be null.`);
  if (fault.kind === "wrongValue") return at(node, `${subject} must be ${expectedFor(fault, declared.options)}.`);
  if (fault.kind === "repeatedField") return at(node, `${subject} is given twice. Remove one.`);
  const names = Object.keys(fault.type.getFields());
  if (fault.kind !== "unknownField") return atBrace(node, `${subject} must have exactly one of ${names.join(", ")}.`);
  const owner = fault.type === declared.type ? "a variable of this operation" : `a field of ${fault.type}`;
  return at(node, `${subject} is not ${owner}.${suggestion(fault.name, names, 1) || " Remove it."}`);
}

function expectedFor(fault: InputFault & { kind: "wrongValue" }, options: ShapeOptions): string | undefined {
  const type = getNamedType(fault.type);
  if (isInputObjectType(type)) return `an object of type ${type}`;
  const shape = leafShape(type, options, "input");
  if (shape.kind === "scalar" && shape.rule === "id") return "a string or an integer";
  if (shape.kind === "scalar" && shape.rule === "bigint") return "an integer";
  return unmetExpectation(shape, undefined);
}

function atBrace({ offset, length }: JsonNode, message: string): VariableProblem {
  return at({ offset, length: Math.min(length, 1) }, message);
}

function at({ offset, length }: { offset: number; length: number }, message: string): VariableProblem {
  return { start: offset, end: offset + length, message };
}
