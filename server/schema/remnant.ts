import type { LazyDefinition } from "./definitions";
import type { SchemaFiles } from "./files";
import type { LazySchema } from "./lazy-schema";

/** Whether a source is missing and the rest only extends it. Checking against that would make every real field an error. */
export function isRemnant(schema: LazySchema, { missing, additions, texts }: SchemaFiles): boolean {
  if (missing.every(({ isAddition }) => isAddition)) return false;
  const defines = ({ heading, text }: LazyDefinition): boolean => !heading.isExtension && !additions.has(text);
  const roots = schema.definitionsOf(schema.getQueryType()?.name ?? "").filter(defines);
  const lacksBase = ({ heading }: LazyDefinition): boolean =>
    heading.isExtension && schema.definitionsOf(heading.name)[0]?.heading.isExtension === true;
  // A client's own `type Query` shows what it is by the extensions beside it.
  return roots.every(({ text }) => texts.includes(text) && text.definitions.some(lacksBase));
}
