/** Where a run's editors go: all in one column beside the source, the variables above the results. */
import { commands, type Range, type TabGroup, TabInputText, Uri, ViewColumn, window } from "vscode";
import { operationOf, RESULT_SCHEME, tabOf, VARIABLES_SCHEME } from "./operation-uri";

/** Takes the focus. */
export async function showVariables(uri: Uri, selection?: Range): Promise<void> {
  const viewColumn = await columnFor(uri, RESULT_SCHEME, "workbench.action.newGroupAbove");
  await window.showTextDocument(uri, { viewColumn, selection, preview: false });
}

/** Leaves the focus where it is. */
export async function showResult(uri: Uri): Promise<void> {
  const before = window.activeTextEditor;
  const viewColumn = await columnFor(uri, VARIABLES_SCHEME, "workbench.action.newGroupBelow");
  await window.showTextDocument(uri, { viewColumn, preserveFocus: true, preview: false });
  if (viewColumn === ViewColumn.Active && before) await window.showTextDocument(before.document, before.viewColumn);
}

/** `ViewColumn.Active` means that the group of the other kind of editor was split, and the new half has the focus. */
async function columnFor(uri: Uri, otherScheme: string, split: string): Promise<ViewColumn> {
  const source = Uri.parse(operationOf(uri)?.uri ?? "").toString();
  const { all, activeTabGroup } = window.tabGroups;
  const showsSource = (group: TabGroup): boolean => shownIn(group)?.toString() === source;
  const sourceGroup = [activeTabGroup, ...all].find(showsSource);
  const free = all.filter((group) => group !== sourceGroup);
  const holds = ({ tabs }: TabGroup): boolean =>
    tabs.some(({ input }) => input instanceof TabInputText && input.uri.scheme === uri.scheme);
  const used = free.find((group) => group === tabOf(uri)?.group) ?? free.find(holds);
  if (used) return used.viewColumn;
  const partner = free.find((group) => shownIn(group)?.scheme === otherScheme);
  const shown = partner && shownIn(partner);
  if (!shown) return free.find(({ isActive }) => !isActive)?.viewColumn ?? ViewColumn.Beside;
  await window.showTextDocument(shown, { viewColumn: partner.viewColumn, preview: false });
  await commands.executeCommand(split);
  return ViewColumn.Active;
}

function shownIn({ activeTab }: TabGroup): Uri | undefined {
  return activeTab?.input instanceof TabInputText ? activeTab.input.uri : undefined;
}
