/** Compares the output on disk with what its sources give now. It changes nothing. */
import { baseName } from "../../base/paths";
import { remember } from "../../base/remember";
import { TARGETS } from "../../codegen/targets";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { type ExistingOutput, readOutput } from "./existing";
import { planInSteps } from "./plan";
import { Surroundings } from "./surroundings";
import type { GenerationPlan } from "./types";

/** The sources of one project that have, or are to get, output in one target. */
export interface Batch {
  project: Project;
  target: string;
  /** In order of path. Some may be gone. */
  sources: Map<string, ExistingOutput[]>;
}

export interface Difference {
  path: string;
  /** Undefined for a file that outputs share. */
  source?: string;
  /** Empty where the file is missing. */
  present: string;
  /** Empty where it is to be removed. */
  planned: string;
}

export interface Survey extends Batch {
  plan: GenerationPlan;
  differences: Difference[];
  /** Whether another version of gqlens wrote the output, or a formatter changed it. It then differs whatever its inputs. */
  isForeign: boolean;
}

/** The text of these depends on the version of gqlens, and on nothing that the user writes. */
const RUNTIME = /\/gqlens-(?:runtime|zod)\.\w+$/;
/** Without a runtime to tell by, this many outputs that all differ are taken for another version's. */
const MANY_FILES = 20;

export function targetOfOutput(path: string): string | undefined {
  return TARGETS.find((target) => target.isOutputName(baseName(path)))?.id;
}

/** `owed` has the targets of sources that are to get output which they lack. What cannot be judged is left out. */
export function batchesOf(
  workspace: Workspace,
  outputs: readonly ExistingOutput[],
  owed: ReadonlyMap<string, ReadonlySet<string>> = new Map(),
): Batch[] {
  const batches = new Map<Project, Map<string, Batch>>();
  const wanted = [
    ...outputs.map((output) => ({ source: output.source, target: targetOfOutput(output.path), own: [output] })),
    ...[...owed].flatMap(([source, targets]) => [...targets].map((target) => ({ source, target, own: [] }))),
  ];
  for (const { source, target, own } of wanted.sort((one, other) => (one.source < other.source ? -1 : 1))) {
    const project = judgeOf(workspace, source);
    if (!project?.store.schema || !target) continue;
    const byTarget = remember(batches, project, () => new Map<string, Batch>());
    const { sources } = remember(byTarget, target, () => ({ project, target, sources: new Map() }));
    remember(sources, source, () => []).push(...own);
  }
  return [...batches.values()].flatMap((byTarget) => [...byTarget.values()]);
}

/** None for a file that is unreadable or whose GraphQL is not checked: it would seem empty, and lose its output. */
function judgeOf(workspace: Workspace, source: string): Project | undefined {
  if (workspace.platform.disk.isGone(source)) return workspace.nearestProject(source);
  const file = workspace.file(source);
  if (!file || file.isGenerated) return undefined;
  if (file.scan.templates.length > 0) return file.project;
  return file.passedOver.length > 0 ? undefined : workspace.nearestProject(source);
}

export function* survey(
  workspace: Workspace,
  batch: Batch,
  surroundings = new Surroundings(workspace),
): Generator<unknown, Survey> {
  const { project, target, sources } = batch;
  const { disk } = workspace.platform;
  const files = [...sources.keys()].flatMap((path) => workspace.file(path) ?? []);
  // With its last source gone, only a plan for the whole project empties the adapter's index.
  const isEmptied = ![...project.files.values()].some(({ summary }) => summary.hasExecutable);
  const projects = isEmptied && project.config.options.integration ? [project] : [];
  let plan = yield* planInSteps(workspace, { target, files, projects }, surroundings);
  const accounted = new Set([...plan.outputs, ...plan.problems].map(({ path }) => path));
  for (const path of plan.removals) accounted.add(path);
  // Output whose source is gone, or that lies where `outDir` used to be, is found only by a search of the whole project.
  const folders = [...sources]
    .filter(([source, own]) => !accounted.has(source) && own.some(({ path }) => !accounted.has(path)))
    .map(([path]) => ({ path, project }));
  if (folders.length > 0) plan = yield* planInSteps(workspace, { target, files, projects, folders }, surroundings);

  const differences: Difference[] = [];
  for (const { path, source, text } of plan.outputs) {
    const present = readOutput(disk, path);
    if (present !== text) differences.push({ path, source, present, planned: text });
    yield;
  }
  const existing = new Map([...sources.values()].flat().map((output) => [output.path, output]));
  for (const path of plan.removals)
    differences.push({ path, source: existing.get(path)?.source, present: readOutput(disk, path), planned: "" });
  const rewrites = differences.filter(({ present, planned }) => present && planned);
  const isForeign = plan.outputs.some(({ path }) => RUNTIME.test(path))
    ? rewrites.some(({ path }) => RUNTIME.test(path))
    : rewrites.length >= MANY_FILES && rewrites.length === plan.outputs.length;
  return { ...batch, plan, differences, isForeign };
}
