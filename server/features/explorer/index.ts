// The rows of the schema view, its search, and the choices in the builder's pickers. It only reads the schema, and must
// never build every type just to show the tree, since a large schema is parsed on demand.

export { choicesAt, rootFields } from "./choices";
export { routesTo } from "./routes";
export { searchSchema } from "./search";
export { childrenOf, entryDocumentation } from "./tree";
