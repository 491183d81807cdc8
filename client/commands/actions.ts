import { commands, type Position, window, workspace } from "vscode";
import { activeDocument } from "../selector";
import { placeOfProjectFixes, showFixesAt } from "./add-to-project";
import type { Services } from "./command";

interface Action {
  label: string;
  command?: string;
  place?: Position;
  when: unknown;
}

/** The menu behind the status bar item. What the project lacks comes first. */
export async function showActions({ server }: Services): Promise<void> {
  const up = server.isRunning;
  const hasEndpoint = server.projects.some(({ endpoints }) => endpoints.length > 0);
  const hasCandidates = server.projects.some(({ candidateUris }) => candidateUris.length > 0);
  const place = await placeOfProjectFixes(server);
  const uri = activeDocument()?.uri.toString();
  const active = up && uri ? await server.request("gqlens/projectOf", { uri }) : undefined;
  const needsSchema = (active ? [active] : server.projects).some(({ state }) => state === "none");
  const sources = [
    { label: "$(globe) Set Endpoint", command: "gqlens.setEndpoint", when: up },
    { label: "$(file) Choose Schema File", command: "gqlens.chooseSchemaFile", when: up },
  ];
  const actions: Action[] = [
    { label: "$(add) Add This File to a Project", place, when: place },
    { label: "$(question) Choose Schema", command: "gqlens.chooseSchema", when: hasCandidates },
    ...(needsSchema ? sources : []),
    { label: "$(output) Show Log", command: "gqlens.showLog", when: true },
    { label: "$(shield) Manage Workspace Trust", command: "workbench.trust.manage", when: !workspace.isTrusted },
    { label: "$(refresh) Refresh Schema", command: "gqlens.refreshSchema", when: up },
    { label: "$(book) Show Schema", command: "gqlens.showSchema", when: up && !needsSchema },
    { label: "$(info) Explain This File", command: "gqlens.explainFile", when: up && window.activeTextEditor },
    ...(needsSchema ? [] : sources),
    { label: "$(key) Set Token", command: "gqlens.setToken", when: hasEndpoint },
    { label: "$(debug-restart) Restart Server", command: "gqlens.restartServer", when: true },
  ].filter(({ when }) => when);
  const action = await window.showQuickPick(actions, { title: "gqlens" });
  if (action?.place) await showFixesAt(action.place);
  else if (action?.command) await commands.executeCommand(action.command);
}
