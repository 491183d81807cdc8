import { setTimeout as delay } from "node:timers/promises";
import type { TextDocumentPositionParams } from "vscode-languageserver";
import type { SourceFile } from "../../workspace/model";
import type { Session } from "../session";

/** What to wait for. "spreads" waits for the index too, but not when the name at the cursor comes from the schema. */
type Need = "schema" | "index" | "spreads";

/** How long a request waits for a schema or the index, before it answers without. */
export const MAX_WAIT_MS = 1500;

/** A handler for a request about a position. Outside GraphQL it answers null, and neither waits nor loads its feature. */
export function atCursor<Params extends TextDocumentPositionParams, Feature, Result>(
  session: Session,
  needs: readonly Need[],
  load: () => Promise<Feature>,
  answer: (feature: Feature, file: SourceFile, offset: number, params: Params) => Result,
): (params: Params) => Promise<Result | null> {
  return session.guard(async (params: Params) => {
    const asked = session.cursorAt(params);
    if (!asked?.file.documentAt(asked.offset)) return null;
    const feature = await load();
    if (needs.includes("schema")) await schemaOf(session, asked.file);
    if (needs.includes("index")) await session.indexed();
    else if (needs.includes("spreads") && !session.workspace.isIndexed) {
      const name = (await import("../../analysis/names")).nameAt(asked.file, asked.offset);
      if (name && name.kind !== "schema") await session.indexed();
    }
    const file = session.fileOf(params.textDocument.uri);
    // The file may have been edited during the wait.
    return file?.text === asked.file.text ? answer(feature, file, asked.offset, params) : null;
  });
}

/** Takes in edits to schema files, and gives a first introspection a moment to arrive. */
export async function schemaOf({ workspace }: Session, file: SourceFile): Promise<void> {
  workspace.reloadSchemas();
  const store = file.project?.store;
  if (store && !store.schema && store.status.state === "loading")
    await Promise.race([store.fetched(), delay(MAX_WAIT_MS, undefined, { ref: false })]);
}
