import { complete } from "../../../server/features/completion";
import { fixture, ts } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

/** Completes at the `|` in a file's text. */
export async function inFile(name, marked, files = {}) {
  const { cursor } = await fixture({
    "schema.graphql": RICH_SCHEMA,
    ...files,
    [name]: marked.replace("|", () => "$0"),
  });
  const found = complete(cursor.file, cursor.offset);
  const items = found?.items ?? [];
  return {
    ...found,
    items,
    labels: items.map(({ label }) => label),
    /** The file once the item is accepted, with `|` at each tab stop. */
    accept(label) {
      const item = items.find((each) => each.label === label);
      if (!item) throw new Error(`"${label}" is not among: ${items.map((each) => each.label)}`);
      const { text } = cursor.file;
      const own = { start: found.start, end: found.end, text: item.snippet?.replace(/\$\d+/g, "|") ?? item.text };
      return [own, ...(item.edits?.() ?? [])]
        .sort((one, other) => other.start - one.start)
        .reduce((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text);
    },
  };
}

/** The same in the body of a template. */
export const inTemplate = (body, files) => inFile("a.ts", ts(body), files);
