import { isNonNullType } from "graphql";
import { jsonOfLiteral, placeholderFor } from "../../analysis/input-values";
import { type Json, printJson } from "../../base/json";
import type { DeclaredVariables } from "./types";

/**
 * Variables to start from: a placeholder for what is required, and the operation's own defaults. The rest is left out,
 * since null is not the same as absent: it overrides an argument's default, and in a mutation it may erase a value.
 */
export function variablesSkeleton({ type: variables, options }: DeclaredVariables): string {
  const entries = Object.values(variables.getFields()).flatMap(({ name, type, astNode }): [string, Json][] => {
    if (astNode?.defaultValue) return [[name, jsonOfLiteral(astNode.defaultValue)]];
    return isNonNullType(type) ? [[name, placeholderFor(type, options.scalars) ?? null]] : [];
  });
  return printJson(new Map(entries), "");
}
