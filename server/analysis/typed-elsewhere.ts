import type { GqlDocument } from "../workspace/model";

/** The tool that already gives this document its types, such as gql.tada; undefined where none does. */
export function typedElsewhere(document: GqlDocument): string | undefined {
  return document.file.importedDialects.find((name) => name === "gql.tada");
}
