import { type ParseError, parse } from "jsonc-parser";
import { getLanguageService, type JSONDocument, type LanguageService } from "vscode-json-languageservice";
import type { CompletionList, Hover, Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { checkVariables } from "../../features/run";
import type { OperationId } from "../../protocol/run";
import type { Session } from "../session";
import { prepare } from "./run-plan";

type Params = OperationId & { variables: string };

/** Uses the same check as a run, so that the two cannot disagree. */
export async function diagnoseVariables(
  session: Session,
  params: Params,
): Promise<{ range: Range; message: string }[]> {
  const { operation, problems } = await prepare(session, params);
  const text = documentOf(params);
  const rangeOf = (start: number, end: number): Range => ({ start: text.positionAt(start), end: text.positionAt(end) });
  if (problems) return problems.map(({ message }) => ({ range: rangeOf(0, 1), message }));
  const syntaxErrors: ParseError[] = [];
  parse(params.variables, syntaxErrors, { allowTrailingComma: true, allowEmptyContent: true });
  if (syntaxErrors.length > 0) return [];
  return checkVariables(operation, params.variables).map(({ start, end, message }) => ({
    range: rangeOf(start, end),
    message,
  }));
}

export function completeVariables(
  session: Session,
  params: Params & { position: Position },
): Promise<CompletionList | null> {
  return ask(session, params, (service, text, json) => service.doComplete(text, params.position, json));
}

export function hoverVariables(session: Session, params: Params & { position: Position }): Promise<Hover | null> {
  return ask(session, params, (service, text, json) => service.doHover(text, params.position, json));
}

/** An editor's own JSON support cannot be given a schema for one document, short of a `$schema` among the variables. */
async function ask<Result>(
  session: Session,
  params: Params,
  question: (service: LanguageService, text: TextDocument, json: JSONDocument) => PromiseLike<Result | null>,
): Promise<Result | null> {
  const { operation } = await prepare(session, params);
  if (!operation) return null;
  // With no request service, it fetches nothing.
  const service = getLanguageService({});
  // A copy, since the service resolves references in place.
  const schema = JSON.parse(JSON.stringify(operation.variables.schema));
  service.configure({ schemas: [{ uri: "gqlens://variables/schema", fileMatch: ["*"], schema }] });
  const text = documentOf(params);
  return question(service, text, service.parseJSONDocument(text));
}

function documentOf({ variables }: Params): TextDocument {
  return TextDocument.create("gqlens://variables/variables.jsonc", "jsonc", 0, variables);
}
