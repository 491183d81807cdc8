import type { Doc, Parser, Plugin, Printer } from "prettier";
import { OPENERS } from "../../syntax/tokens";
import type { Space } from "./comments";

/** The properties that hold the lists which Prettier puts on one line if they fit. */
const LISTS: readonly unknown[] = ["arguments", "variableDefinitions", "values", "fields"];

/**
 * Prints the code without its comments, but with room for them: a list that holds one gets a line for each item.
 * It also indents, as doing that afterwards would push the lines under a `# prettier-ignore` further right on every run.
 */
export async function codePlugin(indent: string, spaces: readonly Space[]): Promise<Plugin> {
  const [graphql, { builders, utils }] = await Promise.all([
    import("prettier/plugins/graphql"),
    import("prettier/doc"),
  ]);
  const stock: Printer = graphql.printers.graphql;
  const parser: Parser = graphql.parsers.graphql;
  const byStart = new Map(spaces.map((space, index) => [space.next?.start, index]));
  const byEnd = new Map(spaces.map((space, index) => [space.previous?.end, index]));
  const spacesAround = (start: number, end: number): Space[] =>
    spaces.slice(byStart.get(start) ?? 0, (byEnd.get(end) ?? -1) + 1);
  /** A member of a union takes in the `|` before it. No bracket ends the list, so what follows the last is outside. */
  const aroundMember = (start: number, end: number, isLast: boolean | null): Space[] => {
    const before = spacesAround(start, end)[0]?.previous;
    return spacesAround(before?.text === "|" ? before.start : start, end).slice(0, isLast ? -1 : undefined);
  };
  const print: Printer["print"] = (path, options, ...rest): Doc => {
    if (path.isRoot) {
      const doc = stock.print(path, options, ...rest);
      return indent ? builders.align(indent, [builders.hardline, doc]) : doc;
    }
    const [start, end] = [parser.locStart(path.node), parser.locEnd(path.node)];
    const around = spacesAround(start, end);
    const doc = isIgnored(around)
      ? utils.replaceEndOfLine(options.originalText.slice(start, end))
      : stock.print(path, options, ...rest);
    const isBroken =
      path.key === "types"
        ? hasComments(aroundMember(start, end, path.isLast))
        : LISTS.includes(path.key) && hasComments(around);
    return isBroken ? [doc, builders.breakParent] : doc;
  };
  const parse: Parser["parse"] = async (...input) => ({ ...(await parser.parse(...input)), comments: [] });
  return { ...graphql, parsers: { graphql: { ...parser, parse } }, printers: { graphql: { ...stock, print } } };
}

function hasComments(spaces: readonly Space[]): boolean {
  return spaces.some(({ comments }) => comments.length > 0);
}

/** Whether `# prettier-ignore` stands above a node or ends its line, given the spaces from before it to after it. */
function isIgnored(around: readonly Space[]): boolean {
  const [before, after] = [around[0], around.at(-1)];
  const opens = OPENERS.has(before?.previous?.text ?? "");
  return [
    ...(before?.comments.filter(({ isOwnLine }) => isOwnLine || opens) ?? []),
    ...(after?.comments.filter(({ isOwnLine }) => !isOwnLine) ?? []),
  ].some(({ text }) => text.slice(1).trim() === "prettier-ignore");
}
