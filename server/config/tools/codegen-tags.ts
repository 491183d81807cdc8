import { entriesOf, listOf, stringsOf, tableOf } from "../values";

/** The tags that a Code Generator configuration names. graphql-config's `extensions` has the same `pluckConfig`. */
export function codegenTags(value: unknown): string[] {
  const top = tableOf(value);
  const levels = [top, ...entriesOf(top.generates).map(([, output]) => tableOf(output))];
  return levels.flatMap(({ presetConfig, config, pluckConfig = tableOf(config).pluckConfig }) => {
    const { globalGqlIdentifierName, modules } = tableOf(pluckConfig);
    const identifiers = listOf(modules).map((module) => tableOf(module).identifier);
    return stringsOf([
      tableOf(presetConfig).gqlTagName,
      tableOf(config).gqlTagName,
      globalGqlIdentifierName,
      identifiers,
    ]);
  });
}
