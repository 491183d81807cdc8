import type { Template } from "../hosts/types";
import { STAND_IN } from "../syntax/holes";
import { isExecutable, outline, type TextOutline } from "../syntax/outline";

/** What the project's index needs to know of a file. */
export interface Summary {
  operations: string[];
  fragments: string[];
  spreads: string[];
  /** Names given to lists with `@list` or `@paginate`. */
  lists: string[];
  hasExecutable: boolean;
}

const LIST_NAME = /@(?:list|paginate)\s*\([^()]*?\bname\s*:\s*"(\w+)"/g;

export function summarize(texts: readonly string[], outlineOf: (text: string) => TextOutline = outline): Summary {
  const outlines = texts.map((text) => outlineOf(text));
  const headings = outlines.flatMap((each) => each.headings);
  return {
    operations: headings
      .filter((each) => isExecutable(each) && each.keyword !== "fragment" && each.name)
      .map(({ name }) => name),
    fragments: headings.filter((heading) => heading.keyword === "fragment").map((heading) => heading.name),
    spreads: outlines.flatMap((each) => each.spreads),
    lists: texts.flatMap((text) =>
      text.includes("@") ? Array.from(text.matchAll(LIST_NAME), (match) => match[1] ?? "") : [],
    ),
    hasExecutable: headings.some(isExecutable),
  };
}

/**
 * A template's text with no import followed, which is all that indexing needs of most.
 * Undefined where an interpolation lies inside a definition, and so may hold a name.
 */
export function textWithoutImports(template: Template, host: string): string | undefined {
  let text = "";
  let interpolates = false;
  for (const part of template.parts) {
    if (part.kind === "interpolation") interpolates = true;
    else text += part.kind === "escape" ? part.value : host.slice(part.start, part.end);
    if (part.kind === "interpolation") text += STAND_IN;
  }
  if (!interpolates) return text;
  const bare = text.replace(AROUND_DEFINITIONS, "");
  return bare.includes(STAND_IN) || LACKS_KEYWORD.test(bare) ? undefined : bare;
}

/** What is left of `${kind} Name { … }`. */
const LACKS_KEYWORD = /^\s*(?:\(|(?!(?:query|mutation|subscription|schema)\b)\w+\s*[({@])/;
const AROUND_DEFINITIONS = new RegExp(`^(?:\\s*${STAND_IN}(?=\\s))+|(?<=\\})(?:\\s*${STAND_IN})+\\s*$`, "g");
