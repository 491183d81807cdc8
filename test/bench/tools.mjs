import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PEERS = join(resolve(process.env.GQLENS_RIGS || join(ROOT, ".cache")), "peers");
const MANIFEST = {
  private: true,
  dependencies: { "@graphox/linux-x64": "1.0.0", "graphql-language-service-cli": "3.5.0", graphql: "16" },
  overrides: { vue: "3.5.13", "@vue/compiler-sfc": "3.5.13" },
};

const cli = [process.execPath, join(ROOT, "dist/cli.js")];
const graphox = join(PEERS, "node_modules/@graphox/linux-x64/bin/graphox");

export const TOOLS = {
  gqlens: { lsp: [...cli, "lsp", "--stdio"], check: [...cli, "check"], generate: [...cli, "generate"] },
  graphox: { lsp: [graphox, "lsp"], check: [graphox, "check"] },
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
  if (existsSync(join(PEERS, "installed"))) return;
  console.error(`Installing the peers into ${PEERS}`);
  mkdirSync(PEERS, { recursive: true });
  writeFileSync(join(PEERS, "package.json"), JSON.stringify(MANIFEST));
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd: PEERS,
    stdio: ["ignore", 2, 2],
  });
  // The package ships its program without the executable bit.
  chmodSync(graphox, 0o755);
  writeFileSync(join(PEERS, "installed"), "");
}
