import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Proposal } from "./action";
import type { Site } from "./site";
import { declare, variableUsesFor } from "./variables";

export function declareVariable(site: Site, diagnostic: Diagnostic): Proposal[] {
  const lacking = variableUsesFor(site, diagnostic).filter(
    ({ operation, name }) => !operation.variableDefinitions?.some(({ variable }) => variable.name.value === name),
  );
  const [first] = lacking;
  if (!first || lacking.some(({ type }) => !type)) return [];
  const changes = lacking.map(({ operation, name, type }) => declare(site.document, operation, [`$${name}: ${type}`]));
  const where = lacking.length > 1 ? ` in ${lacking.length} operations` : "";
  return [{ title: `Declare variable "$${first.name}: ${first.type}"${where}`, changes }];
}
