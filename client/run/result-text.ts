import type { RunEnd, RunFinding, RunKind, RunResult } from "../../server/protocol/run";

export interface RunState {
  kind: RunKind;
  /** The endpoint, as it is shown. */
  where: string;
  protocol?: string;
  /** The latest ones, oldest first. */
  results: RunResult[];
  end?: RunEnd;
}

const WRAPPED_LINE = /\S.{0,71}(?=\s|$)|\S+/g;
const FINDING_TITLES: Record<RunFinding["kind"], string> = {
  "not-sent": "Not sent",
  "server-error": "Error",
  drift: "Drift",
};

/** A result view's text: the response as JSON, and all else as comments. A stream has its newest event on top. */
export function resultText(state: RunState): string {
  const lines = state.kind === "subscription" ? streamLines(state) : responseLines(state);
  return `${lines.join("\n")}\n`;
}

function responseLines({ kind, where, results: [result], end }: RunState): string[] {
  if (result) {
    const status = result.status === undefined ? "Answered" : `HTTP ${result.status}`;
    const heading = [status, duration(result.elapsedMs), ...tally(result)].join(" · ");
    const failure = end?.reason === "failed" ? [end.message] : [];
    return [...comments(heading, where, ...failure, ...unchecked(end)), ...body(result)];
  }
  if (!end) return comments("Running…", where);
  const heading = `${end.reason === "failed" ? "Failed" : "Cancelled"} after ${duration(end.elapsedMs)}`;
  const caution =
    kind === "mutation" ? ["It was not repeated. If it reached the server, it may have taken effect."] : [];
  return comments(heading, where, end.message, ...caution);
}

function streamLines({ where, protocol, results, end }: RunState): string[] {
  const total = results.at(-1)?.number ?? 0;
  const state = end ? (end.reason === "failed" ? "Failed" : "Ended") : protocol ? "Listening" : "Connecting…";
  const shown = total > results.length ? ` (the latest ${results.length} are shown)` : "";
  const heading = comments(
    `${state} · ${plural(total, "event")}${shown}`,
    protocol ? `${where} over ${protocol}` : where,
    ...(end ? [end.message] : []),
    ...unchecked(end),
  );
  const events = results
    .toReversed()
    .flatMap((result) => [
      "",
      ...comments([`Event ${result.number} at ${duration(result.elapsedMs)}`, ...tally(result)].join(" · ")),
      ...body(result),
    ]);
  return [...heading, ...events];
}

function body({ findings, json, cut }: RunResult): string[] {
  return [
    ...comments(...findings.map(({ kind, message }) => `${FINDING_TITLES[kind]}: ${message}`)),
    // Escaped, because VS Code offers to remove these two line separators from any text that has them.
    json.replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`),
    ...(cut > 0 ? comments(`${cut} more characters are not shown. "gqlens run" prints them all.`) : []),
  ];
}

function tally({ counts: { errors, drift } }: RunResult): string[] {
  return [
    ...(errors > 0 ? [plural(errors, "GraphQL error")] : []),
    ...(drift > 0 ? [`${plural(drift, "difference")} from the schema`] : []),
  ];
}

function unchecked(end: RunEnd | undefined): string[] {
  return end && !end.isChecked ? ["No schema is loaded, so the response was not checked against one."] : [];
}

/** Long comments wrap with an indent, so that a server's text cannot be mistaken for data or for a status. */
function comments(...texts: string[]): string[] {
  return texts.flatMap((text) => {
    const lines = text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").match(WRAPPED_LINE) ?? [];
    return lines.map((line, index) => (index === 0 ? `// ${line}` : `//   ${line}`));
  });
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
