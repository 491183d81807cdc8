export { chooseEndpoint, endpointsOf } from "./endpoints";
export { runOperation } from "./execute";
export { listOperations, pickOperation } from "./operations";
export { prepareOperation, unparsedProblems } from "./prepare";
export type * from "./types";
export { checkVariables } from "./variables";
