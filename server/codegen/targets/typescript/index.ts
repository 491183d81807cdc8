/**
 * Types and decoders in TypeScript, or in JavaScript with JSDoc, and typed calls where `client` is on. The output must
 * never need a package. Other targets that write these languages build on `scriptTarget` and `ModuleParts`.
 */
import client from "../../runtime/client.ts?runtime";
import type { CodegenTarget } from "../target";
import { isIntegrationName } from "./integration/names";
import { printModule } from "./module";
import { DECODING_RUNTIME } from "./runtime";
import { printSchemaTypes } from "./schema-types";
import { type SharedFile, scriptTarget } from "./script-target";

const CLIENT: SharedFile = { stem: "gqlens-client", file: client };

const decoders = scriptTarget({
  id: "ts",
  label: "TypeScript or JavaScript",
  infix: "decoders",
  runtime: { stem: "gqlens-runtime", file: DECODING_RUNTIME },
  optional: [CLIENT],
  printModule(units, options, { layout }, use) {
    const hasCalls = layout.config.options.client && units.some((unit) => unit.kind === "operation");
    return printModule(units, options, hasCalls ? use(CLIENT) : undefined);
  },
  printSchemaTypes,
});

export const typescriptTarget: CodegenTarget = {
  ...decoders,
  isOutputName: (name) => decoders.isOutputName(name) || isIntegrationName(name),
};
