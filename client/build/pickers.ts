import { type QuickPickItem, window } from "vscode";
import type { BuildChoices, BuildRoute, SchemaEntry } from "../../server/protocol/build";
import { withoutIcons } from "../plain-text";

// Each picker returns undefined if the user cancels.

export const SEARCHABLE = { matchOnDescription: true, matchOnDetail: true };

export async function pickRootField(entries: SchemaEntry[]): Promise<string | undefined> {
  if (entries.length === 0) throw new Error("The schema has no query, mutation or subscription field.");
  const items = entries.map((entry) => itemOf({ ...entry, label: entry.id }, entry.isDeprecated ? "deprecated" : ""));
  const options = { ...SEARCHABLE, title: "Build Operation", placeHolder: "Which root field?" };
  return (await window.showQuickPick(items, options))?.label;
}

export async function pickRoute(routes: BuildRoute[], target: string): Promise<BuildRoute | undefined> {
  const items = routes.map((route) => ({ label: route.field, description: route.path.join("."), route }));
  const options = { ...SEARCHABLE, title: `Build ${target}`, placeHolder: "Through which root field?" };
  return (await window.showQuickPick(items, options))?.route;
}

/** The optional arguments to pass. */
export async function pickArguments(field: string, entries: BuildChoices["arguments"]): Promise<string[] | undefined> {
  const items = entries
    .filter(({ isNeeded }) => !isNeeded)
    .map((each) => ({ ...itemOf(each, each.isDeprecated ? "deprecated" : ""), picked: each.identifies }));
  if (items.length === 0) return [];
  const needed = entries.filter(({ isNeeded }) => isNeeded).map(({ label }) => label);
  const placeHolder = `Which optional arguments?${needed.length > 0 ? ` Always passed: ${needed.join(", ")}` : ""}`;
  const picked = await window.showQuickPick(items, {
    ...SEARCHABLE,
    title: `Build ${field}`,
    placeHolder,
    canPickMany: true,
  });
  return picked?.map(({ label }) => label);
}

export async function askForName(
  field: string,
  suggested: string,
  isTaken: (name: string) => Promise<boolean>,
): Promise<string | undefined> {
  const name = await window.showInputBox({
    title: `Build ${field}`,
    prompt: "A name for the operation",
    value: suggested,
    validateInput: async (text) => {
      const name = text.trim() || suggested;
      if (!/^[A-Za-z_]\w*$/.test(name)) return 'Use letters, digits and "_", with no digit at the start.';
      return (await isTaken(name)) ? `The project has a ${name} already. Choose another name.` : undefined;
    },
  });
  return name === undefined ? undefined : name.trim() || suggested;
}

export function itemOf({ label, detail, summary, kind }: SchemaEntry, remark = ""): QuickPickItem {
  const description = [kind === "branch" ? "possible type" : detail, remark].filter(Boolean).join(" · ");
  return { label, description, detail: summary ? withoutIcons(summary) : undefined };
}
