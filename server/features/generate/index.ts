export { applyGeneration } from "./apply";
export { type GenerationRequest, planGeneration } from "./plan";
export { TARGETS } from "./targets/registry";
export type { GeneratedFile, GenerationPlan, GenerationProblem, GenerationResult } from "./types";
