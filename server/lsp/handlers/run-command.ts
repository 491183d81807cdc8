import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CancellationTokenSource, MessageType, Position } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import { isUrl } from "../../config/endpoint";
import {
  keepLatest,
  type OperationChoice,
  type RunEnd,
  type RunEndpoint,
  type RunFinding,
  type RunResult,
} from "../../protocol/run";
import { withoutLinks } from "../plain-text";
import type { Session } from "../session";
import { addEndpoint, endpointsFor, offerEndpoints, useAddress } from "./run-endpoints";
import { operationsAt, planRun, runnableProject } from "./run-plan";
import { streamRun } from "./run-stream";
import { showMessage } from "./show-message";

/** There is no button to stop a subscription with, so it must end by itself. */
const LIMITS = { count: 10, idleSeconds: 60 };
const MAX_MESSAGE = 500;

const running = new Map<string, CancellationTokenSource>();
let resultFolder: string | undefined;

/**
 * Run for editors without our client, in standard LSP alone. The arguments are the file's address, the operation's
 * label or a position, and `{ variables, endpoint }`. Asked for a run that is under way, it stops that run.
 */
export async function runWithMessages(
  session: Session,
  ...[uri, which, options]: unknown[]
): Promise<(RunEnd & { results: RunResult[] }) | null> {
  if (typeof uri !== "string") throw new UserError("This command takes the address of a source file.");
  const given: { variables?: unknown; endpoint?: unknown } = Object(options);
  runnableProject(session, uri);
  const label = typeof which === "string" ? which : await pickLabel(session, uri, which);
  if (label === undefined) return null;
  const key = `${label} ${uri}`;
  if (running.has(key)) {
    running.get(key)?.cancel();
    return null;
  }

  const endpoint = await pickEndpoint(session, uri, given.endpoint);
  if (!endpoint) return null;
  const variables = typeof given.variables === "string" ? given.variables : JSON.stringify(given.variables ?? {});
  const plan = await planRun(session, { uri, label, variables });
  if (plan.problems) throw new UserError(`Nothing was sent. ${plan.problems.map(withLocation).join(" ")}`);
  if (plan.variableProblems.length > 0) {
    const remedy = `Give { "variables": ... } as this command's third argument, or use "gqlens run --variables".`;
    throw new UserError(`Nothing was sent. ${plan.variableProblems.join(" ")} ${remedy}`);
  }
  if (plan.kind === "mutation") {
    const where = endpoint.name === endpoint.address ? endpoint.name : `${endpoint.name} (${endpoint.address})`;
    const question = withoutLinks(`Send the mutation ${label} to ${where}?`);
    const answer = await session.connection.window.showWarningMessage(question, { title: "Send" }, { title: "Cancel" });
    if (answer?.title !== "Send") return null;
  }

  const source = new CancellationTokenSource();
  const results: RunResult[] = [];
  running.set(key, source);
  const end = await streamRun(
    session,
    { id: 0, uri, label, kind: plan.kind, endpoint, variables },
    source.token,
    async (update) => {
      results.push(...update.results);
      keepLatest(results);
      const latest = update.results.at(-1);
      if (latest) showResult(session, label, latest);
      else showMessage(session, MessageType.Info, `${label} is listening. Run it again to stop it.`);
    },
    LIMITS,
  ).finally(() => running.delete(key));
  if (end.reason === "failed") showMessage(session, MessageType.Error, `${label}: ${end.message}`);
  else if (end.reason !== "complete" || plan.kind === "subscription")
    showMessage(session, MessageType.Info, `${label}: ${end.message}`);
  if (results.length > 0) await openResults(session, label, results);
  return { ...end, results };
}

async function pickLabel(session: Session, uri: string, position: unknown): Promise<string | undefined> {
  const choices: OperationChoice[] = operationsAt(session, uri, Position.is(position) ? position : undefined);
  if (choices.length === 1) return choices[0]?.label;
  const items = choices.map(({ label }) => ({ title: label }));
  return (await session.connection.window.showInformationMessage("Run which operation?", ...items))?.title;
}

/** Standard LSP cannot ask for text, so a project with no endpoint is offered only the addresses in its code. */
async function pickEndpoint(session: Session, uri: string, wanted: unknown): Promise<RunEndpoint | undefined> {
  const { endpoints } = await endpointsFor(session, uri);
  const known = endpoints.find(({ name }) => name === (wanted ?? name));
  if (known) return known;
  if (typeof wanted === "string" && isUrl(wanted)) return useAddress(runnableProject(session, uri), wanted);
  if (endpoints.length > 0) {
    const names = endpoints.map(({ name }) => name).join(", ");
    throw new UserError(`There is no endpoint "${wanted}". Choose one of: ${names}.`);
  }
  const { addresses, file } = await offerEndpoints(session, uri);
  if (addresses.length === 0) {
    throw new UserError(
      "This project has no endpoint to send to. Name one under extensions.endpoints in the GraphQL configuration, " +
        `or give { "endpoint": "ADDRESS" } as this command's third argument.`,
    );
  }
  const question = `This project has no endpoint. Use one that its code names${file ? `, and save it in ${file}` : ""}?`;
  const items = addresses.map((title) => ({ title }));
  const answer = await session.connection.window.showInformationMessage(withoutLinks(question), ...items);
  if (!answer) return undefined;
  const added = await addEndpoint(session, uri, answer.title);
  const kept = `The endpoint is kept until the server exits. ${added.obstacle ?? "To keep it, name it under extensions.endpoints."}`;
  if (!added.file) showMessage(session, MessageType.Info, kept);
  return added.endpoint;
}

function showResult(session: Session, label: string, { number, status, elapsedMs, json, findings }: RunResult): void {
  const heading = status === undefined ? `event ${number}` : `HTTP ${status} in ${Math.round(elapsedMs)} ms`;
  const body = findings.length > 0 ? findings.map(withLocation).join(" ") : json.replace(/\n\s*/g, " ");
  const brief = body.length > MAX_MESSAGE ? `${body.slice(0, MAX_MESSAGE)}…` : body;
  showMessage(session, findings.length > 0 ? MessageType.Warning : MessageType.Info, `${label}: ${heading}. ${brief}`);
}

/** LSP can show only what has an address, so the result goes to a folder that is private and ends with the server. */
async function openResults({ connection, params }: Session, label: string, results: RunResult[]): Promise<void> {
  if (!params.capabilities.window?.showDocument?.support) return;
  if (!resultFolder) {
    const folder = mkdtempSync(join(tmpdir(), "gqlens-results-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    resultFolder = folder;
  }
  const path = join(mkdtempSync(join(resultFolder, "run-")), `${label.replace(/\W/g, "_")}.json`);
  const bodies = results.map(({ json }) => json).join(",\n");
  writeFileSync(path, results[0]?.status === undefined ? `[\n${bodies}\n]\n` : `${bodies}\n`);
  await connection.window.showDocument({ uri: URI.file(path).toString(), takeFocus: false });
}

function withLocation({ message, locations: [location] }: RunFinding): string {
  if (!location) return message;
  const { line, character } = location.range.start;
  return `${baseName(URI.parse(location.uri).path)}:${line + 1}:${character + 1}: ${message}`;
}
