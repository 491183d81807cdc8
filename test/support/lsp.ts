import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { CLI, environment } from "./cli";

/** What today's editors declare, completion aside. */
export const EDITOR = {
  workspace: { applyEdit: true, configuration: true, didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
    documentSymbol: { symbolKind: { valueSet: [] } },
    hover: { contentFormat: ["markdown"] },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1, 2] }, versionSupport: true },
    rename: { prepareSupport: true },
  },
};

/**
 * The built server over real LSP, on a `folder()`. It is stopped when the test ends. A folder of another system
 * starts the server itself, and `addressOf` then gives the address of a name in it.
 */
export async function startLsp(
  disk,
  {
    capabilities = EDITOR,
    settings = {},
    options = {},
    env = {},
    folders = ["."],
    addressOf = (name) => URI.file(disk.path(name)).toString(),
  } = {},
) {
  const child =
    disk.start?.(["lsp", "--stdio"], { env }) ??
    spawn(process.execPath, [CLI, "lsp", "--stdio"], { env: environment(disk.root, env) });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const uri = (name) => (/^\w{2,}:/.test(name) ? name : addressOf(name));
  const heard = [];
  const documents = new Map();
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    if (method === "workspace/applyEdit") return { applied: true };
    return method === "workspace/configuration"
      ? params.items.map(({ section }) => (section === "gqlens" ? settings : null))
      : null;
  });
  connection.listen();
  onTestFinished(async () => {
    connection.dispose();
    if (child.exitCode !== null || child.signalCode !== null) return;
    // A server that ends by itself saves its bytecode for the next ones.
    const impatience = setTimeout(() => child.kill(), disk.start ? 0 : 1000);
    const exited = once(child, "exit");
    if (!disk.start) child.stdin.destroy();
    await exited.finally(() => clearTimeout(impatience));
  });

  const workspaceFolders = folders.map((name) => ({ name, uri: uri(name) }));
  const initialized = await connection.sendRequest("initialize", {
    // A server ends when it cannot see this process.
    processId: disk.start ? null : process.pid,
    rootUri: null,
    workspaceFolders,
    capabilities,
    initializationOptions: options,
  });
  await connection.sendNotification("initialized", {});

  const all = (method) => heard.filter((message) => message.method === method).map(({ params }) => params);
  const published = (name) =>
    all("textDocument/publishDiagnostics")
      .filter((params) => params.uri === uri(name))
      .map((params) => params.diagnostics);
  const documentOf = (name) =>
    documents.get(name) ?? TextDocument.create(uri(name), "", 0, readFileSync(disk.path(name), "utf8"));
  const problems = (name) =>
    published(name)
      .at(-1)
      ?.map(({ code, range }) => `${code}: ${documentOf(name).getText(range)}`);
  const notify = (method, params) => connection.sendNotification(method, params);
  return {
    child,
    connection,
    capabilities: initialized.capabilities,
    uri,
    all,
    published,
    documentOf,
    notify,
    request: (method, params) => connection.sendRequest(method, params),
    status: () => all("gqlens/status").at(-1)?.projects[0],
    /** Request parameters for the place where `text` starts, or `shift` characters on. */
    at(name, text, shift = 0) {
      const document = documentOf(name);
      expect(document.getText()).toContain(text);
      return {
        textDocument: { uri: uri(name) },
        position: document.positionAt(document.getText().indexOf(text) + shift),
      };
    },
    open(name, text = readFileSync(disk.path(name), "utf8"), languageId = "typescript") {
      documents.set(name, TextDocument.create(uri(name), languageId, 1, text));
      return notify("textDocument/didOpen", { textDocument: { uri: uri(name), languageId, version: 1, text } });
    },
    /** Replaces the first `before` in an open file, as an incremental edit. */
    edit(name, before, after) {
      const document = documents.get(name);
      const start = document.getText().indexOf(before);
      expect(start).not.toBe(-1);
      const contentChanges = [
        { range: { start: document.positionAt(start), end: document.positionAt(start + before.length) }, text: after },
      ];
      TextDocument.update(document, contentChanges, document.version + 1);
      return notify("textDocument/didChange", {
        textDocument: { uri: uri(name), version: document.version },
        contentChanges,
      });
    },
    close(name) {
      documents.delete(name);
      return notify("textDocument/didClose", { textDocument: { uri: uri(name) } });
    },
    changed: (...names) =>
      notify("workspace/didChangeWatchedFiles", { changes: names.map((name) => ({ uri: uri(name), type: 2 })) }),
    /** Waits until a file's diagnostics, as "code: underlined text", are these. */
    shows: (name, expected) => eventually(() => problems(name)).toEqual(expected),
  };
}

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });
