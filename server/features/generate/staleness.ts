/** Says which definitions a survey's differences and problems are about, and why their output stays as it is. */
import { baseName } from "../../base/paths";
import { capitalize } from "../../codegen/unit";
import type { Workspace } from "../../workspace/workspace";
import { type Anchor, anchorsIn, type StaleOutput } from "../diagnostics/stale-output";
import type { Difference, Survey } from "./survey";
import type { GenerationProblem } from "./types";

/** `remedy` says why the differences were not written, or what to do. `failures` are those of an attempt to write. */
export function stalenessOf(
  workspace: Workspace,
  survey: Survey,
  remedy: string,
  failures: readonly GenerationProblem[] = [],
): StaleOutput[] {
  const { sources, plan, differences, isForeign } = survey;
  const anchorsOf = (source: string): ReturnType<typeof anchorsIn> => anchorsIn(workspace.file(source));
  const firstProblems = new Map(plan.problems.toReversed().map((problem) => [problem.path, problem]));
  const blocked = [...sources].flatMap(([source, [output]]): StaleOutput[] => {
    const problem = firstProblems.get(source);
    if (!problem) return [];
    const anchor = anchorsOf(source).findLast(({ start }) => start <= problem.start);
    const what = output ? `${baseName(output.path)} cannot be updated.` : "This file's output cannot be generated.";
    return [{ source, anchor, message: `${what} ${problem.message}`, isFixable: false }];
  });
  const living = new Set([...sources.keys()].filter((source) => workspace.file(source)));
  const first = [...living].find((source) => !firstProblems.has(source));
  if (isForeign && failures.length === 0) {
    const message = `This project's generated files come from another version of gqlens, or were reformatted, and may be out of date. ${remedy}`;
    return first ? [...blocked, { source: first, message, isFixable: true }] : blocked;
  }
  const explain = ({ path }: Difference): string => failures.find((each) => each.path === path)?.message ?? remedy;
  const stale = differences.flatMap((difference): StaleOutput[] => {
    const { path, source, present, planned } = difference;
    const state = !present ? "is missing" : planned ? "is out of date" : "is no longer needed";
    const message = `${baseName(path)} ${state}. ${explain(difference)}`;
    if (source === undefined || !living.has(source)) {
      const isGone = source !== undefined && !workspace.file(source);
      // A shared file is mentioned only where no source's own output says as much.
      const place = isGone ? path : differences.every((each) => each.source === undefined) ? first : undefined;
      return place ? [{ source: place, message, isFixable: true }] : [];
    }
    return concerned(anchorsOf(source), difference).map((anchor) => ({ source, anchor, message, isFixable: true }));
  });
  const unique = new Map(stale.map((each) => [`${each.source} ${each.anchor?.index}`, each]));
  return [...blocked, ...unique.values()];
}

/** The definitions that the changed declarations are named after, or failing that, the first. */
function concerned(anchors: readonly Anchor[], { present, planned }: Difference): (Anchor | undefined)[] {
  const kept = new Set(present.trimEnd().split("\n\n"));
  const longestFirst = anchors.filter(({ name }) => name).sort((one, other) => other.name.length - one.name.length);
  const changed = present
    ? planned
        .trimEnd()
        .split("\n\n")
        .filter((block) => !kept.has(block))
    : [];
  const found = changed.flatMap((block) => {
    const declaration = /^[a-z].*/m.exec(block)?.[0] ?? "";
    return longestFirst.find(({ name }) => declaration.includes(capitalize(name))) ?? [];
  });
  return found.length > 0 ? [...new Set(found)] : [anchors[0]];
}
