import type { RuntimeFile } from "../../runtime";
import type * as Helpers from "../../runtime/zod";
import helpers from "../../runtime/zod.ts?runtime";
import { DECODING_RUNTIME, declarationsFor, exportedValues } from "../typescript/runtime";

export const ZOD_HELPERS = exportedValues(helpers);
export type ZodHelper = keyof typeof Helpers;

/** Taken from the TypeScript target, so that the two cannot differ over scalars, errors and variables. */
const BORROWED = [
  ...["DecodeError", "decodeWith", "decodeResponseWith", "GraphQLResponse", "JsonValue", "UnknownTypename"],
  ...["readAnyFloat", "readDate", "readDay", "readBigInt", "readCustom"],
  ...["encodeFields", "encodeList", "encodeAnyFloat", "encodeDate", "encodeDay", "encodeBigInt"],
];

/** The helpers that a project's Zod schemas share. It imports only Zod. */
export const ZOD_RUNTIME: RuntimeFile = {
  intro: helpers.intro,
  imports: helpers.imports.filter(({ from }) => from === "zod"),
  declarations: declarationsFor(
    [...DECODING_RUNTIME.declarations, ...helpers.declarations],
    [...BORROWED, ...ZOD_HELPERS],
  ),
};
