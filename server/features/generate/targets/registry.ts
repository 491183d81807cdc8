import { UserError } from "../../../base/errors";
import { languageOf } from "../../../hosts";
import { jsonSchema } from "./json-schema";
import { julia } from "./julia";
import type { Target } from "./target";
import { typescript } from "./typescript";
import { zod } from "./zod";

export const TARGETS: readonly Target[] = [typescript, zod, jsonSchema, julia];

/** The targets that `defaultTargetOf` can give. */
export const DEFAULT_TARGETS: readonly Target[] = [typescript, julia];

export function defaultTargetOf(source: string): Target {
  return languageOf(source)?.id === "julia" ? julia : typescript;
}

export function targetNamed(id: string): Target {
  const target = TARGETS.find((candidate) => candidate.id === id);
  if (target) return target;
  throw new UserError(`There is no target "${id}". Choose one of: ${TARGETS.map((known) => known.id).join(", ")}.`);
}
