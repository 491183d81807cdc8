import {
  CodeLens,
  type CompletionItem,
  type CompletionList,
  Diagnostic,
  DiagnosticSeverity,
  Disposable,
  type Hover,
  languages,
  type Position,
  Range,
  type TextDocument,
  window,
  workspace,
} from "vscode";
import type { OperationId } from "../../server/protocol/run";
import type { Services } from "../commands/command";
import { errorMessage } from "../notify";
import { isServed } from "../selector";
import { operationOf, VARIABLES_SCHEME } from "./operation-uri";

const SELECTOR = { scheme: VARIABLES_SCHEME };
const CHECK_DELAY_MS = 200;
const TOP = new Range(0, 0, 0, 1);

/** Completion, hovers, checks and a lens in variables. The server answers each from the operation as it is now. */
export function supportVariables({ server, log }: Services): Disposable {
  const diagnostics = languages.createDiagnosticCollection("gqlens variables");
  let timer: NodeJS.Timeout | undefined;

  const check = async (document: TextDocument): Promise<void> => {
    const { version } = document;
    let found: Diagnostic[];
    try {
      const problems = await server.request("gqlens/checkVariables", paramsOf(document));
      found = problems.map(
        ({ range: { start, end }, message }) =>
          new Diagnostic(new Range(start.line, start.character, end.line, end.character), message),
      );
    } catch (error) {
      found = [new Diagnostic(TOP, `Not checked: ${errorMessage(error)}`, DiagnosticSeverity.Warning)];
    }
    for (const diagnostic of found) diagnostic.source = "gqlens";
    if (document.version === version && visible().includes(document)) diagnostics.set(document.uri, found);
  };
  const checkSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const documents = visible();
      for (const [uri] of [...diagnostics])
        if (!documents.some((each) => each.uri.toString() === uri.toString())) diagnostics.delete(uri);
      for (const document of documents) void check(document);
    }, CHECK_DELAY_MS);
  };
  // The cause is already underlined by the check.
  const logFailure = (error: unknown): null => {
    log.debug(`No help with variables: ${errorMessage(error)}`);
    return null;
  };

  return Disposable.from(
    diagnostics,
    { dispose: () => clearTimeout(timer) },
    server.onDidChange(checkSoon),
    window.onDidChangeVisibleTextEditors(checkSoon),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme === VARIABLES_SCHEME || isServed(document)) checkSoon();
    }),
    languages.registerCompletionItemProvider(
      SELECTOR,
      {
        async provideCompletionItems(document, position): Promise<CompletionList | CompletionItem[] | undefined> {
          const list = await server.request("gqlens/completeVariables", at(document, position)).catch(logFailure);
          // Otherwise Enter would accept VS Code's own `$schema` suggestion.
          if (list?.items[0]) list.items[0].preselect = true;
          return list ? (await server.connected()).protocol2CodeConverter.asCompletionResult(list) : undefined;
        },
      },
      '"',
      ":",
    ),
    languages.registerHoverProvider(SELECTOR, {
      async provideHover(document, position): Promise<Hover | undefined> {
        const hover = await server.request("gqlens/hoverVariables", at(document, position)).catch(logFailure);
        return hover ? (await server.connected()).protocol2CodeConverter.asHover(hover) : undefined;
      },
    }),
    languages.registerCodeLensProvider(SELECTOR, {
      provideCodeLenses: ({ uri }) => [
        new CodeLens(TOP, {
          title: "$(play) Run with these variables",
          command: "gqlens.runOperation",
          arguments: [uri],
        }),
      ],
    }),
  );
}

function visible(): TextDocument[] {
  return window.visibleTextEditors.map(({ document }) => document).filter(({ uri }) => uri.scheme === VARIABLES_SCHEME);
}

function paramsOf(document: TextDocument): OperationId & { variables: string } {
  return { uri: "", label: "", ...operationOf(document.uri), variables: document.getText() };
}

function at(
  document: TextDocument,
  { line, character }: Position,
): OperationId & { variables: string; position: { line: number; character: number } } {
  return { ...paramsOf(document), position: { line, character } };
}
