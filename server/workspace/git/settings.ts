/** Reads git's configuration files: https://git-scm.com/docs/git-config#_configuration_file. */
import picomatch from "picomatch";
import { childPath, isAbsolute, normalizePath, parentPath, resolvePath } from "../../base/paths";
import type { Platform } from "../../base/platform";

export interface GitFolders {
  /** The checkout. */
  root: string;
  /** Holds the index. */
  own: string;
  /** Holds what all worktrees of a repository share. */
  common: string;
}

export interface GitSettings {
  ignoresCase: boolean;
  hashBytes: number;
  /** The user's own ignore file. */
  excludesFile?: string;
}

type Env = Platform["env"];

const DEEPEST_INCLUDE = 10;
const COMMENT = /[#;].*/;
const SECTION = /\[(?<section>[\w.-]+)(?:\s+"(?<subsection>(?:\\.|[^"\\\n])*)")?\]/;
const VARIABLE = /(?<name>[a-z][\w-]*)[ \t]*(?:=[ \t]*(?<value>(?:\\[\s\S]|"(?:\\[\s\S]|[^"\\\n])*"|[^"\\\n#;])*))?/;
const ENTRY = new RegExp([COMMENT, SECTION, VARIABLE].map(({ source }) => source).join("|"), "gi");
const ESCAPES: Record<string, string> = { "\n": "", n: "\n", t: "\t", b: "\b" };

export function readSettings(folders: GitFolders, env: Env, read: (path: string) => string | undefined): GitSettings {
  const home = env.HOME || env.USERPROFILE;
  const expand = (path: string): string => (home && /^~[/\\]/.test(path) ? normalizePath(home) + path.slice(1) : path);
  const applies = (condition: string, file: string): boolean => {
    const [, kind, written = ""] = /^(gitdir|gitdir\/i|onbranch):(.+)$/.exec(condition) ?? [];
    if (!kind) return false;
    const pattern = expand(written)
      .replace(/^\.\//, () => `${parentPath(file)}/`)
      .replace(/\/$/, "/**");
    if (kind === "onbranch") {
      const branch = /^ref: refs\/heads\/(.+)/.exec(read(childPath(folders.own, "HEAD")) ?? "")?.[1];
      return branch !== undefined && picomatch.isMatch(branch, pattern);
    }
    const options = { dot: true, windows: false, nocase: kind === "gitdir/i" };
    return picomatch.isMatch(folders.own, isAbsolute(pattern) ? pattern : `**/${pattern}`, options);
  };
  const values = new Map<string, string>();
  const load = (file: string, includers: string[] = []): void => {
    if (includers.includes(file) || includers.length > DEEPEST_INCLUDE) return;
    for (const [key, value] of entriesIn(read(file) ?? "")) {
      const condition = /^includeif\.(.+)\.path$/.exec(key)?.[1];
      if (key === "include.path" || (condition && applies(condition, file)))
        load(resolvePath(parentPath(file), expand(value)), [...includers, file]);
      else values.set(key, value);
    }
  };

  const userFolder = env.XDG_CONFIG_HOME ? `${env.XDG_CONFIG_HOME}/git` : home && `${home}/.config/git`;
  const system = isTrue(env.GIT_CONFIG_NOSYSTEM) ? undefined : (env.GIT_CONFIG_SYSTEM ?? "/etc/gitconfig");
  const user = env.GIT_CONFIG_GLOBAL ?? [userFolder && `${userFolder}/config`, home && `${home}/.gitconfig`];
  for (const file of [system, user].flat()) if (file) load(normalizePath(file));
  load(childPath(folders.common, "config"));
  if (isTrue(values.get("extensions.worktreeconfig"))) load(childPath(folders.own, "config.worktree"));
  const excludesFile = values.get("core.excludesfile") ?? (userFolder && `${userFolder}/ignore`);
  return {
    ignoresCase: isTrue(values.get("core.ignorecase")),
    hashBytes: values.get("extensions.objectformat") === "sha256" ? 32 : 20,
    excludesFile: excludesFile ? resolvePath(folders.root, expand(excludesFile)) : undefined,
  };
}

function* entriesIn(text: string): Generator<[key: string, value: string]> {
  let prefix = "";
  for (const { groups = {} } of text.replaceAll("\r\n", "\n").matchAll(ENTRY)) {
    const { section, subsection, name, value = "true" } = groups;
    if (section) prefix = section.toLowerCase() + (subsection === undefined ? "" : `.${subsection}`);
    else if (name) yield [`${prefix}.${name.toLowerCase()}`, unquote(value.trimEnd())];
  }
}

function unquote(value: string): string {
  return value.replace(/\\([\s\S])|"/g, (_, escaped = "") => ESCAPES[escaped] ?? escaped);
}

function isTrue(value = ""): boolean {
  return /^(?:true|yes|on|-?0*[1-9]\d*)$/i.test(value);
}
