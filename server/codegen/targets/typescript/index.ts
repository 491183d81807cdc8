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
import { type ClientImport, ProjectPrinter } from "./sharing";
import { SCHEMA_FILE_STEM } from "./sharing/schema-file";

const CLIENT: SharedFile = { stem: "gqlens-client", file: client };

const clientImport: ClientImport = (units, { layout }, use) =>
  layout.config.options.client && units.some((unit) => unit.kind === "operation") ? use(CLIENT) : undefined;

const decoders = scriptTarget({
  id: "ts",
  label: "TypeScript or JavaScript",
  infix: "decoders",
  runtime: { stem: "gqlens-runtime", file: DECODING_RUNTIME },
  optional: [CLIENT],
  otherStems: SCHEMA_FILE_STEM,
  printModule: (units, options, source, use) => printModule(units, options, clientImport(units, source, use)),
  printSchemaTypes,
});

export const typescriptTarget: CodegenTarget = {
  ...decoders,
  sharing: (schema) => new ProjectPrinter(decoders, schema, clientImport),
  isOutputName: (name) => decoders.isOutputName(name) || isIntegrationName(name),
};
