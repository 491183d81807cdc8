/**
 * Scratch buffers are open in the editor, but lie where no configuration can claim them. Each borrows a project's
 * schema, fragments and endpoints, and is never indexed, so nothing in it reaches the project.
 */
import { isInside } from "../base/paths";
import type { ProjectConfig } from "../config/types";
import type { Project } from "./model";
import type { Verdict } from "./ownership/verdict";

export class ScratchChoices {
  /** By name and root, as reloading the configuration makes new projects. */
  private readonly chosen = new Map<string, Pick<ProjectConfig, "name" | "root">>();

  constructor(private readonly projects: () => readonly Project[]) {}

  /** The projects that a buffer could use. One without a schema is no alternative to one that has. */
  optionsFor(path: string): readonly Project[] {
    const all = this.projects();
    const useful = all.filter(({ config }) => config.schema.length > 0);
    const around = useful.filter(({ config }) => isInside(config.root, path));
    return [around, useful].find((projects) => projects.length > 0) ?? all.slice(0, 1);
  }

  chosenFor(path: string): Project | undefined {
    const choice = this.chosen.get(path);
    return choice && this.projects().find(({ config }) => config.name === choice.name && config.root === choice.root);
  }

  verdictOf(path: string): Verdict {
    const chosen = this.chosenFor(path);
    const [only, other] = chosen ? [chosen] : this.optionsFor(path);
    return only && !other ? { owner: only.config, basis: "borrowed", users: [] } : { reason: "outside", users: [] };
  }

  choose(path: string, { config: { name, root } }: Project): void {
    this.chosen.set(path, { name, root });
  }

  forget(path: string): void {
    this.chosen.delete(path);
  }
}
