import { commands, Uri } from "vscode";
import type { Location, Position } from "vscode-languageclient/node";
import type { Services } from "../commands/command";

/** What a fragment's count of uses runs. The server gives it the fragment's file and position, and the uses. */
export async function showUses({ server }: Services, uri: unknown, position: unknown, uses: unknown): Promise<void> {
  const { asPosition, asLocation } = (await server.connected()).protocol2CodeConverter;
  const places = (uses as Location[]).map((use) => asLocation(use));
  const file = Uri.parse(String(uri));
  await commands.executeCommand("editor.action.showReferences", file, asPosition(position as Position), places);
}
