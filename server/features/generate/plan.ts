import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import { baseName, parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import { CodegenError } from "../../codegen/errors";
import { BuildHints } from "../../codegen/output/build-hints";
import { OutputLayout } from "../../codegen/output/layout";
import { DEFAULT_TARGETS, defaultTargetOf, targetNamed } from "../../codegen/targets";
import type { CodegenTarget, GeneratedFile, TargetSource } from "../../codegen/targets/target";
import type { Project, SourceFile } from "../../workspace/model";
import { summarize } from "../../workspace/summary";
import type { Workspace } from "../../workspace/workspace";
import { planIntegration } from "./integration";
import { certainDocuments } from "./names";
import { occupantOf } from "./ownership";
import { Preparer } from "./prepare";
import { findStale } from "./stale";
import type { GenerationPlan, GenerationProblem } from "./types";
import { unitsOf } from "./units";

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
export function* planInSteps(workspace: Workspace, request: GenerationRequest): Generator<Progress, GenerationPlan> {
  const chosen = request.target === undefined ? undefined : targetNamed(request.target);
  const targetOf = (source: string): CodegenTarget => chosen ?? defaultTargetOf(source);
  while (workspace.indexSome());
  const projects = request.projects ?? (request.files ? [] : workspace.projects);
  const files = [...new Set([...(request.files ?? []), ...projects.flatMap(ownFiles)])];
  const planner = new Planner(workspace, targetOf);
  const outputs = new Map<string, GeneratedFile>();
  const problems = new Map<string, GenerationProblem>();
  const settled = new Set<string>();
  const take = (outcome: Outcome): void => {
    for (const output of outcome.outputs) outputs.set(output.path, output);
    for (const problem of outcome.problems)
      problems.set(`${problem.path} ${problem.start} ${problem.message}`, problem);
  };
  for (const [done, file] of files.sort((one, other) => (one.path < other.path ? -1 : 1)).entries()) {
    yield { done, total: files.length };
    const outcome = planner.plan(file);
    take(outcome);
    if (outcome.problems.length === 0) settled.add(file.path);
  }
  if (!chosen || chosen.id === "ts") {
    const owners = [...projects, ...files.flatMap(({ project }) => project ?? [])];
    take(planIntegration(workspace, new Map(owners.map((project) => [project, planner.layoutOf(project)])), outputs));
  }
  const scopes = [
    ...projects.map((project) => ({ layout: planner.layoutOf(project) })),
    ...(request.folders ?? []).map(({ path, project }) => ({ layout: planner.layoutOf(project), folder: path })),
  ];
  const folders = (request.files ?? []).flatMap(({ project, path }) =>
    project ? [parentPath(path), parentPath(planner.layoutOf(project).stemOf(path))] : [],
  );
  const isEverything = workspace.projects.every((project) => projects.includes(project));
  const removals = (chosen ? [chosen] : DEFAULT_TARGETS).flatMap((target) => {
    // Output in another target was asked for in an earlier run, so it stays.
    const own = new Set([...settled].filter((source) => targetOf(source) === target));
    return findStale(workspace, target, { scopes, folders, settled: own, outputs, isEverything });
  });
  return {
    outputs: [...outputs.values()].sort(
      (one, other) => Number(one.source !== undefined) - Number(other.source !== undefined),
    ),
    removals,
    problems: [...problems.values()],
    unmarked: files.filter(hasGuesses).map(({ path }) => path),
  };
}

/** A file that several projects share is generated once, by the one that checks it. */
function ownFiles(project: Project): SourceFile[] {
  return [...project.files.values()].filter((file) => file.project === project);
}

type Outcome = Pick<GenerationPlan, "outputs" | "problems">;

class Planner {
  private readonly preparer: Preparer;
  private readonly hints: BuildHints;
  private readonly layouts = new Map<Project, OutputLayout>();
  private readonly obstacles = new Map<string, string>();
  private readonly withoutSchema = new Map<Project, GenerationProblem>();
  private sourcesByOutput?: Map<string, SourceFile[]>;

  constructor(
    private readonly workspace: Workspace,
    private readonly targetOf: (source: string) => CodegenTarget,
  ) {
    this.preparer = new Preparer(workspace);
    this.hints = new BuildHints(workspace.platform.disk);
  }

  layoutOf(project: Project): OutputLayout {
    return remember(this.layouts, project, () => new OutputLayout(project.config, this.hints));
  }

  plan(file: SourceFile): Outcome {
    const refuse = (message: string): Outcome => ({ outputs: [], problems: [atFirstDocument(file, message)] });
    if (!isSource(file)) return { outputs: [], problems: [] };
    const { project } = file;
    if (!project) return refuse("This file is in no project. Add it to `documents` in the GraphQL configuration.");
    if (!this.workspace.layout.covers(file.path) && !project.files.has(file.path)) {
      return refuse("This file has no place in the workspace. Save it in the project first.");
    }
    const { units, problems } = project.store.schema
      ? unitsOf(file, project, this.preparer)
      : { units: [], problems: [] };
    // Asked again, because a large schema is parsed as it is used and may just have been found broken.
    if (!project.store.schema) {
      const message = `Decoders need a schema. ${schemaStatus(project).detail}`;
      return { outputs: [], problems: [remember(this.withoutSchema, project, () => atFirstDocument(file, message))] };
    }
    if (problems.length > 0 || units.length === 0) return { outputs: [], problems };

    const source = this.sourceOf(file, project);
    const target = this.targetOf(file.path);
    const path = target.outputPath(source);
    const rival = this.sourcesWithOutput(path).find((other) => other.path !== file.path);
    if (rival) {
      const other = relativePath(parentPath(file.path), rival.path);
      return refuse(`This file and ${other} would both generate "${baseName(path)}". Rename one of them.`);
    }
    try {
      const outputs = target.print(source, units);
      const obstacle = outputs.map((output) => this.obstacleAt(output.path)).find(Boolean);
      return obstacle ? refuse(obstacle) : { outputs, problems: [] };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const [document] = file.documents;
      if (!(error instanceof CodegenError) || !document) return refuse(error.message);
      return { outputs: [], problems: [this.preparer.locate(document, error.node, error.message)] };
    }
  }

  private sourceOf({ path, text, scan }: SourceFile, project: Project): TargetSource {
    return { path, text, scan, layout: this.layoutOf(project) };
  }

  private obstacleAt(path: string): string {
    return remember(this.obstacles, path, () => occupantOf(this.hints.disk, path).obstacle ?? "");
  }

  /** Every source in the workspace whose output has this path. Case is ignored, as it is on Windows and macOS. */
  private sourcesWithOutput(path: string): SourceFile[] {
    if (!this.sourcesByOutput) {
      this.sourcesByOutput = new Map();
      for (const project of this.workspace.projects) {
        for (const file of ownFiles(project).filter(hasDefinitions)) {
          const output = this.targetOf(file.path).outputPath(this.sourceOf(file, project));
          remember(this.sourcesByOutput, output.toLowerCase(), () => []).push(file);
        }
      }
    }
    return this.sourcesByOutput.get(path.toLowerCase()) ?? [];
  }
}

/** Text that is too broken to show a definition still counts, so that its earlier output is kept. */
function isSource(file: SourceFile): boolean {
  if (file.isGenerated) return false;
  if (hasDefinitions(file)) return true;
  const { project } = file;
  if (!project || project.store.files.has(file.path)) return false;
  return certainDocuments(file).some(({ parsed }) => parsed.errors.length > 0);
}

function hasDefinitions(file: SourceFile): boolean {
  if (!hasGuesses(file)) return file.summary.hasExecutable;
  return summarize(certainDocuments(file).map(({ text }) => text)).hasExecutable;
}

function hasGuesses(file: SourceFile): boolean {
  return !file.isGenerated && file.scan.templates.some(({ isGuessed }) => isGuessed);
}

function atFirstDocument(file: SourceFile, message: string): GenerationProblem {
  const { start, end } = file.scan.templates[0] ?? { start: 0, end: 0 };
  const word = /\S+/.exec(file.text.slice(start, end));
  const first = start + (word?.index ?? 0);
  return { path: file.path, start: first, end: first + (word?.[0].length ?? 0), message };
}
