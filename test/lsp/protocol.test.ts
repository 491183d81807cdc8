import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { CLI, environment } from "../support/cli";
import { folder } from "../support/fixture";
import { startLsp } from "../support/lsp";

const FILES = {
  "schema.graphql": "type Query { title(size: Size): String, old: Int @deprecated } enum Size { BIG }",
  "a.ts": "gql`query A { titel old title(size: BIG) ...G } fragment F on Query { title }`",
  "b.ts": "gql`fragment G on Query { old(x: $x) }`",
};

describe("the life of a server", () => {
  function spawned() {
    const child = spawn(process.execPath, [CLI, "lsp"], { env: environment(folder({}).root) });
    const connection = createMessageConnection(child.stdout, child.stdin);
    const heard = [];
    connection.onNotification((method) => void heard.push(method));
    connection.listen();
    onTestFinished(() => void child.kill());
    const codeOf = (method, params = {}) =>
      connection.sendRequest(method, params).then(
        () => "answered",
        ({ code }) => code,
      );
    const exit = async () => (await Promise.all([once(child, "exit"), connection.sendNotification("exit")]))[0][0];
    return { connection, heard, codeOf, exit };
  }
  const START = { processId: null, rootUri: null, capabilities: {} };

  test("requests out of turn get the specified errors", async () => {
    const { codeOf, exit } = spawned();
    for (const method of ["textDocument/hover", "shutdown", "no/such"]) expect(await codeOf(method)).toBe(-32002);
    expect(await codeOf("initialize", START)).toBe("answered");
    expect(await codeOf("initialize", START)).toBe(-32600);
    expect(await codeOf("no/such")).toBe(-32601);
    expect(await codeOf("shutdown")).toBe("answered");
    for (const method of ["workspace/symbol", "shutdown", "initialize"]) expect(await codeOf(method)).toBe(-32600);
    expect(await exit()).toBe(0);
  });

  test("it exits with 1 when it was not shut down", async () => expect(await spawned().exit()).toBe(1));

  test("an edit after shutdown is dropped", async () => {
    const lsp = await startLsp(folder(FILES));
    await lsp.open("a.ts", "gql`{ one }`");
    await lsp.shows("a.ts", ["unknown-field: one"]);
    await lsp.request("shutdown");
    await lsp.edit("a.ts", "one", "two");
    for (let round = 0; round < 20; round++) await expect(lsp.request("shutdown")).rejects.toThrow("shut down");
    expect(JSON.stringify(lsp.published("a.ts"))).not.toContain("two");
  });
});

describe("an editor gets only what it declared", () => {
  async function start(capabilities) {
    const lsp = await startLsp(folder(FILES), { capabilities });
    await lsp.open("a.ts");
    await expect.poll(() => JSON.stringify(lsp.published("a.ts")), { timeout: 30_000 }).toContain("unknown-field");
    const { textDocument, position } = lsp.at("a.ts", "titel");
    const range = { start: position, end: position };
    const fixes = () => lsp.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
    return { lsp, textDocument, fixes };
  }

  test("with nothing declared", async () => {
    const { lsp, textDocument, fixes } = await start({});
    expect(lsp.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
    expect(JSON.stringify(lsp.all("textDocument/publishDiagnostics"))).not.toMatch(
      /"(tags|relatedInformation|version)"/,
    );
    expect((await lsp.request("textDocument/hover", lsp.at("a.ts", "old"))).contents.kind).toBe("plaintext");
    const symbols = [
      ...(await lsp.request("textDocument/documentSymbol", { textDocument })),
      ...(await lsp.request("workspace/symbol", { query: "F" })),
    ];
    expect(symbols.map(({ kind }) => kind)).toEqual([12, 5, 5]);
    const completed = async (text) => (await lsp.request("textDocument/completion", lsp.at("a.ts", text))).items;
    expect((await completed("BIG")).find(({ label }) => label === "BIG").kind).toBe(13);
    expect(JSON.stringify(await completed("titel"))).not.toMatch(/"(tags|deprecated|preselect|insertTextMode)"/);

    expect([await fixes(), await fixes()]).toEqual([[], []]);
    expect(lsp.all("window/logMessage").filter(({ message }) => message.includes("not offered"))).toHaveLength(1);
    const format = { command: "gqlens.formatFile", arguments: [textDocument.uri] };
    await expect(lsp.request("workspace/executeCommand", format)).rejects.toThrow("takes no edits");
    expect(lsp.all("workspace/applyEdit")).toEqual([]);
  });

  test("without code action literals, a fix is a command that sends its edit", async () => {
    const { lsp, textDocument, fixes } = await start({ workspace: { applyEdit: true } });
    const [{ title, ...command }] = await fixes();
    expect(title).toContain("title");
    expect(lsp.capabilities.executeCommandProvider.commands).toContain(command.command);
    await lsp.request("workspace/executeCommand", command);
    expect(lsp.all("workspace/applyEdit")).toMatchObject([
      { edit: { changes: { [textDocument.uri]: [{ newText: "title" }] } } },
    ]);
  });

  test("with all declared", async () => {
    const { lsp, fixes } = await start(undefined);
    expect(lsp.capabilities.renameProvider).toEqual({ prepareProvider: true });
    expect((await fixes())[0]).toMatchObject({ kind: "quickfix", isPreferred: true, edit: {} });
    expect(JSON.stringify(lsp.published("a.ts"))).toMatch(/"tags".*"relatedInformation"/);
  });
});
