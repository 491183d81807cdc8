/**
 * The one list of targets. A target, in the folder of its name, prints shapes in one language or format and says what
 * its files are called. It never decides whether a value is valid, which `shape/` has done, and never writes to disk.
 */
import { UserError } from "../../base/errors";
import { languageOf } from "../../hosts";
import { jsonSchemaTarget } from "./json-schema";
import { juliaTarget } from "./julia";
import type { CodegenTarget } from "./target";
import { typescriptTarget } from "./typescript";
import { zodTarget } from "./zod";

export const TARGETS: readonly CodegenTarget[] = [typescriptTarget, zodTarget, jsonSchemaTarget, juliaTarget];

/** For schema types, and for a source whose language no target claims. */
export const FALLBACK_TARGET = typescriptTarget;

/** The targets that `defaultTargetOf` can give. */
export const DEFAULT_TARGETS = TARGETS.filter((target) => target === FALLBACK_TARGET || target.defaultFor);

export function defaultTargetOf(source: string): CodegenTarget {
  const host = languageOf(source)?.id;
  return TARGETS.find(({ defaultFor }) => defaultFor?.some((id) => id === host)) ?? FALLBACK_TARGET;
}

export function targetNamed(id: string): CodegenTarget {
  const target = TARGETS.find((candidate) => candidate.id === id);
  if (target) return target;
  throw new UserError(`There is no target "${id}". Choose one of: ${TARGETS.map((known) => known.id).join(", ")}.`);
}
