import { type Heading, outline } from "../syntax/outline";
import { resolveFragment } from "../workspace/fragments";
import type { GqlDocument } from "../workspace/model";
import { headingsOf } from "./syntax-context";

export interface Spreader {
  document: GqlDocument;
  heading: Heading;
}

/** The operations and fragments that spread a document's fragment, directly or through others, whether or not they parse. */
export function spreadersOf(home: GqlDocument, fragment: string): Spreader[] {
  const { project } = home.file;
  const found: Spreader[] = [];
  const owners = new Map(fragment ? [[fragment, home]] : []);
  for (const [name, owner] of owners) {
    const files = new Set([home.file, ...(project?.filesWith("spreads", name) ?? [])]);
    const hasNamesakes = project?.filesWith("fragments", name).some((file) => file !== owner.file);
    for (const document of [...files].flatMap((file) => file.documents)) {
      if (!document.text.includes(name) || (hasNamesakes && meansAnother(document, name, owner))) continue;
      for (const heading of headingsOf(document)) {
        const text = document.text.slice(heading.start, heading.end);
        if (!text.includes(name) || !outline(text).spreads.includes(name)) continue;
        found.push({ document, heading });
        if (heading.keyword === "fragment" && heading.name && !owners.has(heading.name))
          owners.set(heading.name, document);
      }
    }
  }
  return found;
}

function meansAnother(document: GqlDocument, name: string, owner: GqlDocument): boolean {
  const resolution = resolveFragment(document, name);
  return resolution.kind === "found" && resolution.fragment.document !== owner;
}
