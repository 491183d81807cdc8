import { remember } from "../../base/remember";
import type { SourceFile } from "../../workspace/model";
import { certainDocuments } from "./names";
import type { Preparer } from "./prepare";

/** Which files of a project use each other's fragments. */
export class FragmentGraph {
  private readonly uses = new Map<SourceFile, Map<SourceFile, Set<string>>>();

  constructor(private readonly preparer: Preparer) {}

  /**
   * The fragments in other files whose output this file's may import. Outputs never import each other in a circle,
   * in which one would read a constant of another before it is set: there, only a later path imports an earlier one.
   */
  importableBy(file: SourceFile): { home: SourceFile; names: string[] }[] {
    return [...this.usedBy(file)]
      .filter(([home]) => home.path < file.path || !this.reaches(home, file))
      .map(([home, names]) => ({ home, names: [...names] }));
  }

  private reaches(from: SourceFile, to: SourceFile): boolean {
    const found = new Set([from]);
    // The set grows while it is walked.
    for (const file of found) for (const home of this.usedBy(file).keys()) found.add(home);
    return found.has(to);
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
