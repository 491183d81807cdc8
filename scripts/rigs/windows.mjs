// Installs Node's Windows build and a Wine prefix for the Windows suite. It is safe to run again: a finished install is kept.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "./vscode.mjs";

const NODE = "20.20.0";
const rigs = resolve(process.env.GQLENS_RIGS || fileURLToPath(new URL("../../.cache", import.meta.url)));
const home = join(rigs, `windows-node-${NODE}`);

/** Installs them if need be. Returns the programs, their environment, and the folder that Wine shows as `C:\`. */
export function installWindows() {
  const rig = {
    wine: findProgram(["wine", "wine64"], "Install Wine (wine and wine64 on Debian)."),
    node: join(home, "prefix/drive_c/node/node.exe"),
    drive: join(home, "prefix/drive_c"),
    env: {
      PATH: process.env.PATH,
      // Wine links its user's folders to those in the home folder.
      HOME: join(home, "home"),
      // Wine takes the encoding of file names from the locale.
      LC_ALL: "C.UTF-8",
      WINEPREFIX: join(home, "prefix"),
      WINEARCH: "win64",
      WINEDEBUG: "-all",
      // These would offer to download .NET and a browser, and add entries to the desktop's menu.
      WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
    },
  };
  const finished = join(home, "installed");
  if (!existsSync(finished)) {
    install(rig);
    writeFileSync(finished, "");
  }
  return rig;
}

function install({ wine, node, env }) {
  const micromamba = findProgram(["micromamba"], "Install it: it fetches Node's Windows build from conda-forge.");
  console.error(`Installing Node ${NODE} for Windows into ${home}`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(env.HOME, { recursive: true });
  run(wine, ["wineboot", "--init"], env);
  // Node refuses to start on Wine's default, Windows 7.
  run(wine, ["winecfg", "-v", "win10"], env);
  // Z: is a link to the whole file system, which any tool that follows links in the checkout would walk.
  rmSync(join(env.WINEPREFIX, "dosdevices/z:"));
  mkdirSync(join(env.WINEPREFIX, "drive_d"));
  symlinkSync("../drive_d", join(env.WINEPREFIX, "dosdevices/d:"));
  const source = ["--platform", "win-64", "--override-channels", "--channel", "conda-forge", `nodejs=${NODE}`];
  run(micromamba, ["create", "--yes", "--quiet", "--prefix", dirname(node), ...source], process.env);
}

function run(program, args, env) {
  const { status, error } = spawnSync(program, args, { env, stdio: ["ignore", 2, 2], timeout: 300_000 });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed`, { cause: error });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(installWindows().node);
