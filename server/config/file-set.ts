import picomatch from "picomatch";
import { baseName, childPath, foldCase, isAbsolute, isInside, parentPath, resolvePath } from "../base/paths";
import type { Disk } from "../base/platform";
import type { FileSet } from "../schema/source";

/** A pattern as a literal path and the glob, if any, that applies below it. */
export interface SplitPattern {
  path: string;
  glob?: string;
}

type Test = (path: string) => boolean;

/** The files that match any pattern and no negated one. With no plain pattern, all under `root` match. */
export function fileSet(root: string, patterns: string[], disk: Disk): FileSet {
  const wanted = patterns
    .filter((pattern) => !isNegated(pattern))
    .flatMap(splitLeadingBraces)
    .map((text) => splitPattern(root, text, disk));
  if (wanted.length === 0) wanted.push({ path: root });
  const nocase = disk.ignoresCase(root);
  const included = wanted.map((pattern) => compile(pattern, false, nocase));
  const excluded = patterns
    .filter(isNegated)
    .map((text) => compile(splitPattern(root, text.slice(1), disk), true, nocase));
  // macOS may store an accent apart from its letter.
  const comparable = nocase ? foldCase : (path: string): string => path.normalize();
  const folders = new Set(wanted.map((pattern) => baseOf(pattern, disk)));
  return {
    bases: [...folders].filter((base) => ![...folders].some((other) => other !== base && isInside(other, base))),
    has(path: string): boolean {
      const candidate = comparable(path);
      return included.some((test) => test(candidate)) && !excluded.some((test) => test(candidate));
    },
    excludes: (path: string): boolean => excluded.some((test) => test(comparable(path))),
    written: { root, patterns },
  };
}

export function isNegated(pattern: string): boolean {
  return pattern.startsWith("!") && !pattern.startsWith("!(");
}

/** The root is never read as a glob, and neither is a leading name that exists as written, such as `[id]`. */
export function splitPattern(root: string, pattern: string, disk: Disk): SplitPattern {
  const hasEscapes = pattern.includes("/") && /\\[[\](){}]/.test(pattern);
  const slashed = hasEscapes ? pattern : pattern.replaceAll("\\", "/");
  const start = isAbsolute(slashed) ? (/^(?:[a-z]:\/|\/\/[^/]+\/|\/)/i.exec(slashed)?.[0] ?? "") : "";
  const segments = slashed.slice(start.length).split("/").filter(Boolean);
  let path = start ? resolvePath(root, start) : root;
  for (const [index, segment] of segments.entries()) {
    const literal = resolvePath(path, segment.replaceAll("\\", ""));
    if (isGlob(segment) && (segment.includes("*") || !disk.kindOf(literal))) {
      return { path: disk.spelling(path), glob: segments.slice(index).map(escapeRouteName).join("/") };
    }
    path = literal;
  }
  return { path: disk.spelling(path) };
}

/** Each choice in `{../a,./b}/**` may start in another folder. */
function splitLeadingBraces(pattern: string): string[] {
  const [, choices, rest = ""] = /^(?:\.\/)?\{([^{}]*,[^{}]*)\}(.*)$/.exec(pattern) ?? [];
  return choices?.includes("./") ? choices.split(",").map((choice) => choice + rest) : [pattern];
}

export function isGlob(segment: string): boolean {
  return !isRouteName(segment) && /[*?[{|]|[+@!]\(/.test(segment);
}

/** Routers name folders `[id]`, `[...rest]` and `[[lang]]`. */
function isRouteName(segment: string): boolean {
  return /^\[{1,2}(?:\.\.\.)?[\w=]+\]{1,2}$/.test(segment);
}

function escapeRouteName(segment: string): string {
  if (isRouteName(segment)) return segment.replace(/[[\]]/g, "\\$&");
  return segment.replace(/(?<![?*+@!\\])\(([^()|]*)\)/g, "\\($1\\)");
}

function baseOf({ path, glob }: SplitPattern, disk: Disk): string {
  if (glob !== undefined) return path;
  const kind = disk.kindOf(path);
  return kind === "file" || (!kind && /\.\w+$/.test(path)) ? parentPath(path) : path;
}

function compile({ path, glob }: SplitPattern, excludes: boolean, nocase: boolean): Test {
  const exact = nocase ? foldCase(path) : path.normalize();
  const prefix = childPath(exact, "");
  if (glob === undefined) return (candidate) => candidate === exact || candidate.startsWith(prefix);
  // A pattern that names folders stands for all in them, but `src/*` takes no more than it says.
  const namesFolders = excludes || !(isGlob(baseName(glob)) || /\.\w+$/.test(glob));
  const globs = namesFolders ? [glob, `${glob}/**/*`] : [glob];
  const expressions = globs.map((text) => picomatch.makeRe(text.normalize(), { dot: true, nocase, windows: false }));
  return (candidate) => {
    if (!candidate.startsWith(prefix)) return false;
    const rest = candidate.slice(prefix.length);
    return expressions.some((expression) => expression.test(rest));
  };
}
