/**
 * Takes an Apollo or urql app to typed and checked results: sets `integration`, generates, and annotates, in that
 * order. Each step leaves an app that compiles, so one that fails loses nothing, and adopting again finishes the work.
 */
import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import { quotedList } from "../../base/naming";
import { ancestors, baseName, isInside, parentPath, sharedDepth } from "../../base/paths";
import { remember } from "../../base/remember";
import { defaultTargetOf } from "../../codegen/targets";
import { endingFor } from "../../codegen/targets/typescript/paths";
import type { Integration } from "../../config/types";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { applyGeneration, type GenerationPlan, type GenerationRequest, planGeneration } from "../generate";
import { namedDefinitions } from "../generate/names";
import { ownFiles } from "../generate/planner";
import { documentFiles } from "../init/groups";
import { annotate } from "./annotate";
import { type FileChange, writeChange } from "./changes";
import { detectClient } from "./client";
import { configure, homeOf } from "./configure";
import { Outputs } from "./outputs";
import type { Adoption } from "./report";
import { type Adapter, wiringsFor } from "./wiring";

export { diffOf, textAfter } from "./changes";
export { withOutdatedAnnotations } from "./outdated";
export { type Adoption, describeNotes, placeName, summarize } from "./report";

export interface AdoptionRequest {
  /** Where a new configuration goes. */
  folder: string;
  includes(path: string): boolean;
  /** Whether to say what would change, and write nothing. */
  isDryRun: boolean;
  /** Has the workspace take in a changed configuration, and settle. */
  reload(): Promise<void>;
}

/** The workspace must be settled. Throws a `UserError` where nothing can be adopted. */
export async function adopt(workspace: Workspace, request: AdoptionRequest): Promise<Adoption> {
  const { disk } = workspace.platform;
  const { isDryRun } = request;
  const outputs = new Outputs(disk);
  let { sources, clients, remarks } = survey(workspace, request);
  const configuration = await configure(workspace, outputs, clients, request.folder);
  if (!isDryRun && configuration.changes.length > 0) {
    for (const change of configuration.changes) {
      const failure = failureOf(() => writeChange(disk, change));
      if (failure) throw new UserError(`${workspace.layout.show(change.path)} was not changed. ${failure}`);
    }
    await request.reload();
    ({ sources, clients, remarks } = survey(workspace, request, configuration.remarks));
    const unset = [...clients.keys()].find(({ config }) => !config.options.integration);
    if (unset)
      throw new UserError(
        `The new setting does not reach the project from ${unset.config.origin}. Give its files a project in the graphql-config, and adopt again.`,
      );
  }

  const plan = planGeneration(workspace, generationFor(sources, outputs, request, configuration.changes.length > 0));
  const result = applyGeneration(plan, disk, { check: isDryRun });
  const generated = [...result.written, ...result.stale.filter((path) => !plan.removals.includes(path))];
  const present = new Set([...generated, ...result.unchanged]);
  // An output is of no use without the shared files that it imports.
  const hasShared = plan.outputs.every(({ path, source }) => source !== undefined || present.has(path));
  const adoption: Adoption = {
    isDryRun,
    clients: [...new Set(clients.values())],
    configured: configuration.changes,
    annotated: [],
    documents: 0,
    generated,
    removed: isDryRun ? result.stale.filter((path) => plan.removals.includes(path)) : result.removed,
    skipped: 0,
    problems: result.problems,
    notes: (plan.unmarked ?? []).map((path) => ({
      path,
      offset: workspace.file(path)?.scan.templates.find(({ isGuessed }) => isGuessed)?.start ?? 0,
      message: "An operation in a plain string gets no types. Tag it with the client's gql.",
    })),
    remarks: [...remarks, ...configuration.remarks],
    wirings: [],
  };
  const adapters = new Map<string, Adapter>();
  for (const [project, client] of clients) {
    const ready = (sources.get(project) ?? []).filter(
      (file) => hasShared && present.has(outputs.pathOf(file, project)),
    );
    // A file is also held up by a problem elsewhere, such as in a fragment that it spreads.
    const isHeldUp = (file: SourceFile): boolean =>
      !ready.includes(file) &&
      result.problems.some(({ path }) => path === file.path || namedDefinitions(file).length > 0);
    adoption.skipped += (sources.get(project) ?? []).filter(isHeldUp).length;
    for (const file of ready) {
      const { edits, count, notes } = annotate(file, project, client, outputs);
      adoption.notes.push(...notes);
      if (edits.length === 0) continue;
      const change: FileChange = { path: file.path, before: file.text, edits };
      const message = isDryRun ? undefined : failureOf(() => writeChange(disk, change));
      if (message) {
        adoption.problems.push({ path: file.path, start: 0, end: 0, message });
        adoption.skipped++;
      } else {
        adoption.annotated.push(change);
        adoption.documents += count;
      }
    }
    // Each package has an adapter of its own, and several projects may share one.
    for (const file of ready) {
      const path = adapterPath(plan, outputs, project, client, file);
      adapters.set(path, { path, client, project });
    }
  }
  return { ...adoption, wirings: wiringsFor(workspace, outputs, [...adapters.values()]) };
}

