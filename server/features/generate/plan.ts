import { parentPath } from "../../base/paths";
import { DEFAULT_TARGETS, targetNamed } from "../../codegen/targets";
import type { GeneratedFile } from "../../codegen/targets/target";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { Importers } from "./importers";
import { planIntegration } from "./integration";
import { hasGuesses, type Outcome, ownFiles, Planner } from "./planner";
import { findCandidates, findStale } from "./stale";
import { Surroundings } from "./surroundings";
import type { GenerationPlan, GenerationProblem } from "./types";

/** With neither `files` nor `projects`, every project. */
export interface GenerationRequest {
  files?: readonly SourceFile[];
  /** Whole projects, including the removal of output whose source is gone. */
  projects?: readonly Project[];
  /** Folders whose sources are all in `files`, so that output whose source was in one, and is gone, is removed. */
  folders?: readonly { path: string; project: Project }[];
  /** Without it, each file gets the target of its own language. */
  target?: string;
}

/** Counts source files. */
export interface Progress {
  done: number;
  total: number;
}

/**
 * Works out what to write and remove, from unsaved text where there is any, and changes nothing. Schemas must have
 * loaded: see `Workspace.settle`. Throws a `UserError` for an unknown target.
 */
export function planGeneration(
  workspace: Workspace,
  request: GenerationRequest = {},
  onProgress?: (progress: Progress) => void,
): GenerationPlan {
  const steps = planInSteps(workspace, request);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** The same, pausing before each file. Drop it if the workspace changes during a pause. */
export function* planInSteps(
  workspace: Workspace,
  request: GenerationRequest,
  surroundings = new Surroundings(workspace),
): Generator<Progress, GenerationPlan> {
  const chosen = request.target === undefined ? undefined : targetNamed(request.target);
  while (workspace.indexSome());
  const projects = request.projects ?? (request.files ? [] : workspace.projects);
  const planner = new Planner(workspace, chosen, surroundings);
  const inProjects = projects.flatMap(ownFiles);
  const files = [...new Set([...(request.files ?? []), ...inProjects.filter((file) => !planner.isOutsider(file))])];
  const asked = new Set(files);
  const outputs = new Map<string, GeneratedFile>();
  const problems = new Map<string, GenerationProblem>();
  const settled = new Set<string>();
  const take = (outcome: Outcome): void => {
    for (const output of outcome.outputs) outputs.set(output.path, output);
    for (const problem of outcome.problems)
      problems.set(`${problem.path} ${problem.start} ${problem.message}`, problem);
  };
  const importers = new Importers(planner);
  // The set grows while it is walked, by the outputs that these import, and those that a change would break.
  const queue = new Set(files.sort((one, other) => (one.path < other.path ? -1 : 1)));
  let done = 0;
  for (const file of queue) {
    yield { done: done++, total: queue.size };
    const outcome = planner.plan(file);
    take(outcome);
    if (outcome.problems.length > 0) continue;
    settled.add(file.path);
    const { project } = file;
    if (!project || projects.includes(project)) continue;
    const needed = outcome.outputs.flatMap(({ needs = [] }) => needs.flatMap((path) => project.files.get(path) ?? []));
    for (const other of [...needed, ...importers.affectedBy(file, project, outcome.outputs)]) queue.add(other);
  }
  if (!chosen || chosen.id === "ts") {
    const owners = [...projects, ...files.flatMap(({ project }) => project ?? [])];
    take(planIntegration(workspace, new Set(owners), outputs, surroundings));
  }
  const scopes = [
    ...projects.map((project) => ({ layout: planner.layoutOf(project) })),
    ...(request.folders ?? []).map(({ path, project }) => ({ layout: planner.layoutOf(project), folder: path })),
  ];
  const folders = (request.files ?? []).flatMap(({ project, path }) =>
    project ? [parentPath(path), parentPath(planner.layoutOf(project).stemOf(path))] : [],
  );
  const isEverything = workspace.projects.every((project) => projects.includes(project));
  const candidates = findCandidates(workspace.platform.disk, scopes, folders);
  const removals = (chosen ? [chosen] : DEFAULT_TARGETS).flatMap((target) => {
    // Output in another target was asked for in an earlier run, so it stays.
    const own = new Set([...settled].filter((source) => planner.targetOf(source) === target));
    return findStale(workspace, target, {
      scopes,
      candidates,
      settled: own,
      outputs,
      isEverything,
      elsewhere: importers.seen,
    });
  });
  return {
    outputs: [...outputs.values()].sort(
      (one, other) => Number(one.source !== undefined) - Number(other.source !== undefined),
    ),
    removals,
    problems: [...problems.values()],
    outsiders: inProjects.filter((file) => !asked.has(file)).map(({ path }) => path),
    unmarked: files.filter(hasGuesses).map(({ path }) => path),
  };
}
