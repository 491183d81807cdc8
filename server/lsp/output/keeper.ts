/** Brings existing output in line with the saved workspace where that is allowed, and says why where it is not. */
import { createHash } from "node:crypto";
import { remember } from "../../base/remember";
import { finish } from "../../base/steps";
import { AdapterSearch } from "../../features/diagnostics/adapter";
import { type ExistingOutput, findOutputs } from "../../features/generate/existing";
import {
  applyGeneration,
  batchesOf,
  OwedOutput,
  type Survey,
  stalenessOf,
  survey,
  workAfterSave,
} from "../../features/generate/fresh";
import { gitActivity } from "../../features/generate/git-activity";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { valueFor } from "../by-folder";
import type { Order, Outcome } from "./messages";

const GIT_IS_BUSY = "It is updated once git has finished.";

/** What the last update saw, from which the next one tells what it must look at. */
interface Seen {
  files: ReadonlyMap<string, SourceFile>;
  outputs: readonly ExistingOutput[];
  /** The configurations and schemas. Any output may depend on them. */
  grounds: readonly unknown[];
  /** The sources that it left with output that differs or cannot be generated. */
  unsettled: ReadonlySet<string>;
}

export class OutputKeeper {
  private seen: Seen = { files: new Map(), outputs: [], grounds: [], unsettled: new Set() };
  private readonly owed = new OwedOutput();
  /** For each output of another version: digests of its text, and of what its inputs gave when it was first seen. */
  private readonly baselines = new Map<string, { present: string; planned: string }>();
  /** Digests of what was written since an input last changed. Writing it twice would be a fight with another program. */
  private readonly recent = new Map<string, string>();
  private readonly adapters = new AdapterSearch();

  /** Gives up, with nothing written, once `isCurrent` is false. */
  update(workspace: Workspace, order: Order, isCurrent: () => boolean): Outcome | undefined {
    const { seen } = this;
    const { wishes } = order;
    const outcome: Outcome = { written: [], removed: [], problems: [], stale: [], missingAdapters: [] };
    this.adapters.forget(order.changed);
    if (wishes.hasNewInput) this.recent.clear();
    // A broken configuration falls back on defaults, under which output would be rewritten or moved.
    if (workspace.layout.problems.some(({ severity }) => severity === "error")) return outcome;
    const known = seen.outputs.map(({ path }) => path);
    const outputs = finish(findOutputs(workspace, known));
    const served = new Set(outputs.map(({ source }) => source));
    this.owed.update(workspace, outputs, seen.files, seen.outputs);
    for (const path of wishes.saved)
      if (!served.has(path) && wantsOutput(workspace, path, order)) this.owed.addNew(path);

    const grounds = workspace.projects.flatMap(({ config, store }) => [config, store.schema]);
    const concerns = this.concerns(workspace, outputs, grounds);
    const surveys: Survey[] = [];
    for (const batch of batchesOf(workspace, outputs, this.owed.targets)) {
      // One source is always taken, for the sake of the files that all share.
      const first = [...batch.sources.keys()].find((source) => workspace.indexedFiles.has(source));
      const sources = new Map([...batch.sources].filter(([source]) => source === first || concerns(source)));
      const found = asLongAs(isCurrent, survey(workspace, { ...batch, sources }));
      if (found) surveys.push(found);
    }
    if (!isCurrent()) return undefined;

    const unsettled = new Set<string>();
    for (const each of surveys)
      for (const source of this.settle(workspace, each, order, outcome)) unsettled.add(source);
    const done = new Set([...outcome.written, ...outcome.removed]);
    const written = surveys
      .flatMap(({ plan }) => plan.outputs)
      .flatMap(({ path, source, text }) => (source && done.has(path) ? { path, source, text } : []));
    const kept = [...outputs.filter(({ path }) => !done.has(path)), ...written];
    this.seen = { files: new Map(workspace.indexedFiles), outputs: kept, grounds, unsettled };
    return { ...outcome, missingAdapters: this.adapters.missingIn(workspace, served) };
  }

  private concerns(
    workspace: Workspace,
    outputs: readonly ExistingOutput[],
    grounds: readonly unknown[],
  ): (source: string) => boolean {
    const { seen } = this;
    if (grounds.length !== seen.grounds.length || grounds.some((each, index) => each !== seen.grounds[index]))
      return () => true;
    const texts = new Map(seen.outputs.map(({ path, text }) => [path, text]));
    const sources = new Set([
      ...workAfterSave(workspace, seen.files),
      ...outputs.filter(({ path, text }) => texts.get(path) !== text).map(({ source }) => source),
      ...seen.unsettled,
      ...this.owed.targets.keys(),
    ]);
    return (source) => sources.has(source);
  }

