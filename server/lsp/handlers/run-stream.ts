import { setTimeout as delay, setImmediate as pause } from "node:timers/promises";
import type { CancellationToken, Location } from "vscode-languageserver";
import { messageOf, UserError } from "../../base/errors";
import { formatPath } from "../../base/json";
import { type Place, type ResultEvent, type ResultProblem, type RunOptions, runOperation } from "../../features/run";
import {
  keepLatest,
  type RunEnd,
  type RunFinding,
  type RunParams,
  type RunResult,
  type RunUpdate,
} from "../../protocol/run";
import { endpointKey } from "../endpoint-key";
import type { Session } from "../session";
import { runEndpointsOf } from "./run-endpoints";
import { prepare, runnableProject, sourceOf } from "./run-plan";

const UPDATE_INTERVAL_MS = 150;
/** The longest that a fast stream keeps other requests waiting. */
const SLICE_MS = 10;
const MAX_CHARACTERS = 10_000_000;
const MAX_FINDINGS = 50;
const MAX_PLACES = 10;
const MAX_MESSAGE = 1000;

type Send = (update: RunUpdate) => Promise<unknown>;

/** Runs an operation to its end. `fallback` gives the limits that the settings leave open. */
export async function streamRun(
  session: Session,
  params: RunParams,
  token: CancellationToken,
  send: Send,
  fallback: Pick<RunOptions, "count" | "idleSeconds"> = {},
): Promise<RunEnd> {
  const { operation, problems } = await prepare(session, params);
  const named = runEndpointsOf(runnableProject(session, params.uri)).find(
    ({ name, endpoint }) => name === params.endpoint.name && endpointKey(endpoint) === params.endpoint.key,
  );
  if (problems) throw new UserError(`Nothing was sent. ${problems[0]?.message}`);
  if (operation.kind !== params.kind)
    throw new UserError(`Nothing was sent: ${params.label} is now a ${operation.kind}. Run it again.`);
  if (!named)
    throw new UserError(`Nothing was sent: the endpoint "${params.endpoint.name}" has changed. Run it again.`);

  const stop = new AbortController();
  const listener = token.onCancellationRequested(() => stop.abort());
  if (token.isCancellationRequested) stop.abort();
  const outbox = new Outbox(params.id, send, (error) => {
    session.log.warn(`The editor did not take a result, so the run was stopped: ${messageOf(error)}`);
    stop.abort();
  });
  const settings = session.settings.of(sourceOf(session, params.uri).path).run;
  const events = runOperation(session.workspace.platform, operation, named.endpoint, {
    variables: params.variables,
    signal: stop.signal,
    count: positive(settings?.maxEvents) ?? fallback.count,
    idleSeconds: positive(settings?.idleSeconds) ?? fallback.idleSeconds,
  });
  const locate = locator(session);
  let count = 0;
  let sliceEnd = 0;
  try {
    for await (const event of events) {
      if (event.type === "end") {
        const { reason, message, elapsedMs } = event;
        return { reason, message, elapsedMs, isChecked: operation.data !== undefined };
      }
      if (event.type === "connected") outbox.connected(event.protocol);
      else outbox.add(toResult(event, ++count, locate));
      if (performance.now() < sliceEnd) continue;
      await pause();
      sliceEnd = performance.now() + SLICE_MS;
    }
    throw new Error("The run ended without saying why.");
  } finally {
    listener.dispose();
    await outbox.close();
  }
}

/** Has one update on its way at a time, so that neither a fast stream nor a slow editor fills a queue. */
class Outbox {
  private results: RunResult[] = [];
  private protocol?: string;
  private hasNews = false;
  private isClosing = false;
  private sending?: Promise<void>;

  constructor(
    private readonly id: number,
    private readonly send: Send,
    private readonly failed: (error: unknown) => void,
  ) {}

  connected(protocol: string): void {
    this.protocol = protocol;
    this.wake();
  }

  add(result: RunResult): void {
    this.results.push(result);
    keepLatest(this.results);
    this.wake();
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.sending;
  }

  private wake(): void {
    this.hasNews = true;
    this.sending ??= this.drain().catch(this.failed);
  }

  private async drain(): Promise<void> {
    while (this.hasNews) {
      const { id, protocol, results } = this;
      this.results = [];
      this.hasNews = false;
      await this.send({ id, protocol, results });
      if (protocol && !this.isClosing) await delay(UPDATE_INTERVAL_MS);
    }
    this.sending = undefined;
  }
}

function toResult(event: ResultEvent, number: number, locate: (place: Place) => Location[]): RunResult {
  const { status, elapsedMs, json, errors, drift } = event;
  const convert = (kind: RunFinding["kind"], findings: ResultProblem[]): RunFinding[] =>
    findings.slice(0, MAX_FINDINGS).map(({ message, path, places }) => {
      const whole = path.length > 0 ? `${formatPath(path)}: ${message}` : message;
      return {
        kind,
        message: whole.length > MAX_MESSAGE ? `${whole.slice(0, MAX_MESSAGE)}…` : whole,
        locations: places.slice(0, MAX_PLACES).flatMap(locate),
      };
    });
  return {
    number,
    status,
    elapsedMs,
    json: json.slice(0, MAX_CHARACTERS),
    cut: Math.max(0, json.length - MAX_CHARACTERS),
    findings: [...convert("server-error", errors), ...convert("drift", drift)],
    counts: { errors: errors.length, drift: drift.length },
  };
}

/** Places are offsets in the files as they were sent, and mean nothing in a file that has changed since. */
function locator({ workspace, locations }: Session): (place: Place) => Location[] {
  const sent = new Map([...locations.open.keys()].map((path) => [path, workspace.textOf(path)]));
  return ({ path, ...span }) => {
    const text = workspace.textOf(path);
    if (!sent.has(path)) sent.set(path, text);
    return text === sent.get(path) ? [locations.locationOf(path, span)] : [];
  };
}

function positive(value: unknown): number | undefined {
  return typeof value === "number" && value > 0 ? value : undefined;
}
