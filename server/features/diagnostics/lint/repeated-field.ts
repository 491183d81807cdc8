import { type ExecutableDefinitionNode, type FieldNode, Kind, print, type SelectionSetNode } from "graphql";
import { spanOf } from "../../../syntax/parser";
import { keyOf } from "../../../syntax/selections";
import type { LintFinding, LintRule } from "./rule";

export const repeatedField: LintRule = { code: "repeated-field", isRecommended: true, check };

function check({ selectionSet }: ExecutableDefinitionNode): LintFinding[] {
  const findings: LintFinding[] = [];
  const sets = [selectionSet];
  for (const set of sets) {
    for (const field of repeatsIn(set).keys()) {
      const key = keyOf(field);
      findings.push({ ...spanOf(key), message: `"${key.value}" is already selected here. Select it once.` });
    }
    for (const selection of set.selections)
      if (selection.kind !== Kind.FRAGMENT_SPREAD && selection.selectionSet) sets.push(selection.selectionSet);
  }
  return findings;
}

/** Each repeat, with the field that it repeats. Other directives make it no repeat: two `@include`s mean "either". */
export function repeatsIn({ selections }: SelectionSetNode): Map<FieldNode, FieldNode> {
  const byKey = new Map<string, FieldNode[]>();
  const repeats = new Map<FieldNode, FieldNode>();
  for (const field of selections) {
    if (field.kind !== Kind.FIELD) continue;
    const earlier = byKey.get(keyOf(field).value) ?? [];
    const first = earlier.find((other) => headOf(other) === headOf(field));
    if (first) repeats.set(field, first);
    else byKey.set(keyOf(field).value, [...earlier, field]);
  }
  return repeats;
}

function headOf({ name, arguments: given = [], directives = [] }: FieldNode): string {
  return [name.value, ...[...given, ...directives].map(print).sort()].join(" ");
}
