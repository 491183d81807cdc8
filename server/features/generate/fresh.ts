/** The part of keeping output fresh that needs the code generators. Load it only once `findOutputs` has found some. */

export { applyGeneration } from "./apply";
export { workAfterSave } from "./on-save";
export { OwedOutput } from "./owed";
export { stalenessOf } from "./staleness";
export { Surroundings } from "./surroundings";
export { type Batch, batchesOf, type Survey, survey } from "./survey";
