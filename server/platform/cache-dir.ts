import { devNull, homedir } from "node:os";
import { isAbsolute, normalizePath, resolvePath } from "../base/paths";
import type { Platform } from "../base/platform";
import { codeOf } from "./system-error";

/** The user's cache folder for gqlens. It may not exist yet. */
export function findCacheDir(env: Platform["env"], os: string = process.platform, home: string = homeFolder()): string {
  if (env.GQLENS_CACHE_DIR) return resolvePath(normalizePath(process.cwd()), env.GQLENS_CACHE_DIR);
  const under = (base: string | undefined, usual: string, name: string): string =>
    resolvePath(base && isAbsolute(base) ? normalizePath(base) : resolvePath(normalizePath(home), usual), name);
  if (os === "win32") return under(env.LOCALAPPDATA, "AppData/Local", "gqlens/Cache");
  if (os === "darwin") return under(undefined, "Library/Caches", "gqlens");
  return under(env.XDG_CACHE_HOME, ".cache", "gqlens");
}

/**
 * A container's user may have no home. Nothing can be made under the null device, so the caches then report that they
 * cannot be written. A shared temporary folder would let another user plant compiled code.
 */
function homeFolder(): string {
  try {
    return homedir() || devNull;
  } catch (error) {
    if (codeOf(error) === "ERR_SYSTEM_ERROR") return devNull;
    throw error;
  }
}
