import { isValueNode, Kind, type OperationDefinitionNode, visit } from "graphql";
import { spreadersOf } from "../../analysis/spreaders";
import { uniqueName } from "../../base/naming";
import { isStandIn } from "../../schema/type-builder";
import { spanOf } from "../../syntax/parser";
import { ownVariables } from "../diagnostics/context";
import type { Proposal } from "./action";
import { hostIndentAt, reindent, textOf } from "./layout";
import { innermost, parentOf, type Site } from "./site";
import { declare, operationAt, operationsReaching, typeAt, variableNames } from "./variables";

/** The literal becomes the variable's default, so that callers who do not pass it get what they got before. */
export function extractVariable(site: Site): Proposal[] {
  const { document, client } = site;
  const holder = innermost(site, Kind.ARGUMENT, Kind.OBJECT_FIELD);
  const operations = holder ? operationsFor(site) : [];
  if (!holder || operations.length === 0) return [];
  const inner = site.path.slice(site.path.indexOf(holder)).findLast(({ node }) => isValueNode(node));
  const node = inner?.node ?? holder.node.value;
  // At a list, graphql already gives the type of its items.
  const typed = inner && (node.kind === Kind.LIST ? parentOf(site, inner) : inner);
  const expected = (typed ?? holder).inputType;
  if (!expected || isStandIn(expected) || node.kind === Kind.NULL) return [];
  // A client library reads its own directives at build time, when variables have no values.
  if (holder.directive && client.isClientDirective(holder.directive.name)) return [];
  let isConstant = true;
  visit(node, {
    Variable() {
      isConstant = false;
    },
  });
  if (!isConstant) return [];

  const type = node === holder.node.value ? typeAt(expected, holder.parentInputType) : expected;
  const taken = new Set(operations.flatMap((operation) => [...variableNames(site, operation)]));
  const base = holder.directive && holder.node.name.value === "if" ? holder.directive.name : holder.node.name.value;
  const name = uniqueName(base, (each) => taken.has(each));
  const span = spanOf(node);
  const declarations = operations.map((operation) => {
    const headerIndent = hostIndentAt(document, spanOf(operation.variableDefinitions?.at(-1) ?? operation).start);
    const value = reindent(textOf(document, node), hostIndentAt(document, span.start), headerIndent);
    return declare(document, operation, [`$${name}: ${type} = ${value}`]);
  });
  return [{ title: `Extract to variable "$${name}"`, changes: [...declarations, { ...span, text: `$${name}` }] }];
}

/** The operations that must declare the variable. None if other documents use the fragment: they would break unseen. */
function operationsFor(site: Site): OperationDefinitionNode[] {
  const { document, definition, client } = site;
  const operation = operationAt(site);
  if (operation) return [operation];
  if (definition?.kind !== Kind.FRAGMENT_DEFINITION || ownVariables(definition, client).length > 0) return [];
  const operations = operationsReaching(site);
  const isShared =
    operations.length > 0 && spreadersOf(document, definition.name.value).some((each) => each.document !== document);
  return isShared ? [] : operations;
}
