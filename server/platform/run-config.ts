import { UserError } from "../base/errors";
import { baseName, parentPath } from "../base/paths";
import type { Env } from "../base/variables";
import { CALLED_KEYS } from "../config/called-functions";
import { localModules } from "../config/local-imports";
import { nodeDisk } from "./disk";
import { CHILD_PROGRAM, type Job, type Outcome } from "./run-config-child";

const TIME_LIMIT_SECONDS = 10;

/** Runs the file in a fresh process, so that edits take effect and it cannot block, exit or print in our process. */
export async function runConfig(path: string, env: Env, timeLimitSeconds = TIME_LIMIT_SECONDS): Promise<unknown> {
  const [job, { spawn }] = await Promise.all([compile(path), import("node:child_process")]);
  const child = spawn(process.execPath, ["-e", CHILD_PROGRAM], {
    cwd: parentPath(path),
    // In the editor, our executable is Electron.
    env: { ...env, ELECTRON_RUN_AS_NODE: "1" },
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    windowsHide: true,
  });
  const stop = (): boolean => child.kill("SIGKILL");
  let timer: NodeJS.Timeout | undefined;
  process.once("exit", stop);
  const outcome = await new Promise<Outcome>((resolve) => {
    const failure = `it did not finish within ${timeLimitSeconds} seconds`;
    timer = setTimeout(() => resolve({ failure }), timeLimitSeconds * 1000);
    child.on("message", (message) => resolve(message as Outcome));
    child.on("error", ({ message }) => resolve({ failure: message }));
    child.on("close", (status) => resolve({ failure: `it exited with status ${status} before it gave a value` }));
    child.send(job);
  });
  clearTimeout(timer);
  process.off("exit", stop);
  stop();
  if ("failure" in outcome) throw new UserError(outcome.failure);
  return outcome.value;
}

async function compile(entry: string): Promise<Job> {
  const { transform } = await import("sucrase");
  const toCommonJs = (path: string, text: string): string => {
    if (path.endsWith(".json")) return `module.exports = JSON.parse(${JSON.stringify(text)});`;
    try {
      const { code } = transform(text.replace(/^#!.*/, ""), {
        transforms: path.endsWith("ts") ? ["typescript", "imports"] : ["imports"],
        disableESTransforms: true,
      });
      // Renamed, since an ES module may declare a `require` of its own.
      return code.replace(/(?<![\w$.])require\((?=["'])/g, "__load(").replace(/\bimport\.meta\b/g, "__meta");
    } catch (error) {
      throw new UserError(`${baseName(path)} has a syntax error`, { cause: error });
    }
  };
  const modules = [...localModules(entry, nodeDisk)].map(([path, { text, imports }]) => [
    path,
    { code: toCommonJs(path, text), imports },
  ]);
  return { entry, calledKeys: CALLED_KEYS.source, modules: Object.fromEntries(modules) };
}
