import { type GraphQLCompositeType, isAbstractType, Kind } from "graphql";
import { spanOf } from "../../syntax/parser";
import { insertion, type Proposal } from "./action";
import { missingPartsOf } from "./fields";
import { endOfLine, indentUnit, ownLineIndent, stringsAndComments } from "./layout";
import { innermost, type Site } from "./site";

const MOST_TYPES = 5;

/** For a field that only some of an interface's or union's types have. It only inserts, so interpolations may stay. */
export function wrapField(site: Site): Proposal[] {
  const { document, client } = site;
  const { node, parentType } = innermost(site, Kind.FIELD) ?? {};
  if (!node || !isAbstractType(parentType)) return [];
  const has = (type: GraphQLCompositeType): boolean => client.fieldOf(type, node.name.value) !== undefined;
  const objects = client.schema.getPossibleTypes(parentType).filter(has);
  const shared = objects.flatMap((type) => type.getInterfaces()).filter(has);
  // An interface comes first where it covers several of them.
  const interfaces = shared.filter((type, index) => shared.indexOf(type) < index);
  return [...new Set([...interfaces, ...objects])].slice(0, MOST_TYPES).map((type) => {
    const { start, end } = spanOf(node);
    const field = client.fieldOf(type, node.name.value);
    const completions = field ? missingPartsOf(site, node, field) : [];
    const title = `Wrap in "... on ${type}"`;
    const indent = ownLineIndent(document, { start, end });
    if (indent === undefined)
      return { title, changes: [insertion(start, `... on ${type} { `), ...completions, insertion(end, " }")] };
    const unit = indentUnit(document);
    const changes = [
      insertion(start, `... on ${type} {\n${indent}${unit}`),
      ...innerLineStarts(site, start, end).map((offset) => insertion(offset, unit)),
      ...completions.map((each) => (each.start < start ? each : { ...each, text: deeper(each.text, unit) })),
      insertion(endOfLine(document, end) ?? end, `\n${indent}}`),
    ];
    return { title, changes };
  });
}

function deeper(text: string, unit: string): string {
  return text.replaceAll("\n", `\n${unit}`);
}

function innerLineStarts({ document }: Site, start: number, end: number): number[] {
  const text = document.text.slice(start, end);
  const strings = stringsAndComments(text);
  return [...text.matchAll(/\n(?=[ \t]*\S)/g)]
    .filter(({ index }) => !strings.some((span) => span.start < index && index < span.end))
    .map(({ index }) => start + index + 1)
    .filter((offset) => !document.map.touchesInterpolation({ start: offset - 1, end: offset }));
}
