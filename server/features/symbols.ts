import { type DocumentDefinition, definitionsOf, type FileSpan, placeOf, wordOf } from "../analysis/names";
import { namesInSdl } from "../analysis/names/sdl";
import { schemaPathsOf } from "../analysis/schema-element";
import { tokensOf } from "../analysis/syntax-context";
import type { Span } from "../base/span";
import { STAND_IN } from "../syntax/holes";
import { isExecutable } from "../syntax/outline";
import { codeTokensIn } from "../syntax/tokens";
import type { SourceFile } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";

/** `kind` is a definition's keyword, or "field" or "value". Spans are in the host file. */
export interface OutlineItem extends Span {
  name: string;
  kind: string;
  nameSpan: Span;
  children: OutlineItem[];
}

export interface ProjectSymbol extends FileSpan {
  name: string;
  kind: string;
}

const MOST_SYMBOLS = 500;
const MOST_LEVELS = 20;

/** A file's definitions, with their fields. */
export function outlineOf(file: SourceFile): OutlineItem[] {
  return writtenIn(file).map((definition) => {
    const { document, heading } = definition;
    const { keyword, start, nameStart, name } = heading;
    const toHost = (item: OutlineItem): OutlineItem => ({
      ...item,
      ...document.map.spanToHost(item),
      name: shown(item.name),
      nameSpan: document.map.spanToHost(item.nameSpan),
      children: item.children.filter((child) => !document.map.touchesInterpolation(child.nameSpan)).map(toHost),
    });
    return toHost({
      name: name || keyword,
      kind: keyword,
      start,
      end: codeTokensIn(document.text, heading).at(-1)?.end ?? heading.end,
      nameSpan: { start: nameStart, end: nameStart + (name.length || 1) },
      children: isExecutable(heading) ? selectionsOf(definition) : membersOf(definition),
    });
  });
}

/** Operations, fragments and the definitions of SDL files whose names hold the query's letters in order; best first. */
export function searchSymbols(workspace: Workspace, query: string): ProjectSymbol[] {
  const wanted = query.replace(/[\s@]/g, "").toLowerCase();
  const files = new Set([
    ...workspace.projects.flatMap((project) => [...project.files.values()]),
    ...workspace.schemaStores.flatMap(schemaPathsOf).flatMap((path) => workspace.file(path) ?? []),
  ]);
  return [...files]
    .flatMap(writtenIn)
    .map((definition) => ({ ...definition, rank: rankOf(definition.heading.name.toLowerCase(), wanted) }))
    .filter(({ heading, rank }) => heading.name && rank >= 0)
    .sort((one, other) => one.rank - other.rank || one.heading.name.length - other.heading.name.length)
    .slice(0, MOST_SYMBOLS)
    .map(({ document, heading: { name, keyword, nameStart: start } }) => ({
      name: shown(name),
      kind: keyword,
      ...placeOf({ document, start, end: start + name.length }),
    }));
}

function rankOf(name: string, wanted: string): number {
  if (name.includes(wanted)) return name.startsWith(wanted) ? 0 : 1;
  let matched = 0;
  for (const letter of name) if (letter === wanted[matched]) matched++;
  return matched === wanted.length ? 2 : -1;
}

/** The definitions written in a file, without those that come whole from an interpolation. */
function writtenIn(file: SourceFile): DocumentDefinition[] {
  const isSpliced = ({ document, heading }: DocumentDefinition): boolean =>
    document.map.segments.some(
      ({ part, start, end }) =>
        part.kind === "interpolation" &&
        start <= heading.start &&
        /\S/.test(document.text.slice(heading.start, end)) &&
        !/\w/.test(document.text.slice(end, heading.end)),
    );
  return file.documents.flatMap(definitionsOf).filter((each) => each.heading.keyword && !isSpliced(each));
}

function selectionsOf({ document, heading }: DocumentDefinition): OutlineItem[] {
  const top: OutlineItem[] = [];
  /** For each open brace, the field that it belongs to. */
  const open: (OutlineItem | undefined)[] = [];
  let current: OutlineItem | undefined;
  let inArguments = false;
  let isAliased = false;
  for (const { role, text, start, end } of tokensOf(document, heading)) {
    if (text === "(" || text === ")") inArguments = text === "(";
    if (role === "alias" || (role === "field" && !isAliased)) {
      current = { name: text, kind: "field", start, end, nameSpan: { start, end }, children: [] };
      if (open.length <= MOST_LEVELS) (open.findLast(Boolean)?.children ?? top).push(current);
    } else if (role === "dots") current = undefined;
    else if (!inArguments && (text === "{" || text === "}")) {
      const closed = text === "}" ? open.pop() : undefined;
      if (closed) closed.end = end;
      if (text === "{") open.push(current);
      current = undefined;
    }
    isAliased = role === "alias" || (isAliased && text === ":");
    for (const item of [...open, current]) if (item) item.end = end;
  }
  return top;
}

function membersOf(definition: DocumentDefinition): OutlineItem[] {
  const kind = definition.heading.keyword === "enum" ? "value" : "field";
  return namesInSdl(definition)
    .filter(({ id, isDeclaration }) => isDeclaration && /\.\w+$/.test(id))
    .map(({ id, start, end }) => ({ name: wordOf(id), kind, start, end, nameSpan: { start, end }, children: [] }));
}

function shown(name: string): string {
  return name.replace(new RegExp(`${STAND_IN}\\d+`, "g"), "…");
}
