// Finds or installs a real Julia for the Julia suite. It is safe to run again: a finished install is kept.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "./vscode.mjs";

/** The last Debian release that has Julia, at 1.5.3. */
const RELEASE = "bullseye";
const rigs = resolve(process.env.GQLENS_RIGS || fileURLToPath(new URL("../../.cache", import.meta.url)));
const home = join(rigs, `julia-${RELEASE}`);

/** The mounts are made in a namespace of their own, so they end with the process and nothing else sees them. */
const ENTER = `root=$1 folder=$2; shift 2
mount -t proc proc "$root/proc" && mount --bind "$folder" "$root/mnt" &&
exec chroot "$root" /usr/bin/env -C /mnt HOME=/tmp TMPDIR=/tmp /usr/bin/julia "$@"`;

/** Installs Julia unless it is on PATH. Returns the folder of the system that holds it, or undefined for PATH's. */
export function installJulia() {
  if (spawnSync("julia", ["--version"]).status === 0) return undefined;
  const finished = join(home, "installed");
  if (!existsSync(finished)) {
    install();
    writeFileSync(finished, "");
  }
  return join(home, "root");
}

/** Runs `script` in a fresh folder that holds `files`, by relative path. Resolves to `{ status, stdout, stderr }`. */
export async function runJulia(script, files = {}, flags = []) {
  const root = installJulia();
  const folder = mkdtempSync(join(tmpdir(), "gqlens-julia-"));
  try {
    for (const [name, text] of Object.entries({ ...files, "main.jl": script })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const args = ["--startup-file=no", "--depwarn=error", "--color=no", ...flags, "main.jl"];
    const child = root
      ? spawn("unshare", ["-m", "sh", "-c", ENTER, "sh", root, folder, ...args])
      : spawn("julia", args, { cwd: folder });
    child.stdin.end();
    const output = { stdout: "", stderr: "" };
    for (const name of Object.keys(output))
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    const [status] = await once(child, "close");
    return { status, ...output };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function install() {
  if (process.platform !== "linux" || process.getuid() !== 0) {
    throw new Error("julia is not on PATH. Install Julia, or run this as root on Debian, where it installs its own.");
  }
  const debootstrap = findProgram(["debootstrap"], "Install debootstrap, or put julia on PATH.");
  console.error(`Installing Julia from Debian ${RELEASE} into ${home}`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  // debootstrap mounts /proc too, and an interrupted run would leave it mounted.
  const args = ["-m", debootstrap, "--variant=minbase", "--include=julia", RELEASE, join(home, "root")];
  const { status, error, stdout } = spawnSync("unshare", args, { encoding: "utf8", stdio: ["ignore", "pipe", 2] });
  if (status !== 0) throw new Error(`debootstrap failed in ${home}\n${stdout?.slice(-2000) ?? ""}`, { cause: error });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(installJulia() ?? "julia is on PATH");
