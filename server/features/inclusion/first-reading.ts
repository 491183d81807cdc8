// Whether a fragment that is left out is a fault depends on every script. An editor must not wait while they are read.
import { scriptPaths } from "../../analysis/sources";
import type { Workspace } from "../../workspace/workspace";
import { drawnOnBy } from "./includers";
import { ownSignsOf } from "./script-signs";

/** More files than this would be felt between two keystrokes. */
const FEW = 100;

const unread = new WeakMap<Workspace, string[]>();

/** False while a front end that reads in its pauses has yet to call `readScript` for many files. */
export function areScriptsRead(workspace: Workspace): boolean {
  if (!workspace.readsInPauses) return true;
  if (!unread.has(workspace)) {
    const paths = scriptPaths(workspace);
    unread.set(workspace, paths.length > FEW ? paths : []);
  }
  return unread.get(workspace)?.length === 0;
}

/** Reads one script, if any is waited for. "last" says that diagnostics may now differ. */
export function readScript(workspace: Workspace): "none" | "more" | "last" {
  const paths = unread.get(workspace);
  const path = paths?.pop();
  if (path === undefined) return "none";
  ownSignsOf(workspace, path);
  drawnOnBy(workspace, path);
  return paths?.length ? "more" : "last";
}
