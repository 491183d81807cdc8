import { syncBuiltinESMExports } from "node:module";
import { onTestFinished, vi } from "vitest";

/**
 * Spies on a function of one of Node's modules, for all importers, until the test ends. Test files share their modules,
 * so `vi.mock` would come too late for those that are loaded, and outlast its file in the others.
 */
export function spyOnBuiltin(builtin, name) {
  const spy = vi.spyOn(builtin, name);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return spy;
}
