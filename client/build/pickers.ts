import { type QuickPickItem, window } from "vscode";
import type { BuildChoices, BuildRoute, SchemaEntry } from "../../server/protocol/build";
import { withoutIcons } from "../plain-text";

// Each picker returns undefined if the user cancels.

const SEARCHABLE = { matchOnDescription: true, matchOnDetail: true };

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
  const items = entries.flatMap((each) => (each.isNeeded ? [] : itemOf(each, each.isDeprecated ? "deprecated" : "")));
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

/** Names as `--fields` takes them. Empty where the default selection is kept. */
export async function pickFields(path: string, entries: BuildChoices["fields"]): Promise<string[] | undefined> {
  if (entries.length === 0) return [];
  const items = entries.map((entry) => ({ ...itemOf(entry, entry.omission), picked: !entry.omission }));
  const options = { ...SEARCHABLE, title: `Build ${path}`, placeHolder: "Which fields?" };
  const picked = await window.showQuickPick(items, { ...options, canPickMany: true });
  if (!picked) return undefined;
  // With very many possible types, none starts ticked. That differs from the default selection, which takes a few.
  const showsDefault = !entries.some(({ kind, omission }) => kind === "branch" && omission);
  if (showsDefault && items.every((item) => item.picked === picked.includes(item))) return [];
  return picked.length > 0 ? items.filter((item) => picked.includes(item)).map(({ label }) => label) : ["__typename"];
}

/** Empty for no alias. */
export async function askForAlias(field: string): Promise<string | undefined> {
  const alias = await window.showInputBox({
    title: `Build ${field}`,
    prompt: "An alias for the field, or nothing",
    validateInput: (text) =>
      /^(?:(?!__)[A-Za-z_]\w*)?$/.test(text.trim())
        ? undefined
        : 'Use letters, digits and "_", with no digit or "__" at the start.',
  });
  return alias?.trim();
}

function itemOf({ label, detail, summary, kind }: SchemaEntry, remark = ""): QuickPickItem {
  const description = [kind === "branch" ? "possible type" : detail, remark].filter(Boolean).join(" · ");
  return { label, description, detail: summary ? withoutIcons(summary) : undefined };
}
