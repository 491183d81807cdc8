import { window, workspace } from "vscode";
import type { Services } from "./command";
import { pickProject, pickTarget, selectorOf } from "./pick";

export async function generateTypeFromSchema({ server }: Services): Promise<void> {
  const project = await pickProject(server);
  if (!project) return;
  const selector = selectorOf(project);
  const { types, targets } = await server.request("gqlens/schemaTypes", selector);
  const items = types.map(({ name, keyword }) => ({ label: name, description: keyword }));
  const type = await window.showQuickPick(items, { placeHolder: "Which type?", matchOnDescription: true });
  const target = type && (await pickTarget(targets));
  if (!type || !target) return;
  const { text, languageId } = await server.request("gqlens/generateTypes", {
    ...selector,
    names: [type.label],
    target,
  });
  await window.showTextDocument(await workspace.openTextDocument({ language: languageId, content: text }));
}