  /** Writes a survey's plan or holds it back, and adds to the outcome. Returns the sources to look at again next time. */
  private settle(workspace: Workspace, found: Survey, order: Order, outcome: Outcome): string[] {
    const { disk } = workspace.platform;
    const { plan, sources, project } = found;
    const existing = [...sources.values()].flat();
    const isForced = [...order.wishes.forced].some(
      (path) => sources.has(path) || existing.some((output) => output.path === path),
    );
    const hold =
      found.differences.length === 0 ? "" : isForced ? undefined : this.reasonToHold(workspace, found, order);
    if (hold === GIT_IS_BUSY) outcome.waitsForGitIn = project.config.root;
    let { differences } = found;
    let { problems } = plan;
    if (hold === undefined) {
      const result = applyGeneration(plan, disk);
      const done = new Set([...result.written, ...result.removed]);
      for (const output of existing) if (result.removed.includes(output.path)) this.owed.removed(output);
      for (const { path, planned } of differences) if (done.has(path)) this.recent.set(path, digest(planned));
      outcome.written.push(...result.written);
      outcome.removed.push(...result.removed);
      differences = differences.filter(({ path }) => !done.has(path));
      problems = result.problems;
    }
    const failures = problems.filter((problem) => !plan.problems.includes(problem));
    const left = { ...found, differences, isForeign: found.isForeign && hold !== undefined };
    outcome.stale.push(...stalenessOf(workspace, left, hold ?? "", failures));
    outcome.problems.push(...problems);
    return [...differences.flatMap(({ source }) => source ?? []), ...problems.map(({ path }) => path)];
  }

  private reasonToHold(
    workspace: Workspace,
    found: Survey,
    { wishes: { saved }, generations }: Order,
  ): string | undefined {
    const { project, sources, differences, isForeign } = found;
    const [first = project.config.root] = sources.keys();
    const generation = valueFor(generations, first);
    if (!workspace.trusted) return "Nothing is generated unasked in Restricted Mode.";
    if (generation === "none") return "It is not updated on saving, because gqlens.generateOnSave is false.";
    const isSaved = [...saved].some((path) => sources.has(path));
    const isAsked = isSaved && generation === "all";
    const { state, detail } = project.store.status;
    // The last good schema may be older than the output.
    if (state !== "ready" && !isAsked) return `It is updated once the schema loads. ${detail}`;
    if (isForeign && !this.haveInputsChanged(found, saved) && !isAsked)
      return "They are all updated with the next change to a document, the schema or the configuration.";
    const git = gitActivity(workspace.platform.disk, project.config.root);
    // Someone who saves a file during a rebase is resolving a conflict, and git is waiting for them.
    if (git === "writing" || (git === "rebasing" && !isSaved)) return GIT_IS_BUSY;
    if (differences.some(({ path, planned }) => this.recent.get(path) === digest(planned)))
      return "Something else changed it after gqlens had written it.";
    return undefined;
  }

  /** Another version's output differs anyway, so a change shows only in what the same file would be replaced with. */
  private haveInputsChanged({ differences }: Survey, saved: ReadonlySet<string>): boolean {
    const changed = differences.filter(({ path, source, ...texts }) => {
      const now = { present: digest(texts.present), planned: digest(texts.planned) };
      if (this.baselines.get(path)?.present !== now.present) this.baselines.delete(path);
      const isFirstSight = !this.baselines.has(path);
      const baseline = remember(this.baselines, path, () => now);
      // Without a baseline, a save may have changed anything. A source that is gone needs none.
      const isCertain = source !== undefined && (!texts.planned || (isFirstSight && saved.has(source)));
      return isCertain || baseline.planned !== now.planned;
    });
    return changed.length > 0;
  }
}

function wantsOutput(workspace: Workspace, path: string, { generations }: Order): boolean {
  const file = workspace.indexedFiles.get(path);
  if (!workspace.trusted || !file?.summary.hasExecutable || !file.project?.files.has(path)) return false;
  const generation = valueFor(generations, path);
  return generation === "all" || (generation === "existing" && file.project.config.options.integration !== undefined);
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}

function asLongAs<Result>(goOn: () => boolean, steps: Generator<unknown, Result>): Result | undefined {
  while (goOn()) {
    const step = steps.next();
    if (step.done) return step.value;
  }
  return undefined;
}
