import { homedir } from "node:os";
import { isAbsolute, normalizePath, resolvePath } from "../base/paths";
import type { Platform } from "../base/platform";

/** The user's cache folder for gqlens. It may not exist yet. */
export function findCacheDir(env: Platform["env"], os: string = process.platform, home: string = homedir()): string {
  if (env.GQLENS_CACHE_DIR) return resolvePath(normalizePath(process.cwd()), env.GQLENS_CACHE_DIR);
  const under = (base: string | undefined, usual: string, name: string): string =>
    resolvePath(base && isAbsolute(base) ? normalizePath(base) : resolvePath(normalizePath(home), usual), name);
  if (os === "win32") return under(env.LOCALAPPDATA, "AppData/Local", "gqlens/Cache");
  if (os === "darwin") return under(undefined, "Library/Caches", "gqlens");
  return under(env.XDG_CACHE_HOME, ".cache", "gqlens");
}
