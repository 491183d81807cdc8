import { Kind, type OperationDefinitionNode } from "graphql";
import { pascalCase, uniqueName } from "../../base/naming";
import { STAND_IN } from "../../syntax/holes";
import { spanOf } from "../../syntax/parser";
import { keyOf } from "../../syntax/selections";
import type { GqlDocument } from "../../workspace/model";
import { insertion, type Proposal } from "./action";
import type { Site } from "./site";
import { endOfKeyword } from "./variables";

export function nameOperation({ document, definition, end }: Site): Proposal[] {
  if (definition?.kind !== Kind.OPERATION_DEFINITION || definition.name) return [];
  const { start } = spanOf(definition);
  const brace = spanOf(definition.selectionSet).start;
  const keywordEnd = endOfKeyword(document, definition);
  // An interpolation in the header may be the name.
  if (end > (keywordEnd ?? brace + 1) || document.holes.some((hole) => start <= hole.start && hole.start < brace))
    return [];
  const name = uniqueName(baseName(document, definition), (each) => isTaken(document, each));
  const hasGap = keywordEnd !== undefined && document.text.startsWith(" (", keywordEnd);
  const change =
    keywordEnd === undefined
      ? insertion(start, `query ${name} `)
      : { start: keywordEnd, end: keywordEnd + (hasGap ? 1 : 0), text: ` ${name}` };
  return [{ title: `Name the ${definition.operation} "${name}"`, changes: [change], isSafe: true }];
}

/** Named after the host's variable, or after the first field if that variable is only called "query" or the like. */
function baseName({ template }: GqlDocument, { selectionSet, operation }: OperationDefinitionNode): string {
  const variable = pascalCase(template.name?.split(".").at(-1) ?? "");
  if (variable && variable.toLowerCase() !== operation) return variable;
  const field = selectionSet.selections.find((each) => each.kind === Kind.FIELD && !each.name.value.includes(STAND_IN));
  return (field?.kind === Kind.FIELD && pascalCase(keyOf(field).value)) || `My${pascalCase(operation)}`;
}

function isTaken({ file }: GqlDocument, name: string): boolean {
  return file.summary.operations.includes(name) || file.project?.has("operations", name) === true;
}
