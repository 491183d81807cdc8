import type { Workspace } from "../../workspace/workspace";

/** Something that is gathered from many files. */
export interface Gathering<Value> {
  start(): Value;
  paths(workspace: Workspace): Iterable<string>;
  /** Takes in one file, for the first time or after an edit. */
  add(value: Value, workspace: Workspace, path: string, isEdit: boolean): void;
}

/** Gathers anew after any change, except that typing has only the file that is typed in read again. */
export function keptUp<Value>({ start, paths, add }: Gathering<Value>): (workspace: Workspace) => Value {
  const known = new WeakMap<Workspace, { revision: number; value: Value }>();
  return (workspace) => {
    const entry = known.get(workspace);
    if (entry?.revision === workspace.revision) return entry.value;
    const edited = entry && workspace.onlyEdited(entry.revision);
    const value = entry && edited ? entry.value : start();
    for (const path of edited ? [edited] : paths(workspace)) add(value, workspace, path, edited !== undefined);
    known.set(workspace, { revision: workspace.revision, value });
    return value;
  };
}
