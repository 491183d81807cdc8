/** Zod 4 schemas, with the types and exports of the TypeScript target. The output imports no package but Zod. */
import { scriptTarget } from "../typescript/script-target";
import { printZodModule, printZodSchemaTypes } from "./module";
import { ZOD_RUNTIME } from "./runtime";

export const zodTarget = scriptTarget({
  id: "zod",
  label: "Zod 4",
  infix: "zod",
  runtime: { stem: "gqlens-zod", file: ZOD_RUNTIME },
  printModule: printZodModule,
  printSchemaTypes: printZodSchemaTypes,
});
