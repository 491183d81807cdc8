import { execFileSync, spawn } from "node:child_process";
import { on, once } from "node:events";
import { readFileSync, realpathSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { CLI, environment } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { SCHEMA } from "../support/schema";

const ROOT = resolve(dirname(CLI), "..");

test("the development build stops at a breakpoint on a line of TypeScript, with cached bytecode too", async () => {
  const project = folder({ "schema.graphql": SCHEMA, "a.ts": ts("{ nope }") });
  const dist = realpathSync(folder().root);
  execFileSync(process.execPath, [join(ROOT, "scripts/build.mjs"), "--dev", "--out", dist]);
  expect(builtLine(join(dist, "extension.js"), "client/extension.ts", "running = server;").text).toContain(
    "running = server;",
  );

  const program = join(dist, "main.js");
  const { lineNumber } = builtLine(program, "server/cli/main.ts", "const input = parseCommandLine(");
  for (const cache of ["cold", "warm"]) {
    const { send, paused, detach, exited } = await debug([join(dist, "cli.js"), "check"], project.root);
    await send("Debugger.enable");
    const { breakpointId } = await send("Debugger.setBreakpointByUrl", {
      url: pathToFileURL(program).href,
      lineNumber,
    });
    await send("Runtime.runIfWaitingForDebugger");
    await paused();
    await send("Debugger.resume");
    const { hitBreakpoints, callFrames } = await paused();
    expect(hitBreakpoints, cache).toEqual([breakpointId]);
    const { callFrameId } = callFrames[0];
    const { result } = await send("Debugger.evaluateOnCallFrame", { callFrameId, expression: "process.argv[2]" });
    expect([callFrames[0].functionName, result.value]).toEqual(["main", "check"]);
    detach();
    expect(await exited).toEqual([1, null]);
  }
});

/** The line of a bundle that its source map gives for the line of `source` that holds `code`. */
function builtLine(bundle, source, code) {
  const lines = readFileSync(bundle, "utf8").trimEnd().split("\n");
  const mapPath = join(dirname(bundle), lines.at(-1).replace("//# sourceMappingURL=", ""));
  const map = new SourceMap(JSON.parse(readFileSync(mapPath, "utf8")));
  const sourceLines = readFileSync(join(ROOT, source), "utf8").split("\n");
  const wanted = sourceLines.findIndex((line) => line.includes(code));
  const lineNumber = lines.findIndex((text, line) => {
    const { originalSource, originalLine } = map.findEntry(line, text.length);
    return originalLine === wanted && resolve(dirname(bundle), originalSource) === join(ROOT, source);
  });
  expect(lineNumber).toBeGreaterThan(0);
  return { lineNumber, text: lines[lineNumber] };
}

/** Starts Node paused, and connects to its inspector. */
async function debug(args, cwd) {
  const options = { cwd, env: environment(cwd), stdio: ["ignore", "ignore", "pipe"] };
  const child = spawn(process.execPath, ["--inspect-brk=127.0.0.1:0", ...args], options);
  onTestFinished(() => void child.kill("SIGKILL"));
  const exited = once(child, "exit");
  let banner = "";
  for await (const [chunk] of on(child.stderr, "data")) {
    banner += chunk;
    if (/ws:\S+\s/.test(banner)) break;
  }
  const socket = new WebSocket(/ws:\S+/.exec(banner)[0]);
  await once(socket, "open");
  socket.on("message", (data) => {
    const { id, method, result, params } = JSON.parse(data);
    socket.emit(method ?? `answer ${id}`, result ?? params);
  });
  const pauses = on(socket, "Debugger.paused");
  let id = 0;
  return {
    exited,
    detach: () => socket.close(),
    paused: async () => (await pauses.next()).value[0],
    async send(method, params) {
      socket.send(JSON.stringify({ id: ++id, method, params }));
      return (await once(socket, `answer ${id}`))[0];
    },
  };
}
