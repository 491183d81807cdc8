// Runs under Wine, where Node cannot use a Linux pipe as a standard stream. It starts processes for wine.ts with Windows
// pipes, and carries their streams over a loopback socket as lines of JSON.
const { spawn } = require("node:child_process");
const { connect } = require("node:net");
const { createInterface } = require("node:readline");

const socket = connect({ port: Number(process.argv.at(-1)), host: "127.0.0.1", noDelay: true });
const children = new Map();
const send = (message) => socket.write(`${JSON.stringify(message)}\n`);

function start(id, { args, cwd, env }) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  children.set(id, child);
  for (const stream of ["stdout", "stderr"])
    child[stream].on("data", (data) => send({ id, stream, data: data.toString("base64") }));
  for (const emitter of [child, child.stdin])
    emitter.on("error", ({ stack }) => send({ id, stream: "stderr", data: Buffer.from(stack).toString("base64") }));
  child.on("close", (status, signal) => {
    children.delete(id);
    send({ id, status, signal });
  });
}

createInterface({ input: socket }).on("line", (line) => {
  const { id, action, ...details } = JSON.parse(line);
  if (action === "start") start(id, details);
  else if (action === "write") children.get(id)?.stdin.write(Buffer.from(details.data, "base64"));
  else if (action === "end") children.get(id)?.stdin.end();
  else children.get(id)?.kill();
});
socket.on("close", () => {
  for (const child of children.values()) child.kill();
  process.exit();
});
