import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PEERS = join(resolve(process.env.GQLENS_RIGS || join(ROOT, ".cache")), "peers");
export const RELAY_VERSION = "21.0.1";
const MANIFEST = {
  private: true,
  dependencies: {
    "@graphox/linux-x64": "1.0.0",
    "graphql-language-service-cli": "3.5.0",
    graphql: "16",
    "@graphql-codegen/cli": "6.3.1",
    "@graphql-codegen/typescript-operations": "6.2.0",
    "relay-compiler": RELAY_VERSION,
  },
  overrides: { vue: "3.5.13", "@vue/compiler-sfc": "3.5.13" },
};

const cli = [process.execPath, join(ROOT, "dist/cli.js")];
const graphox = join(PEERS, "node_modules/@graphox/linux-x64/bin/graphox");
const relay = join(PEERS, "node_modules/relay-compiler/linux-x64/relay");
// Its ES module build finds the plugins beside itself, so the project needs none installed.
const codegen = [process.execPath, join(PEERS, "node_modules/@graphql-codegen/cli/esm/bin.js")];

export const SERVERS = ["gqlens", "graphox", "foundation"];
export const TOOLS = {
  gqlens: { lsp: [...cli, "lsp", "--stdio"], check: [...cli, "check"], generate: [...cli, "generate"] },
  graphox: { lsp: [graphox, "lsp"], check: [graphox, "check"], generate: [graphox, "codegen"] },
  codegen: { generate: [...codegen, "--config", "codegen.json"] },
  relay: { check: [relay, "--noWatchman", "--validate"], generate: [relay, "--noWatchman"] },
  foundation: {
    lsp: [
      process.execPath,
      join(PEERS, "node_modules/graphql-language-service-cli/bin/graphql.js"),
      "server",
      "-m",
      "stream",
    ],
  },
};

export function installPeers() {
  const [stamp, manifest] = [join(PEERS, "installed"), JSON.stringify(MANIFEST)];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return;
  console.error(`Installing the peers into ${PEERS}`);
  mkdirSync(PEERS, { recursive: true });
  writeFileSync(join(PEERS, "package.json"), manifest);
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd: PEERS,
    stdio: ["ignore", 2, 2],
  });
  // The package ships its program without the executable bit.
  chmodSync(graphox, 0o755);
  writeFileSync(stamp, manifest);
}
