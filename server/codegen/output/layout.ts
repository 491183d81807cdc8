/**
 * Where generated files go, and what the project around them expects. This folder only reads the disk; writing is the
 * job of features/generate.
 */
import { baseName, childPath, isInside, parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import type { ProjectConfig } from "../../config/types";
import type { BuildHints } from "./build-hints";

/** Where a project's generated files go. A path depends on no other source file, so adding one never moves it. */
export class OutputLayout {
  /** The folder that the project's code is in, as far as can be told. */
  private readonly home: string;
  private readonly sharedFolders = new Map<string, string>();

  constructor(
    readonly config: ProjectConfig,
    readonly hints: BuildHints,
  ) {
    const { root, documents } = config;
    const [base, ...others] = new Set(documents.bases);
    if (base && others.length === 0 && base !== root && hints.disk.kindOf(base) === "folder") this.home = base;
    else this.home = this.codeFolderOf(root);
  }

  /** The path of a source's output, without the target's ending. */
  stemOf(source: string): string {
    const name = baseName(source);
    // SvelteKit reserves names that start with a plus. Its +page.svelte and +page.ts cannot be renamed, so they differ here.
    const stem = name.startsWith("+") ? name.replace(/^\++/, "").replaceAll(".", "-") : name.replace(/\.[^.]*$/, "");
    return childPath(this.folderFor(parentPath(source)), stem);
  }

  /** The path of a file that outputs share. It lies in the package of `source`, which could not import it from outside. */
  sharedPath(name: string, source: string): string {
    const { config, hints, home } = this;
    const folder = remember(this.sharedFolders, parentPath(source), () => {
      const own = config.options.outDir === undefined ? hints.packageOf(parentPath(source)) : undefined;
      const isApart = own !== undefined && own !== hints.packageOf(home);
      return this.folderFor(isApart ? this.codeFolderOf(own) : home);
    });
    return childPath(folder, name);
  }

  private codeFolderOf(root: string): string {
    const src = childPath(root, "src");
    return this.hints.disk.kindOf(src) === "folder" ? src : root;
  }

  private folderFor(folder: string): string {
    const { outDir } = this.config.options;
    if (outDir === undefined) return this.hints.outsideRoutes(folder);
    const below = relativePath(isInside(this.home, folder) ? this.home : this.config.root, folder);
    const steps = below.split("/").filter(Boolean);
    return steps.reduce((path, step) => childPath(path, step === ".." ? "_" : step.replace(":", "")), outDir);
  }
}
