import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { installWindows } from "../../scripts/rigs/windows.mjs";

/** Starts driver.cjs under Wine. It ends, with all that it started, when the socket closes. */
export async function startDriver(): Promise<Socket> {
  const { wine, node, drive, env } = installWindows();
  const server = createServer({ noDelay: true }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const script = readFileSync(new URL("driver.cjs", import.meta.url), "utf8");
  const driver = spawn(wine, [node, "--eval", script, server.address().port], { cwd: drive, env, stdio: "ignore" });
  return new Promise<Socket>((resolve, reject) => {
    server.on("connection", resolve);
    driver.on("error", reject);
    driver.on("exit", (status) =>
      reject(new Error(`${node} ended with ${status} under Wine. Delete the rig's folder to install it again.`)),
    );
  }).finally(() => server.close());
}

/** Wine shuts down soon after its last program, so an idle one keeps it from doing so just as a test file starts. */
export default async function setup() {
  const socket = await startDriver();
  return () => void socket.end();
}
