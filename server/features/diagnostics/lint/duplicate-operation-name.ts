import { type ExecutableDefinitionNode, Kind } from "graphql";
import { headingsOf } from "../../../analysis/syntax-context";
import { count } from "../../../base/naming";
import { relativePath } from "../../../base/paths";
import { remember } from "../../../base/remember";
import { spanOf } from "../../../syntax/parser";
import type { GqlDocument } from "../../../workspace/model";
import type { RelatedPlace } from "../diagnostic";
import type { LintContext, LintFinding, LintRule } from "./rule";

export const duplicateOperationName: LintRule = { code: "duplicate-operation-name", isRecommended: true, check };

const MOST_NAMED = 3;
/** Each of a thousand namesakes must not have to look at all the others. */
const MOST_FILES = 20;

function check(definition: ExecutableDefinitionNode, { project, document }: LintContext): LintFinding[] {
  if (definition.kind !== Kind.OPERATION_DEFINITION || !definition.name) return [];
  const { value: name } = definition.name;
  if (placesOf(name, document).length === 0) return [];
  const files = project.filesWith("operations", name);
  // Two in one document are an error already. An unmarked string named like a marked one is mostly a sample of it.
  const isRival = (other: GqlDocument): boolean =>
    other !== document && !other.template.isGuessed === !document.template.isGuessed;
  const related = files
    .slice(0, MOST_FILES)
    .flatMap((file) => holdersIn(file.documents).get(name) ?? [])
    .flatMap((other) => (isRival(other) ? placesOf(name, other) : []));
  if (related.length === 0) return [];
  const paths = [...new Set([...related, ...files.slice(MOST_FILES)].map(({ path }) => path))];
  const named = paths
    .slice(0, MOST_NAMED)
    .map((path) => (path === document.file.path ? "this file" : relativePath(project.config.root, path)));
  if (paths.length > MOST_NAMED) named.push(count(paths.length - MOST_NAMED, "more file"));
  const message = `The operation name "${name}" is also used in ${named.join(", ")}. Rename one: logs, generated code and refetching by name cannot tell them apart.`;
  return [{ ...spanOf(definition.name), message, related }];
}

const holders = new WeakMap<GqlDocument[], Map<string, GqlDocument[]>>();

/** Which of a file's documents have a definition of each name. */
function holdersIn(documents: GqlDocument[]): Map<string, GqlDocument[]> {
  return remember(holders, documents, () => {
    const byName = new Map<string, GqlDocument[]>();
    for (const document of documents)
      for (const name of new Set(headingsOf(document).map((heading) => heading.name)))
        remember(byName, name, (): GqlDocument[] => []).push(document);
    return byName;
  });
}

/** An operation that came in with an interpolated string is a copy of the one there. */
function placesOf(name: string, document: GqlDocument): RelatedPlace[] {
  const { text, map, file } = document;
  if (!text.includes(name)) return [];
  return document.parsed.outline.headings
    .filter((heading) => heading.name === name && ["query", "mutation", "subscription"].includes(heading.keyword))
    .filter(({ nameStart }) => !map.touchesInterpolation({ start: nameStart - 1, end: nameStart }))
    .map(({ nameStart: start }) => ({
      path: file.path,
      message: `The other "${name}"`,
      ...map.spanToHost({ start, end: start + name.length }),
    }));
}
