import { UserError } from "../../../project/errors";
import { jsonSchema } from "./json-schema";
import type { Target } from "./target";
import { typescript } from "./typescript";
import { zod } from "./zod";

export const TARGETS: readonly Target[] = [typescript, zod, jsonSchema];

export function targetNamed(id: string = typescript.id): Target {
  const target = TARGETS.find((candidate) => candidate.id === id);
  if (target) return target;
  throw new UserError(`There is no target "${id}". Choose one of: ${TARGETS.map((known) => known.id).join(", ")}.`);
}
