import { type Disposable, languages, type TextEdit } from "vscode";
import { DocumentFormattingRequest } from "vscode-languageclient/node";
import type { Server } from "./server";

const GRAPHQL_FILES = ["file", "untitled"].map((scheme) => ({ scheme, language: "graphql" }));

/** For GraphQL files only. The language client would register for every language, and compete with their formatters. */
export function registerFormatter(server: Server): Disposable {
  return languages.registerDocumentFormattingEditProvider(GRAPHQL_FILES, {
    async provideDocumentFormattingEdits(document, { tabSize, insertSpaces }, token): Promise<TextEdit[] | undefined> {
      const client = await server.connected();
      const params = { textDocument: { uri: document.uri.toString() }, options: { tabSize, insertSpaces } };
      const edits = await client.sendRequest(DocumentFormattingRequest.type, params, token);
      return client.protocol2CodeConverter.asTextEdits(edits, token);
    },
  });
}
