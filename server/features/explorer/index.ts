export { choicesAt, rootFields } from "./choices";
export { routesTo } from "./routes";
export { searchSchema } from "./search";
export { childrenOf, documentationOf } from "./tree";
