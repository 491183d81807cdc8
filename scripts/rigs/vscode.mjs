// Installs a real VS Code (code-server) for the editor suite. It is safe to run again: a finished install is kept.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const VERSION = "4.100.3";
const rigs = resolve(process.env.GQLENS_RIGS || fileURLToPath(new URL("../../.cache", import.meta.url)));
const home = join(rigs, `code-server-${VERSION}`);
const vscode = join(home, "node_modules/code-server/lib/vscode");

/** Installs the editor if need be, and returns the script that starts it. */
export function installVscode() {
  const finished = join(home, "installed");
  if (!existsSync(finished)) {
    install();
    writeFileSync(finished, "");
  }
  return join(home, "node_modules/code-server/out/node/entry.js");
}

/** The path of the first of `names` on PATH. */
export function findProgram(names, remedy) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on PATH. ${remedy}`);
  return found;
}

// Install scripts are off because they download binaries; what they would fetch is built or linked here instead.
function install() {
  const ripgrep = findProgram(["rg"], "Install ripgrep.");
  console.error(`Installing code-server ${VERSION} into ${home}`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), '{ "private": true }\n');

  npm(home, "install", `code-server@${VERSION}`, "--ignore-scripts");
  npm(home, "rebuild", "argon2");
  npm(vscode, "install", "--omit=dev", "--ignore-scripts");
  npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");
  npm(join(vscode, "extensions"), "install", "--omit=dev", "--ignore-scripts");
  link("node_modules", join(vscode, "node_modules.asar"));
  link(ripgrep, join(vscode, "node_modules/@vscode/ripgrep/bin/rg"));
}

function npm(cwd, ...args) {
  const env = { ...process.env, npm_config_build_from_source: "true", npm_config_ignore_scripts: "false" };
  // Node's own headers, where they are installed, spare node-gyp a download.
  const prefix = dirname(dirname(process.execPath));
  if (existsSync(join(prefix, "include/node/node.h"))) env.npm_config_nodedir ??= prefix;

  const command = [...args, "--no-audit", "--no-fund", "--loglevel=error"];
  const { status, error } = spawnSync("npm", command, { cwd, env, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`npm ${args.join(" ")} failed in ${cwd}`, { cause: error });
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(installVscode());
