export { applyGeneration } from "./apply";
export { workAfterSave } from "./on-save";
export { type GenerationRequest, planGeneration, planInSteps } from "./plan";
export { TARGETS } from "./targets/registry";
export type { GeneratedFile, GenerationPlan, GenerationProblem, GenerationResult } from "./types";
