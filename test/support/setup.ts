import { createRequire } from "node:module";

// Outside production, every `isObjectType` and the like that fails looks for a second copy of graphql. What ships does not.
const { NODE_ENV } = process.env;
process.env.NODE_ENV = "production";
createRequire(import.meta.url)("graphql/jsutils/instanceOf");
process.env.NODE_ENV = NODE_ENV;
