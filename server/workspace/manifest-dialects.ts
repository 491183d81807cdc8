import { messageOf } from "../base/errors";
import { childPath, parentPath } from "../base/paths";
import type { Platform } from "../base/platform";
import { dialectsUsing } from "../syntax/dialects";

/** The dialects that the manifests at and above a folder depend on, up to the top of the repository. */
export class ManifestDialects {
  private readonly byFolder = new Map<string, string[]>();

  constructor(private readonly platform: Platform) {}

  at(folder: string): string[] {
    let names = this.byFolder.get(folder);
    if (!names) {
      const isTop = parentPath(folder) === folder || this.platform.disk.kindOf(childPath(folder, ".git")) !== undefined;
      names = [
        ...dialectsUsing(this.dependencies(folder)).map(({ name }) => name),
        ...(isTop ? [] : this.at(parentPath(folder))),
      ];
      this.byFolder.set(folder, names);
    }
    return names;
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
