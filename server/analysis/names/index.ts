// Says what each name in a document refers to, and where else it is written, for navigation and renaming.
// It must never require that the document parses, since people navigate while they type.

import { isExecutable } from "../../syntax/outline";
import type { SourceFile } from "../../workspace/model";
import { namesInExecutable } from "./executable";
import { type DocumentDefinition, definitionAt, definitionsOf, type Name, wordOf } from "./name";
import { namesInSdl } from "./sdl";

export * from "./name";

/** The name at a host offset, or just before it. */
export function nameAt(file: SourceFile, hostOffset: number): Name | undefined {
  const cursor = file.documentAt(hostOffset);
  const definition = cursor && definitionAt(cursor.document, cursor.offset);
  if (!cursor || !definition) return undefined;
  const { document, offset } = cursor;
  if (isExecutable(definition.heading))
    return namesInExecutable(definition, ({ start, end }) => start <= offset && offset <= end).at(-1);
  const inWord = document.text.charAt(offset) === "@" ? offset + 1 : offset;
  const names = definition.heading.keyword ? namesInSdl(definition) : [];
  return names.find(({ start, end }) => start <= inWord && inWord <= end);
}

/** Each place in a definition that has this name, whatever it resolves to. */
export function namesIn(definition: DocumentDefinition, { kind, id }: Pick<Name, "kind" | "id">): Name[] {
  const { document, heading } = definition;
  const word = wordOf(id);
  if (!heading.keyword || !document.text.slice(heading.start, heading.end).includes(word)) return [];
  const names = isExecutable(heading)
    ? namesInExecutable(definition, ({ text, role }) => role !== "alias" && text.includes(word))
    : namesInSdl(definition);
  return names.filter((name) => name.kind === kind && name.id === id);
}

export function namesInFiles(files: Iterable<SourceFile>, wanted: Pick<Name, "kind" | "id">): Name[] {
  const word = wordOf(wanted.id);
  return [...new Set(files)]
    .filter((file) => file.text.includes(word) || file.isDynamic)
    .flatMap((file) => file.documents)
    .filter(({ text }) => text.includes(word))
    .flatMap(definitionsOf)
    .flatMap((definition) => namesIn(definition, wanted));
}
