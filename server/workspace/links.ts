// Which documents take in which others, by interpolating or listing them.
import { firstIndex } from "../base/binary-search";
import type { GqlDocument } from "./model";

/** The documents that one interpolates or lists itself. */
export function documentsTakenBy({ links, file }: GqlDocument): GqlDocument[] {
  return links.flatMap(({ path, start }) => {
    const documents = (path === file.path ? file : file.host.file(path))?.documents ?? [];
    const document = documents[firstIndex(documents, ({ template }) => template.start >= start)];
    return document?.template.start === start ? document : [];
  });
}

/** The documents, and all that they interpolate or list, at any remove; nearest first. */
export function linkedDocuments(roots: GqlDocument | Iterable<GqlDocument>): GqlDocument[] {
  const found = new Set(Symbol.iterator in roots ? roots : [roots]);
  for (const document of found) for (const taken of documentsTakenBy(document)) found.add(taken);
  return [...found];
}
