import { type CancellationToken, MessageType, type ServerCapabilities } from "vscode-languageserver";
import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { GenerationProblem, GenerationRequest, GenerationResult } from "../../features/generate";
import type { GenerateParams, GenerateResult, TargetChoice } from "../../protocol";
import type { Session } from "../session";
import { runGeneration } from "./generation";
import { onRequest } from "./request";
import { showMessage } from "./show-message";

export function generateRequests(session: Session): ServerCapabilities {
  onRequest(session, "gqlens/generate", async (params, token) =>
    toProtocol(session, await generate(session, params, token)),
  );
  onRequest(session, "gqlens/targets", targets);
  return {};
}

export async function generateCommand(session: Session, uri?: unknown, target?: unknown): Promise<GenerateResult> {
  if (typeof uri !== "string") throw new UserError("This command takes the address of a source file.");
  const result = await generate(session, { scope: "file", uri, target: target == null ? undefined : String(target) });
  const { written, removed, unchanged, problems } = result;
  const list = (verb: string, paths: string[]): string =>
    paths.length > 0 ? `${verb} ${paths.map((path) => baseName(path)).join(", ")}.` : "";
  const summary =
    `${list("Wrote", written)} ${list("Removed", removed)}`.trim() || list("Already up to date:", unchanged);
  if (problems.length > 0) showMessage(session, MessageType.Error, describe(session, problems));
  else
    showMessage(
      session,
      MessageType.Info,
      summary || "This file has no operation or fragment to generate a decoder for.",
    );
  return toProtocol(session, result);
}

export async function generateAsCommand(session: Session, uri?: unknown): Promise<GenerateResult | null> {
  const choices = await targets();
  const items = choices.map(({ label }) => ({ title: label }));
  const answer = await session.connection.window.showInformationMessage("Generate decoders as:", ...items);
  const target = choices.find(({ label }) => label === answer?.title);
  return target ? generateCommand(session, uri, target.id) : null;
}

async function targets(): Promise<TargetChoice[]> {
  const { TARGETS } = await import("../../features/generate");
  return TARGETS.map(({ id, label }) => ({ id, label }));
}

function generate(session: Session, params: GenerateParams, token?: CancellationToken): Promise<GenerationResult> {
  const request = (): GenerationRequest => {
    const { scope, uri = "", target } = params;
    if (scope !== "file") return { projects: session.projectsFor(params), target };
    const file = session.fileOf(uri);
    if (!file) throw new UserError("Open a source file that holds GraphQL first.");
    if (session.workspace.isScratch(file.path))
      throw new UserError(
        "Save this file in a project first, as a .graphql or source file: its decoders are named after it.",
      );
    return { files: [file], target };
  };
  return runGeneration(session, request, token);
}

/** Returns what to call with the path of each saved file. */
export function generateOnSave(session: Session): (path: string) => void {
  /** With automatic saving, one mistake is saved many times, but should be reported once. */
  const told = new Map<string, string>();
  // Otherwise `stale-output` says enough. But someone who asked for output on every save is waiting for it.
  session.follower.onOutcome = (outcome, saved): void => {
    for (const path of [...saved].filter((each) => session.settings.generationFor(each) === "all")) {
      const problems = outcome.problems.filter((problem) => problem.path === path);
      const { project, summary } = session.workspace.indexedFiles.get(path) ?? {};
      if (project && summary?.hasExecutable && !project.store.schema)
        problems.push({ path, start: 0, end: 0, message: `Decoders need a schema. ${schemaStatus(project).detail}` });
      const messages = problems.map((problem) => problem.message).join();
      if (messages && messages !== told.get(path))
        showMessage(session, MessageType.Warning, `Decoders were not updated. ${describe(session, problems)}`);
      told.set(path, messages);
    }
  };
  return (path: string): void => session.follower.saved(path);
}

/** Gives the first problem, and logs them all. */
function describe({ locations, log }: Session, problems: readonly GenerationProblem[]): string {
  const lines = problems.map(({ path, message, ...span }) => {
    const { line, character } = locations.rangeOf(path, span).start;
    return `${baseName(path)}:${line + 1}:${character + 1}: ${message}`;
  });
  const [first, ...others] = new Set(lines);
  log.warn([first, ...others].join("\n"));
  return `${first}${others.length > 0 ? ` The log has ${others.length} more.` : ""}`;
}

function toProtocol({ locations }: Session, result: GenerationResult): GenerateResult {
  const uris = (paths: string[]): string[] => paths.map((path) => locations.uriOf(path));
  return {
    writtenUris: uris(result.written),
    unchangedUris: uris(result.unchanged),
    removedUris: uris(result.removed),
    problems: result.problems.map(({ path, message, ...span }) => ({
      uri: locations.uriOf(path),
      ...locations.rangeOf(path, span).start,
      message,
    })),
  };
}
