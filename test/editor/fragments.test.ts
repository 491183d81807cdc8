import { afterAll, beforeAll, expect, test } from "vitest";
import { SCHEMA } from "../support/schema";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const TAG = 'import { gql } from "@apollo/client";\n';
const FILES = {
  "schema.graphql": SCHEMA,
  "card.ts": `${TAG}\nexport const CARD = gql\`\n  fragment Card on Book {\n    title\n  }\n\`;\n`,
  "page.ts": `${TAG}\nexport const PAGE = gql\`\n  query Page {\n    books {\n      id\n    }\n  }\n\`;\n`,
};

let workspace: Workspace;
let editor: Editor;

beforeAll(async () => {
  workspace = new Workspace({ files: FILES });
  editor = await launchEditor(workspace, { settings: { "editor.tabSize": 2, "gqlens.codeLens": false } });
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  workspace?.remove();
});

test("a spread that is completed brings its interpolation and import", async () => {
  await editor.open("page.ts");
  await eventually(() => editor.status()).toBe("gqlens: ready");
  await editor.goTo(6);
  await editor.press("Enter");
  await editor.type("...Ca");
  await eventually(async () => (await editor.suggestions())[0]).toBe("Card");
  await editor.press("Enter");
  await eventually(() => editor.text()).toBe(
    FILES["page.ts"]
      .replace(TAG, `${TAG}import { CARD } from "./card";\n`)
      .replace("id\n    }\n  }\n", () => "id\n      ...Card\n    }\n  }\n  ${CARD}\n"),
  );
  expect(await editor.underlined("warning")).toEqual([]);
});
