import { posix } from "node:path";
import { ViewColumn, window } from "vscode";
import type { Services } from "./command";

export async function explainFileCommand({ server, documents }: Services): Promise<void> {
  const file = window.activeTextEditor?.document.uri;
  if (!file) throw new Error("Open the file that you want explained.");
  const uri = file.toString();
  const load = (): Promise<string> => server.request("gqlens/explain", { uri });
  await documents.show(`About ${posix.basename(file.path)}.txt`, uri, load, ViewColumn.Beside);
}
