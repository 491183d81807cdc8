// Runs an operation: assembles its document, checks its variables, sends it through the platform, and traces errors in
// the response to the source. It must never send an operation that has errors, show a secret, or repeat a mutation unasked.

export { chooseEndpoint, endpointsOf } from "./endpoints";
export { runOperation } from "./execute";
export { listOperations, pickOperation } from "./operations";
export { prepareOperation, unparsedProblems } from "./prepare";
export type * from "./types";
export { checkVariables } from "./variables";
