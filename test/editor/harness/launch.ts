import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findProgram, installVscode } from "../../../scripts/rigs/vscode.mjs";
import { Editor } from "./editor";
import { ROOT, type Workspace } from "./workspace";

const SETTINGS = {
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "git.enabled": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.reduceMotion": "on",
  "workbench.commandPalette.history": 0,
  "security.workspace.trust.startupPrompt": "never",
};

/**
 * Opens `workspace` in a real VS Code with gqlens.vsix installed. Each has its own port and profile, so several can
 * run at once. With `trusted: false` it starts in Restricted Mode.
 */
export async function launchEditor(workspace: Workspace, { trusted = true, settings = {} } = {}): Promise<Editor> {
  const profile = mkdtempSync(join(tmpdir(), "gqlens-editor-"));
  const cleanups: (() => unknown)[] = [() => rmSync(profile, { recursive: true, force: true, maxRetries: 5 })];
  const close = async () => {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  };

  try {
    mkdirSync(join(profile, "data/User"), { recursive: true });
    writeFileSync(join(profile, "data/User/settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
    const server = spawnServer(profile, trusted);
    cleanups.push(() => stop(server));
    const origin = await addressOf(server);

    const executablePath = findProgram(["chromium", "chromium-browser", "google-chrome"], "Install Chromium.");
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    cleanups.push(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
    page.setDefaultTimeout(60_000);
    await page.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    await page.goto(`${origin}/?folder=${encodeURIComponent(workspace.root)}`);
    const isEmpty = readdirSync(workspace.root).length === 0;
    await page
      .locator(`.explorer-folders-view ${isEmpty ? ".monaco-list" : ".monaco-list-row"}`)
      .first()
      .waitFor();
    return new Editor(page, profile, close);
  } catch (error) {
    await close();
    throw error;
  }
}

function spawnServer(profile: string, trusted: boolean) {
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: join(profile, "config"),
    XDG_DATA_HOME: join(profile, "share"),
    XDG_CACHE_HOME: join(profile, "cache"),
    // code-server would take these for a port to listen on, or for a running editor to hand the command to.
    PORT: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  const program = [installVscode(), "--user-data-dir", join(profile, "data"), "--extensions-dir", join(profile, "ext")];
  execFileSync(process.execPath, [...program, "--install-extension", join(ROOT, "gqlens.vsix")], {
    env,
    stdio: "pipe",
  });

  const flags = [
    "--auth=none",
    "--bind-addr=127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  if (trusted) flags.push("--disable-workspace-trust");
  // A process group of its own, so that the extension host and language servers end with it.
  return spawn(process.execPath, [...program, ...flags], { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
}

function addressOf(server): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const address = output.match(/listening on (http:\/\/127\.0\.0\.1:\d+)\//);
      if (address) resolve(address[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("error", reject);
    server.on("exit", () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}

async function stop(server) {
  if (server.exitCode !== null || server.signalCode !== null) return;
  const exited = once(server, "exit");
  process.kill(-server.pid, "SIGKILL");
  await exited;
}
