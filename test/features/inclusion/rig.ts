import { actionsAt } from "../../../server/features/actions";
import { complete } from "../../../server/features/completion";
import { applyEdits } from "../../support/edits";
import { fixture } from "../../support/fixture";

export const manifest = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });

export const FRAGMENT = "fragment Card on Book { title }";
export const CARD = `export const CARD = gql\`${FRAGMENT}\`;\n`;
export const PAGE = "const PAGE = gql`query Page { books { ...Card } }`;\n";

/** An Apollo app with `CARD` in card.ts, unless `files` says otherwise. */
export async function app(files) {
  const made = await fixture({ "package.json": manifest("@apollo/client"), "card.ts": CARD, ...files });
  const warnings = (name) => made.diagnostics(name).filter(({ code }) => code === "fragment-not-included");
  return {
    ...made,
    warnings,
    /** The file after the preferred fix of its first warning; undefined where there is none. */
    fixed(name) {
      const fix = actionsAt(made.workspace, made.file(name), warnings(name)[0]).find((each) => each.isPreferred);
      return fix && applyEdits(made.file(name).text, fix.edits);
    },
    /** The file after `...Card` is accepted from the list. */
    completed(name) {
      const file = made.file(name);
      const list = complete(file, file.text.indexOf("...Card") + 5);
      const item = list.items.find(({ label }) => label === "Card");
      return applyEdits(file.text, [{ start: list.start, end: list.end, text: item.text }, ...(item.edits?.() ?? [])]);
    },
  };
}
