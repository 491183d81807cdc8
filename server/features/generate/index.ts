/**
 * Generating files for a workspace: `planGeneration` works out what to write and remove, and `applyGeneration` does it.
 * The text comes from `codegen`. A file that gqlens did not write is never replaced or removed.
 */

export { TARGETS } from "../../codegen/targets";
export type { GeneratedFile } from "../../codegen/targets/target";
export { applyGeneration } from "./apply";
export { type GenerationRequest, planGeneration, planInSteps } from "./plan";
export type { GenerationPlan, GenerationProblem, GenerationResult } from "./types";
