import { commands, window, workspace } from "vscode";
import { placeOfProjectFixes, showFixesAt } from "./add-to-project";
import type { Services } from "./command";

/** The menu behind the status bar item. */
export async function showActions({ server }: Services): Promise<void> {
  const up = server.isRunning;
  const hasEndpoint = server.projects.some(({ endpoints }) => endpoints.length > 0);
  const hasCandidates = server.projects.some(({ candidateUris }) => candidateUris.length > 0);
  const place = await placeOfProjectFixes(server);
  const actions = [
    { label: "$(add) Add This File to a Project", place, when: place },
    { label: "$(question) Choose Schema", command: "gqlens.chooseSchema", when: hasCandidates },
    { label: "$(output) Show Log", command: "gqlens.showLog", when: true },
    { label: "$(shield) Manage Workspace Trust", command: "workbench.trust.manage", when: !workspace.isTrusted },
    { label: "$(refresh) Refresh Schema", command: "gqlens.refreshSchema", when: up },
    { label: "$(book) Show Schema", command: "gqlens.showSchema", when: up },
    { label: "$(info) Explain This File", command: "gqlens.explainFile", when: up && window.activeTextEditor },
    { label: "$(globe) Set Endpoint", command: "gqlens.setEndpoint", when: up },
    { label: "$(key) Set Token", command: "gqlens.setToken", when: hasEndpoint },
    { label: "$(debug-restart) Restart Server", command: "gqlens.restartServer", when: true },
  ].filter(({ when }) => when);
  const action = await window.showQuickPick(actions, { title: "gqlens" });
  if (action?.place) await showFixesAt(action.place);
  else if (action?.command) await commands.executeCommand(action.command);
}
