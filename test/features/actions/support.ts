import { expect } from "vitest";
import { actionsAt } from "../../../server/features/actions";
import { applyEdits } from "../../support/edits";
import { fixture } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

/** The actions at the cursor. A string is the text of a.graphql. */
export async function offered(files, options = {}) {
  const named = typeof files === "string" ? { "a.graphql": files } : files;
  const { workspace, cursor, ...rest } = await fixture({ "schema.graphql": RICH_SCHEMA, ...named });
  const actions = actionsAt(workspace, cursor.file, { start: cursor.offset, end: cursor.end }, options);
  return { ...rest, workspace, cursor, actions, titles: actions.map(({ title }) => title) };
}

/** The text after the first action whose title starts so. The workspace must then have no problems but `remaining`. */
export async function applied(files, title, remaining = []) {
  const { actions, titles, cursor, workspace, allProblems } = await offered(files);
  const action = actions.find((each) => each.title.startsWith(title));
  expect(action, `"${title}" among ${JSON.stringify(titles)}`).toBeDefined();
  const text = applyEdits(cursor.file.text, action.edits);
  workspace.setText(cursor.file.path, text);
  expect(Object.values(allProblems()).flat(), text).toEqual(remaining);
  return text;
}
