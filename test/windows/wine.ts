// The built gqlens under Node's Windows build, in Wine. The tests themselves, and their servers, run outside it.
import { EventEmitter, once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { dirname, join, relative } from "node:path";
import { createInterface } from "node:readline";
import { PassThrough, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { installWindows } from "../../scripts/rigs/windows.mjs";
import { CLI } from "../support/cli";
import { folder } from "../support/fixture";
import { startDriver } from "./setup";

const rig = installWindows();
const children = new Map();
let home: string;
let socket: Socket;
let lastId = 0;

const windowsPath = (path) => `C:\\${relative(rig.drive, path).replaceAll("/", "\\")}`;
const send = (message) => socket.write(`${JSON.stringify(message)}\n`);

beforeAll(async () => {
  // Every path has a space, capitals and a letter outside ASCII.
  home = mkdtempSync(join(rig.drive, "Zoë Ann "));
  cpSync(dirname(CLI), join(home, "dist"), { recursive: true });
  socket = await startDriver();
  createInterface({ input: socket }).on("line", (line) => receive(JSON.parse(line)));
});

afterAll(async () => {
  if (socket) await once(socket.end(), "close");
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});

function receive({ id, stream, data, status, signal }) {
  const child = children.get(id);
  if (stream) return child[stream].write(Buffer.from(data, "base64"));
  children.delete(id);
  child.exitCode = status ?? signal;
  child.stdout.end();
  child.stderr.end();
  child.emit("exit", status, signal);
}

/** As much of a `ChildProcess` as the tests use. It is stopped when the test ends. */
function startNode(args, cwd, env) {
  const id = ++lastId;
  const child = Object.assign(new EventEmitter(), {
    exitCode: null,
    stdout: new PassThrough(),
    stderr: new PassThrough(),
    stdin: new Writable({
      write: (data, _, done) => done(void send({ id, action: "write", data: data.toString("base64") })),
      final: (done) => done(void send({ id, action: "end" })),
    }),
    kill() {
      send({ id, action: "kill" });
      return true;
    },
  });
  children.set(id, child);
  const user = { USERPROFILE: windowsPath(home), LOCALAPPDATA: windowsPath(join(home, "Local")) };
  send({ id, action: "start", args, cwd, env: { ...user, ...env } });
  onTestFinished(async () => {
    if (child.exitCode === null && child.kill()) await once(child, "exit");
  });
  return child;
}

/** A `folder()` on drive C. `root` and `path` are as Linux sees it, where case counts; `windows` is as gqlens does. */
export function windowsFolder(files) {
  const parent = join(home, "My Projects");
  mkdirSync(parent, { recursive: true });
  const disk = folder(files, parent);
  const windows = (name = ".") => windowsPath(disk.path(name));
  const start = (args, { cwd = windows(), env = {} } = {}) =>
    startNode([windowsPath(join(home, "dist/cli.js")), ...args], cwd, env);
  return {
    ...disk,
    windows,
    start,
    cache: join(home, "Local/gqlens/Cache"),
    read: (name) => readFileSync(disk.path(name), "utf8"),
    list: (name) => readdirSync(disk.path(name)).sort(),
    /** From outside, because Wine 8 does nothing when asked for a rename that changes only case. */
    rename: (from, to) => renameSync(disk.path(from), disk.path(to)),
    /** Runs gqlens to its end. */
    async gqlens(args, { input = "", ...options } = {}) {
      const child = start(args, options);
      child.stdin.end(input);
      const [stdout, stderr, [status]] = await Promise.all([
        text(child.stdout),
        text(child.stderr),
        once(child, "exit"),
      ]);
      return { status, stdout, stderr };
    },
  };
}
