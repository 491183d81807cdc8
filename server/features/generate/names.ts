import { isExecutableDefinitionNode, Kind } from "graphql";
import { uniqueName } from "../../base/naming";
import { baseName } from "../../base/paths";
import type { ExecutableDefinition } from "../../codegen/document/resolve";
import { capitalize } from "../../codegen/unit";
import type { GqlDocument, SourceFile } from "../../workspace/model";

export interface NamedDefinition {
  document: GqlDocument;
  definition: ExecutableDefinition;
  /** What its generated names start with, such as `Page` in `PageData`. */
  name: string;
}

/** Nothing is generated for a string that only looks like GraphQL. */
export function certainDocuments(file: SourceFile): GqlDocument[] {
  return file.documents.filter(({ template }) => !template.isGuessed);
}

/**
 * A file's operations and fragments, in order. An anonymous operation is named after its variable, or else its file.
 * Where that name is taken, its first field is added, and then a number.
 */
export function namedDefinitions(file: SourceFile): NamedDefinition[] {
  const all = certainDocuments(file).flatMap((document) =>
    document.ast.definitions.filter(isExecutableDefinitionNode).map((definition) => ({ document, definition })),
  );
  const operations = all.filter(({ definition }) => definition.kind === Kind.OPERATION_DEFINITION);
  const taken = new Set(operations.map(({ definition }) => capitalize(definition.name?.value ?? "")));
  return all.map(({ document, definition }) => {
    if (definition.name) return { document, definition, name: capitalize(definition.name.value) };
    const base = identifierFrom(document.template.name ?? baseName(file.path).replace(/\.[^.]*$/, ""));
    const name = taken.has(base) ? uniqueName(base + firstFields(definition), (each) => taken.has(each)) : base;
    taken.add(name);
    return { document, definition, name };
  });
}

function identifierFrom(text: string): string {
  const words = text.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const name = words.map((word) => capitalize(word === word.toUpperCase() ? word.toLowerCase() : word)).join("");
  return /^\p{L}/u.test(name) ? name : `Operation${name}`;
}

/** The root field, and the one below it where that is the only one, as in `users { create { … } }`. */
function firstFields({ selectionSet }: ExecutableDefinition): string {
  const [root] = selectionSet.selections;
  if (root?.kind !== Kind.FIELD) return "";
  const [inner, other] = root.selectionSet?.selections ?? [];
  const isNamespace = inner?.kind === Kind.FIELD && inner.selectionSet && !other;
  return [root, ...(isNamespace ? [inner] : [])].map(({ alias, name }) => capitalize((alias ?? name).value)).join("");
}
