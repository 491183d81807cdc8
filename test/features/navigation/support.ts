import { relativePath } from "../../../server/base/paths";
import { SchemaCopyFolder } from "../../../server/platform/schema-copies";
import { fixture } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

export const RELAY = { "package.json": '{ "dependencies": { "react-relay": "1" } }' };

/** A fixture on the rich schema. `ask` calls a feature at the cursor. */
export async function navigate(files, options) {
  const project = await fixture({ "schema.graphql": RICH_SCHEMA, ...files }, options);
  const { workspace, cursor, root } = project;
  const surroundings = { workspace, copies: new SchemaCopyFolder(project.path(".git/cache")) };
  /** As "file: word before [text]", with the words around it, so that a wrong place shows. */
  const show = ({ path, start, end }) => {
    const text = workspace.textOf(path);
    const before = /\S*[ ]?$/
      .exec(text.slice(Math.max(0, start - 40), start).replace(/^[\s\S]*[`\n]/, ""))[0]
      .trimStart();
    return `${relativePath(root, path)}: ${before}[${text.slice(start, end)}]`;
  };
  const ask = (feature) => feature(surroundings, cursor.file, cursor.offset);
  return { ...project, surroundings, show, ask, places: (feature) => ask(feature).map(show) };
}
