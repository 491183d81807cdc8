import { print } from "graphql";
import { spanOf } from "../../syntax/parser";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Proposal } from "./action";
import type { Site } from "./site";
import { variableUsesFor } from "./variables";

export function correctVariableType(site: Site, diagnostic: Diagnostic): Proposal[] {
  const uses = variableUsesFor(site, diagnostic);
  const changes = uses.flatMap(({ operation, name, type }) => {
    const declared = operation.variableDefinitions?.find(({ variable }) => variable.name.value === name)?.type;
    return declared && type && print(declared) !== String(type) ? [{ ...spanOf(declared), text: String(type) }] : [];
  });
  const [first] = changes;
  return first ? [{ title: `Change the type of "$${uses[0]?.name}" to "${first.text}"`, changes }] : [];
}
