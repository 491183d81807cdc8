import { type QuickPickItem, ThemeIcon, window } from "vscode";
import type { BuildChoices, PickedField } from "../../server/protocol/build";
import { itemOf, SEARCHABLE } from "./pickers";

/** What can be selected at a path below the place where picking began. */
type ChoicesAt = (path: string[]) => Promise<BuildChoices>;

const OPEN = { iconPath: new ThemeIcon("arrow-right"), tooltip: "Pick Its Fields" };

/**
 * Lets the user pick fields, and the fields of those: by a row's button, and unasked for each object that they add.
 * Undefined if they cancel.
 */
export async function pickFields(
  title: string,
  choicesAt: ChoicesAt,
  path: string[] = [],
  before?: PickedField[],
): Promise<PickedField[] | undefined> {
  const { fields, selected } = await choicesAt(path);
  if (fields.length === 0) return [];
  const below = new Map((before ?? selected).map(({ name, children }) => [name, children]));
  let ticked = new Set(below.keys());
  const pickIn = async (name: string): Promise<boolean> => {
    const children = await pickFields(title, choicesAt, [...path, name], below.get(name));
    if (children) below.set(name, children);
    return children !== undefined;
  };

  for (let opened: string | undefined; ; ) {
    // With dozens of fields, the ticked ones would otherwise be out of sight.
    const rows = [true, false].flatMap((first) => fields.filter(({ label }) => ticked.has(label) === first));
    const items = rows.map((entry) => {
      const inside = below.get(entry.label)?.map(({ name }) => name) ?? [];
      const remark = inside.length > 0 ? `{ ${inside.join(" ")} }` : entry.omission;
      return { ...itemOf(entry, remark), buttons: entry.hasFields ? [OPEN] : [] };
    });
    const question = path.length > 0 ? `Which fields of ${path.at(-1)}?` : "Which fields?";
    const answer = await ask([title, ...path].join("."), question, items, ticked, opened);
    if (!answer) return undefined;
    ({ ticked, opened } = answer);
    if (opened !== undefined) {
      if (await pickIn(opened)) ticked.add(opened);
      continue;
    }
    const added = fields.filter(({ label, hasFields }) => hasFields && ticked.has(label) && !below.has(label));
    // Escape in a nested list comes back to this one.
    for (const { label } of added) if (opened === undefined && !(await pickIn(label))) opened = label;
    if (opened !== undefined) continue;
    const names = new Set([...below.keys(), ...fields.map(({ label }) => label)]);
    const picked = [...names].filter((name) => ticked.has(name));
    return (picked.length > 0 ? picked : ["__typename"]).map((name) => ({ name, children: below.get(name) ?? [] }));
  }
}

/** As `--fields` takes them. */
export function printFields(fields: readonly PickedField[]): string {
  return fields.map(({ name, children }) => (children.length > 0 ? `${name}{${printFields(children)}}` : name)).join();
}

interface Answer {
  ticked: Set<string>;
  /** The row whose button was pressed, if the list was not accepted. */
  opened?: string;
}

function ask(
  title: string,
  placeholder: string,
  items: QuickPickItem[],
  ticked: ReadonlySet<string>,
  active?: string,
): Promise<Answer | undefined> {
  const hint = items.some(({ buttons }) => buttons?.length) ? " Point at an object, and its arrow opens it." : "";
  const picker = Object.assign(window.createQuickPick(), SEARCHABLE, {
    title,
    placeholder: placeholder + hint,
    canSelectMany: true,
    items,
  });
  picker.selectedItems = items.filter(({ label }) => ticked.has(label));
  if (active !== undefined) picker.activeItems = items.filter(({ label }) => label === active);
  return new Promise<Answer | undefined>((resolve) => {
    const answer = (opened?: string): void =>
      resolve({ ticked: new Set(picker.selectedItems.map(({ label }) => label)), opened });
    picker.onDidAccept(() => answer());
    picker.onDidTriggerItemButton(({ item }) => answer(item.label));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}
