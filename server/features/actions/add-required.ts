import { type ASTNode, getNamedType, isInputObjectType, Kind } from "graphql";
import { quotedList } from "../../base/naming";
import { spanOf } from "../../syntax/parser";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { type Change, insertion, type Proposal } from "./action";
import { type InputDefinition, missingInputs, withPlaceholders, withVariables } from "./inputs";
import { append, startList } from "./layout";
import { innermost, type Site } from "./site";

/** Adds all the arguments of a field or directive, or fields of an input object, that must be given. */
export function addRequired(site: Site, { code }: Diagnostic): Proposal[] {
  if (code === "missing-argument") {
    const step = innermost(site, Kind.FIELD, Kind.DIRECTIVE);
    if (!step) return [];
    const { node } = step;
    const missing = missingInputs((step.directive ?? step.field)?.args ?? [], node.arguments);
    const first = (pairs: string): Change => startList(site.document, spanOf(node.name).end, [pairs]);
    return proposals(site, "argument", missing, node.arguments ?? [], first);
  }
  const step = site.path.at(-1);
  const type = getNamedType(step?.inputType);
  if (step?.node.kind !== Kind.OBJECT || !isInputObjectType(type)) return [];
  const { start, end } = spanOf(step.node);
  const isBlank = site.document.text.slice(start + 1, end - 1).trim() === "";
  const first = (pairs: string): Change =>
    isBlank ? { start, end, text: `{ ${pairs} }` } : insertion(start + 1, ` ${pairs}`);
  const missing = missingInputs(Object.values(type.getFields()), step.node.fields);
  return proposals(site, "field", missing, step.node.fields, first);
}

function proposals(
  site: Site,
  noun: string,
  missing: InputDefinition[],
  given: readonly ASTNode[],
  first: (pairs: string) => Change,
): Proposal[] {
  if (missing.length === 0) return [];
  const plural = missing.length > 1 ? "s" : "";
  const title = `Add required ${noun}${plural} ${quotedList(missing.map(({ name }) => name))}`;
  const ways = [
    { how: plural ? "as variables" : "as a variable", filling: withVariables(site, missing) },
    { how: plural ? "with placeholders" : "with a placeholder", filling: withPlaceholders(site, missing) },
  ];
  return ways.flatMap(({ how, filling }) => {
    if (!filling) return [];
    const { pairs, changes } = filling;
    const change = given.length > 0 ? append(site.document, given, pairs, ", ") : first(pairs.join(", "));
    return [{ title: `${title} ${how}`, changes: [...changes, change] }];
  });
}