/** What leaves no output behind: neither that of a source which is gone, nor that made before the options changed. */
function generationFor(
  sources: Survey["sources"],
  outputs: Outputs,
  { folder, includes }: AdoptionRequest,
  isReconfigured: boolean,
): GenerationRequest {
  const projects = [...sources.keys()];
  const isAskedFor = (path: string): boolean => isInside(folder, path) && includes(path);
  const earlier = (isReconfigured ? projects : []).flatMap((project) =>
    ownFiles(project).filter((file) => outputs.hints.disk.kindOf(outputs.pathOf(file, project)) === "file"),
  );
  const files = [...[...sources.values()].flat(), ...earlier];
  const folders = projects.flatMap((project) => {
    const above = (sources.get(project) ?? []).map(({ path }) => [...ancestors(parentPath(path))]);
    const widest = new Set(above.flatMap((each) => each.findLast(isAskedFor) ?? []));
    return [...widest].map((path) => ({ path, project }));
  });
  return { files, folders };
}

interface Survey {
  sources: Map<Project, SourceFile[]>;
  clients: Map<Project, Integration>;
  /** Why other projects and files are passed over. */
  remarks: string[];
}

/** `advice` is added to the error where no project can be adopted. */
function survey(workspace: Workspace, { includes, folder }: AdoptionRequest, advice: string[] = []): Survey {
  const sources = new Map<Project, SourceFile[]>();
  const files = documentFiles(workspace)
    .filter(({ path }) => includes(path) && defaultTargetOf(path).id === "ts")
    .sort((one, other) => (one.path < other.path ? -1 : 1));
  for (const file of files) if (file.project) remember(sources, file.project, () => []).push(file);
  const clients = new Map<Project, Integration>();
  const refused = new Map<string, Set<string>>();
  for (const [project, own] of sources) {
    const failure = failureOf(() => {
      const client = detectClient(workspace, project, own);
      if (!project.store.schema) throw new UserError(`Types need a schema. ${schemaStatus(project).detail}`);
      homeOf(workspace, project, folder);
      clients.set(project, client);
    });
    const { name, root } = project.config;
    const label = name === "default" && root !== folder ? workspace.layout.show(root) : name;
    if (failure) remember(refused, failure, () => new Set<string>()).add(label);
  }
  const remarks = [...refused].map(([failure, names]) =>
    sources.size > 1 ? `Project ${quotedList([...names])}: ${failure}` : failure,
  );
  for (const project of sources.keys()) if (!clients.has(project)) sources.delete(project);
  const [unchecked, ...more] = files.filter(({ project }) => !project);
  if (unchecked) {
    const others = more.length > 0 ? ` and ${more.length} more` : "";
    remarks.push(`No project checks ${workspace.layout.show(unchecked.path)}${others}. "gqlens explain" says why.`);
  }
  if (clients.size > 0) return { sources, clients, remarks };
  throw new UserError(
    [...remarks, ...advice].join("\n") ||
      "No operation or fragment was found in JavaScript, TypeScript or GraphQL files here.",
  );
}

/** In a dry run the option may not be set yet, and then the plan lacks the adapter. */
function adapterPath(
  plan: GenerationPlan,
  outputs: Outputs,
  project: Project,
  client: Integration,
  file: SourceFile,
): string {
  const stem = `gqlens-${client}.`;
  const likely = outputs.layoutOf(project).sharedPath(stem + endingFor(outputs.sourceOf(file, project)), file.path);
  const planned = plan.outputs.map(({ path }) => path).filter((path) => baseName(path).startsWith(stem));
  return planned.sort((one, other) => sharedDepth(other, likely) - sharedDepth(one, likely))[0] ?? likely;
}

function failureOf(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}
