import picomatch from "picomatch";
import { baseName, childPath } from "../base/paths";
import type { Disk } from "../base/platform";
import type { FileSet } from "../schema/source";
import { isGlob, isNegated, type SplitPattern, splitPattern } from "./file-set";

export interface NamedPlaces {
  /** Files, and folders under which matches lie. They need not exist. */
  paths: string[];
  /** The folders whose entries a wildcard chose from. */
  searched: string[];
  /** The patterns that are not followed, as that would mean searching all of node_modules. */
  tooWide: string[];
}

const PACKAGES = "node_modules";
const MOST_CHOICES = 256;

export function isInPackages(path: string): boolean {
  return path.includes(PACKAGES) && path.split("/").includes(PACKAGES);
}

/** Where a set's patterns start. One that names node_modules is followed to the packages that it means. */
export function namedPlaces({ written }: FileSet, disk: Disk): NamedPlaces {
  const paths = new Set<string>();
  const searched = new Set<string>();
  const tooWide = new Set<string>();
  const follow = ({ path, glob }: SplitPattern, pattern: string): void => {
    const isAtPackages = baseName(path) === PACKAGES;
    if (!isAtPackages && !isInPackages(glob ?? "")) {
      paths.add(path);
      return;
    }
    const [first = "**", ...rest] = glob?.split("/") ?? [];
    if (first.includes("**")) {
      tooWide.add(pattern);
      return;
    }
    searched.add(path);
    const matches = picomatch(first, { nocase: disk.ignoresCase(path), windows: false });
    const names = isGlob(first) ? disk.list(path).flatMap(({ name }) => (matches(name) ? name : [])) : [first];
    for (const name of names) follow(splitPattern(childPath(path, name), rest.join("/"), disk), pattern);
  };
  for (const pattern of written?.patterns ?? []) {
    if (!written || isNegated(pattern)) continue;
    for (const choice of choicesIn(pattern)) follow(splitPattern(written.root, choice, disk), pattern);
  }
  return { paths: [...paths], searched: [...searched], tooWide: [...tooWide] };
}

/** `{a,b}/c` names both `a/c` and `b/c`. */
function choicesIn(pattern: string): string[] {
  const choices = [pattern];
  for (let index = 0; index < choices.length && choices.length < MOST_CHOICES; ) {
    const [, before, inner, after] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/.exec(choices[index] ?? "") ?? [];
    if (inner) choices.splice(index, 1, ...inner.split(",").map((choice) => `${before}${choice}${after}`));
    else index++;
  }
  return choices;
}
