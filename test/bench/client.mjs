import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const CAPABILITIES = {
  workspace: { configuration: true, workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: { publishDiagnostics: {}, completion: { completionItem: { snippetSupport: true } } },
};

/** Graphox needs minutes at 10,000 files. */
const PATIENCE_S = process.argv.includes("--slow-peers") ? 300 : 45;

/** A bare LSP client, the same for every server. It has no queue of its own that would add to the times. */
export class Client {
  #buffer = Buffer.alloc(0);
  #waiters = new Set();
  #texts = new Map();
  #id = 0;

  constructor([program, ...args], root, env) {
    this.root = root;
    this.spawnedAt = performance.now();
    this.child = spawn(program, args, {
      cwd: root,
      env: { ...process.env, ...env },
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.child.stdout.on("data", (chunk) => this.#receive(chunk));
    this.child.on("exit", (status, signal) => {
      for (const { reject, timer } of this.#waiters) {
        clearTimeout(timer);
        reject(new Error(`The server ended (${signal ?? status}).`));
      }
    });
    this.child.stdin.on("error", (error) => console.error(`${program} closed its input: ${error.message}`));
  }

  async initialize() {
    const rootUri = pathToFileURL(this.root).href;
    const workspaceFolders = [{ uri: rootUri, name: "project" }];
    const { result } = await this.request("initialize", {
      processId: process.pid,
      rootUri,
      rootPath: this.root,
      workspaceFolders,
      capabilities: CAPABILITIES,
    });
    const sync = result.capabilities.textDocumentSync;
    this.takesRanges = (sync.change ?? sync) === 2;
    this.#send({ method: "initialized", params: {} });
  }

  uri(name) {
    return pathToFileURL(`${this.root}/${name}`).href;
  }

  open(name, text = readFileSync(`${this.root}/${name}`, "utf8")) {
    this.#texts.set(name, { text, version: 1 });
    const textDocument = { uri: this.uri(name), languageId: "typescript", version: 1, text };
    this.#send({ method: "textDocument/didOpen", params: { textDocument } });
  }

  /** The position just after the first `marker`. */
  after(name, marker) {
    const { text } = this.#texts.get(name);
    const offset = text.indexOf(marker);
    if (offset < 0) throw new Error(`${name} does not hold "${marker}".`);
    const lines = text.slice(0, offset + marker.length).split("\n");
    return { line: lines.length - 1, character: lines.at(-1).length };
  }

  /** Replaces a word, and returns when the change was sent. */
  replace(name, before, text) {
    const end = this.after(name, before);
    const document = this.#texts.get(name);
    document.text = document.text.replace(before, text);
    const range = { start: { ...end, character: end.character - before.length }, end };
    const contentChanges = [this.takesRanges ? { range, text } : { text: document.text }];
    const sentAt = performance.now();
    this.#send({
      method: "textDocument/didChange",
      params: { textDocument: { uri: this.uri(name), version: ++document.version }, contentChanges },
    });
    return sentAt;
  }

  /** Resolves to the answer, and how long it took. */
  async request(method, params) {
    const id = ++this.#id;
    const sentAt = performance.now();
    this.#send({ id, method, params });
    const { message, at } = await this.#next((each) => each.id === id && !each.method, method);
    if (message.error) throw new Error(`${method} failed: ${message.error.message}`);
    return { result: message.result, ms: at - sentAt };
  }

  /** Resolves to the time at which a file has errors that tell of every name in `present`, and of none in `absent`. */
  async told(name, present, absent = []) {
    const isRight = ({ method, params }) => {
      if (method !== "textDocument/publishDiagnostics" || params.uri !== this.uri(name)) return false;
      const mentions = (word) =>
        params.diagnostics
          .filter(({ severity = 1 }) => severity === 1)
          .some(({ message }) => new RegExp(`\\b${word}\\b`).test(message.split(/did you mean/i)[0]));
      return present.every(mentions) && !absent.some(mentions);
    };
    return (await this.#next(isRight, `diagnostics of ${name} that name ${present}`)).at;
  }

  /** Writes an open file's text to disk, says so, and returns when. */
  save(name) {
    writeFileSync(`${this.root}/${name}`, this.#texts.get(name).text);
    const uri = this.uri(name);
    this.#send({ method: "textDocument/didSave", params: { textDocument: { uri } } });
    this.#send({ method: "workspace/didChangeWatchedFiles", params: { changes: [{ uri, type: 2 }] } });
    return performance.now();
  }

  /** Resolves to the time at which the server logs a line that matches. */
  async logged(pattern) {
    const isRight = ({ method, params }) => method === "window/logMessage" && pattern.test(params.message);
    return (await this.#next(isRight, `a log line like ${pattern}`)).at;
  }

  /** In megabytes: "VmHWM" is the peak, "VmRSS" the present. */
  memory(field) {
    return (
      Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${this.child.pid}/status`, "utf8"))[1]) / 1024
    );
  }

  /** Waits until the server has all but stopped using the processor. */
  async idle(forMs = 500) {
    const ticks = () => {
      const fields = readFileSync(`/proc/${this.child.pid}/stat`, "utf8").split(") ").at(-1).split(" ");
      return Number(fields[11]) + Number(fields[12]);
    };
    for (let before = -2, rounds = 0; ticks() - before > 1 && rounds < 600; rounds++) {
      before = ticks();
      await sleep(forMs);
    }
  }

  async stop() {
    for (const waiter of this.#waiters) clearTimeout(waiter.timer);
    this.#waiters.clear();
    if (this.child.exitCode === null && !this.child.signalCode && this.child.kill("SIGKILL"))
      await once(this.child, "exit");
  }

  #next(matches, what) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`No right answer in ${PATIENCE_S} s: ${what}`)),
        PATIENCE_S * 1000,
      );
      this.#waiters.add({ matches, resolve, reject, timer });
    });
  }

  #send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #receive(chunk) {
    const at = performance.now();
    this.#buffer = Buffer.concat([this.#buffer, chunk]);
    while (this.#buffer.includes("\r\n\r\n")) {
      const start = this.#buffer.indexOf("\r\n\r\n") + 4;
      const end = start + Number(/Content-Length: (\d+)/i.exec(this.#buffer.toString("latin1", 0, start))[1]);
      if (this.#buffer.length < end) return;
      this.#handle(JSON.parse(this.#buffer.toString("utf8", start, end)), at);
      this.#buffer = this.#buffer.subarray(end);
    }
  }

  #handle(message, at) {
    if (message.method && message.id !== undefined) {
      this.#send({
        id: message.id,
        result: message.method === "workspace/configuration" ? message.params.items.map(() => ({})) : null,
      });
    }
    for (const waiter of this.#waiters) {
      if (!waiter.matches(message)) continue;
      this.#waiters.delete(waiter);
      clearTimeout(waiter.timer);
      waiter.resolve({ message, at });
    }
  }
}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
