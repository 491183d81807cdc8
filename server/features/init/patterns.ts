/** Finds the few patterns that a person would write to take some files and leave others, with room for new files. */
import { ancestors, baseName, childPath, isInside, parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import { isConfigFile } from "../../config/names";
import { languageOf } from "../../hosts";

/** Up to so many patterns are kept apart, before one for the folder above them is thought better. */
const FEW = 3;

interface Cover {
  /** Paths of files, and of folders with "/*" or "/**\/*" after them. */
  taken: string[];
  excluded: string[];
}

/** Patterns relative to `root` that match all of `wanted` and none of `unwanted`. `listed` are all the files there are. */
export function patternsFor(root: string, wanted: string[], unwanted: string[], listed: ReadonlySet<string>): string[] {
  if (wanted.length === 0) return [];
  const endings = endingsFor(wanted, listed);
  const isPackage = (folder: string): boolean => folder === root || listed.has(childPath(folder, "package.json"));

  const cover = (folder: string, own: string[], others: string[]): Cover => {
    const [ownBelow, othersBelow] = [bySubfolder(folder, own), bySubfolder(folder, others)];
    const parts = [...ownBelow].map(([inner, paths]): Cover => {
      const rest = othersBelow.get(inner) ?? [];
      if (inner !== folder) return cover(inner, paths, rest);
      return rest.length < paths.length
        ? { taken: [childPath(folder, "*")], excluded: rest }
        : { taken: paths, excluded: [] };
    });
    const apart = { taken: parts.flatMap(({ taken }) => taken), excluded: parts.flatMap(({ excluded }) => excluded) };
    if (!isInside(root, folder) && isInside(folder, root)) return apart;
    // Where files of another project lie around its one folder, new files there are likelier to be that project's.
    if (ownBelow.size === 1 && !ownBelow.has(folder) && [...othersBelow.keys()].some((inner) => !ownBelow.has(inner)))
      return apart;
    const whole = { taken: [childPath(folder, "**/*")], excluded: exclusions(folder, own, others) };
    // A package's top holds scripts and tools too, so its source folders are named instead.
    const isSourceFolder = !isPackage(folder) && !own.some((path) => hasPackageBetween(folder, path, isPackage));
    if (!isSourceFolder) return size(apart) > FEW && size(whole) < size(apart) ? whole : apart;
    return size(whole) <= size(apart) + (own.length > others.length ? FEW - 1 : 0) ? whole : apart;
  };

  const rivals = unwanted.filter((path) => endings.includes(endingOf(path)));
  const { taken, excluded } = cover(commonFolder([childPath(root, "*"), ...wanted]), wanted.toSorted(), rivals.sort());
  const ending = endings.length > 1 ? `{${endings.join(",")}}` : endings.join();
  return [
    ...taken.map((path) => patternOf(root, path.endsWith("/*") ? `${path}.${ending}` : path)),
    ...excluded.map((path) => `!${patternOf(root, path)}`),
  ];
}

/** A path as a pattern. Names that exist are taken literally, so only the first character can be misread. */
export function patternOf(root: string, path: string): string {
  return relativePath(root, path).replace(/^[!(]/, "./$&");
}

/** Patterns that leave out `others` below a folder: whole subfolders where those hold nothing of `own`. */
export function exclusions(folder: string, own: string[], others: string[]): string[] {
  const ownBelow = bySubfolder(folder, own);
  return [...bySubfolder(folder, others)].flatMap(([inner, paths]) => {
    if (inner === folder) return paths;
    const kept = ownBelow.get(inner);
    return kept ? exclusions(inner, kept, paths) : [childPath(commonFolder(paths), "**")];
  });
}

export function endingOf(path: string): string {
  return baseName(path).split(".").at(-1) ?? "";
}

/** The endings in use, and those of the code that lies beside them. */
function endingsFor(wanted: string[], listed: ReadonlySet<string>): string[] {
  const folders = new Set(wanted.map(parentPath));
  const isCode = (path: string): boolean => (languageOf(path)?.id ?? "graphql") !== "graphql" && !isConfigFile(path);
  const beside = [...listed].filter((path) => folders.has(parentPath(path)) && isCode(path));
  const endings = new Set([...wanted, ...beside].map(endingOf));
  if (endings.has("ts") || endings.has("tsx")) endings.add("ts").add("tsx");
  if (endings.has("jsx")) endings.add("js");
  return [...endings].sort();
}

/** The files that lie in the folder itself are under its own path. */
function bySubfolder(folder: string, paths: string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths.filter((each) => isInside(folder, each))) {
    const [name = "", deeper] = relativePath(folder, path).split("/");
    remember(groups, deeper === undefined ? folder : childPath(folder, name), () => []).push(path);
  }
  return groups;
}

function commonFolder(paths: string[]): string {
  const folders = [...ancestors(parentPath(paths[0] ?? ""))];
  return folders.find((folder) => paths.every((path) => isInside(folder, path))) ?? folders.at(-1) ?? "";
}

function hasPackageBetween(folder: string, path: string, isPackage: (folder: string) => boolean): boolean {
  return [...ancestors(parentPath(path))].some((each) => isInside(folder, each) && isPackage(each));
}

function size({ taken, excluded }: Cover): number {
  return taken.length + excluded.length;
}
