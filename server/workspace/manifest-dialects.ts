import { messageOf } from "../base/errors";
import { childPath, parentPath } from "../base/paths";
import type { Platform } from "../base/platform";
import { remember } from "../base/remember";
import { dialectsUsing } from "../syntax/dialects";

/** What the manifests at and above a folder depend on, up to the top of the repository. */
export class ManifestDialects {
  private readonly byFolder = new Map<string, readonly string[]>();
  private readonly dialects = new Map<readonly string[], string[]>();

  constructor(private readonly platform: Platform) {}

  at(folder: string): string[] {
    const packages = this.packagesAt(folder);
    return remember(this.dialects, packages, () => dialectsUsing(packages).map(({ name }) => name));
  }

  /** A folder that adds none has the same array as the one above. */
  packagesAt(folder: string): readonly string[] {
    return remember(this.byFolder, folder, () => {
      const isTop = parentPath(folder) === folder || this.platform.disk.kindOf(childPath(folder, ".git")) !== undefined;
      const own = this.dependencies(folder);
      const above = isTop ? [] : this.packagesAt(parentPath(folder));
      return own.length > 0 ? [...own, ...above] : above;
    });
  }

  private dependencies(folder: string): string[] {
    const path = childPath(folder, "package.json");
    try {
      const manifest = JSON.parse(this.platform.disk.readText(path) ?? "{}");
      return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies, ...manifest.peerDependencies });
    } catch (error) {
      this.platform.log.warn(`Client libraries cannot be detected from ${path}: ${messageOf(error)}`);
      return [];
    }
  }
}
