import { remember } from "../../base/remember";
import { defaultTargetOf } from "../../codegen/targets";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { ExistingOutput } from "./existing";
import { namedDefinitions } from "./names";
import { occupantOf } from "./ownership";
import { targetOfOutput } from "./survey";

/** Keeps track of the sources that are to get output which they do not have on disk. */
export class OwedOutput {
  /** By source. */
  readonly targets = new Map<string, Set<string>>();
  /** Output whose source is gone, with that source's last text, until a file turns up that it was renamed to. */
  private readonly orphans = new Map<string, ExistingOutput & { sourceText?: string }>();

  /** Output that gqlens removes comes back with its source, which may only have been half typed, or on another branch. */
  removed({ source, path }: ExistingOutput): void {
    this.add(source, targetOfOutput(path));
  }

  /** For a saved source that has no output yet. */
  addNew(source: string): void {
    if (!this.targets.has(source)) this.add(source, defaultTargetOf(source).id);
  }

  /** `before` and `previous` are the files and outputs as they were at the last call. */
  update(
    workspace: Workspace,
    outputs: readonly ExistingOutput[],
    before: ReadonlyMap<string, SourceFile>,
    previous: readonly ExistingOutput[],
  ): void {
    const { disk } = workspace.platform;
    const paths = new Set(outputs.map(({ path }) => path));
    for (const output of previous.filter(({ path }) => !paths.has(path))) {
      // Output that the user deleted stays deleted, unless it went together with its source.
      if (disk.isGone(output.source) || occupantOf(disk, output.path).obstacle) this.removed(output);
    }
    for (const output of [...previous, ...outputs]) {
      if (!disk.isGone(output.source)) this.orphans.delete(output.path);
      else remember(this.orphans, output.path, () => ({ ...output, sourceText: before.get(output.source)?.text }));
    }
    const served = new Set(outputs.map(({ source }) => source));
    const arrivals = [...workspace.indexedFiles.values()].filter(({ path }) => !before.has(path) && !served.has(path));
    for (const orphan of this.orphans.values()) {
      const heir = arrivals.find((file) => file.text === orphan.sourceText || isOutputOf(file, orphan.text));
      if (!heir) continue;
      this.add(heir.path, targetOfOutput(orphan.path));
      this.orphans.delete(orphan.path);
    }
    for (const output of outputs) this.paid(output.source, targetOfOutput(output.path));
  }

  paid(source: string, target: string | undefined): void {
    const targets = this.targets.get(source);
    if (target && targets?.delete(target) && targets.size === 0) this.targets.delete(source);
  }

  private add(source: string, target: string | undefined): void {
    if (target) remember(this.targets, source, () => new Set<string>()).add(target);
  }
}

/** An operation's output also names the fragments that it uses, so those count only where there is no operation. */
function isOutputOf(file: SourceFile, output: string): boolean {
  const words = new Set(output.match(/[\p{L}\p{Nd}_]+/gu));
  const hasOperations = /\b(?:query|mutation|subscription)(?: \w+)? ?[({]/.test(output);
  return namedDefinitions(file).some(({ name, definition }) =>
    definition.kind === "OperationDefinition"
      ? words.has(`${name}Data`)
      : !hasOperations && words.has(name.endsWith("Fragment") ? name : `${name}Fragment`),
  );
}
