import { remember } from "../../base/remember";
import type { SourceFile } from "../../workspace/model";
import { Circles } from "./circles";
import { certainDocuments } from "./names";
import type { Preparer } from "./prepare";

export interface Importable {
  home: SourceFile;
  names: string[];
}

/** Which files of a project use each other's fragments. */
export class FragmentGraph {
  private readonly uses = new Map<SourceFile, Map<SourceFile, Set<string>>>();
  private readonly circles = new Circles((file: SourceFile) => this.usedBy(file).keys());

  constructor(private readonly preparer: Preparer) {}

  /**
   * The fragments in other files whose output this file's may import. Outputs never import each other in a circle,
   * in which one would read a constant of another before it is set: there, only a later path imports an earlier one.
   */
  importableBy(file: SourceFile): Importable[] {
    return [...this.usedBy(file)]
      .filter(([home]) => home.path < file.path || !this.circles.join(home, file))
      .map(([home, names]) => ({ home, names: [...names] }));
  }

  private usedBy(file: SourceFile): Map<SourceFile, Set<string>> {
    return remember(this.uses, file, () => {
      const { project } = file;
      const homes = new Map<SourceFile, Set<string>>();
      for (const { document, name } of certainDocuments(file).flatMap((each) => this.preparer.fragmentsOf(each))) {
        const home = document.file;
        const isOwn = home.project === project && project?.files.get(home.path) === home;
        if (isOwn && home.path !== file.path) remember(homes, home, () => new Set()).add(name);
      }
      return homes;
    });
  }
}
