import { ancestors, parentPath } from "../../base/paths";
import { remember } from "../../base/remember";
import type { ProjectConfig } from "../../config/types";

type Tally = Map<ProjectConfig, number>;

/** Counts, folder by folder, the files whose project is beyond doubt, and the strays: definitions that fit no schema. */
export class Neighbourhood {
  private readonly direct = new Map<string, Tally>();
  private readonly below = new Map<string, Tally>();
  private readonly strays = new Map<string, Set<string>>();
  private readonly allStrays = new Set<string>();
  private readonly used = new Set<string>();

  addOwned(path: string, owner: ProjectConfig): void {
    const add = (tallies: Map<string, Tally>, folder: string): number => {
      const tally = remember(tallies, folder, (): Tally => new Map());
      const before = tally.get(owner) ?? 0;
      tally.set(owner, before + 1);
      return before;
    };
    if (add(this.direct, parentPath(path)) > 0) return;
    // Above its own folder, a folder of files counts once.
    this.used.add(schemaKey(owner));

    for (const folder of ancestors(parentPath(path))) add(this.below, folder);
  }

  /** The same mistake made in many files is one mistake. */
  addStrays(path: string, names: readonly string[]): void {
    const beside = remember(this.strays, parentPath(path), () => new Set<string>());
    for (const name of names) for (const known of [beside, this.allStrays]) known.add(name);
  }

  get totalStrays(): number {
    return this.allStrays.size;
  }

  isUsed(config: ProjectConfig): boolean {
    return this.used.has(schemaKey(config));
  }

  /** Whether any file at or below the folder has a project beyond doubt. */
  hasOwnedFiles(folder: string): boolean {
    return this.below.has(folder);
  }

  straysBeside(path: string): number {
    return this.strays.get(parentPath(path))?.size ?? 0;
  }

  /** The one of the choices that most files in the same folder use. */
  beside(path: string, choices: readonly ProjectConfig[]): ProjectConfig | undefined {
    return mostUsed(this.direct.get(parentPath(path)), choices);
  }

  /** The same for the nearest folder above the file under which any of them is used. */
  around(path: string, choices: readonly ProjectConfig[]): ProjectConfig | undefined {
    for (const folder of ancestors(parentPath(path))) {
      const tally = this.below.get(folder);
      const used = choices.filter((config) => tally?.has(config));
      if (used.length > 0) return used.length === 1 ? used[0] : undefined;
    }
    return undefined;
  }
}

/** A guessed project may have the very schema of a configured one. */
function schemaKey({ schema }: ProjectConfig): string {
  return JSON.stringify(schema);
}

function mostUsed(tally: Tally | undefined, choices: readonly ProjectConfig[]): ProjectConfig | undefined {
  const uses = (config: ProjectConfig): number => tally?.get(config) ?? 0;
  return choices.filter((config) => uses(config) > 0).sort((one, other) => uses(other) - uses(one))[0];
}
