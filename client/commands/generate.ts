import { ProgressLocation, Range, Uri, window, workspace } from "vscode";
import type { GenerateParams, GenerateResult } from "../../server/protocol";
import { type NotificationButton, notify, SHOW_LOG } from "../notify";
import { activeDocument } from "../selector";
import type { Services } from "./command";
import { pickProject, pickTarget, selectorOf } from "./pick";

type Problem = GenerateResult["problems"][number];

export async function generateForFile(services: Services, file?: unknown): Promise<void> {
  await generate(services, { scope: "file", uri: sourceFrom(file) });
}

export async function generateForFileAs(services: Services, file?: unknown): Promise<void> {
  const uri = sourceFrom(file);
  const target = await pickTarget(await services.server.request("gqlens/targets", {}));
  if (target) await generate(services, { scope: "file", uri, target });
}

/** Menus pass a `Uri`, code lenses pass it as a string, and the palette passes nothing. */
function sourceFrom(file: unknown): string {
  const uri = typeof file === "string" ? Uri.parse(file) : file instanceof Uri ? file : activeDocument()?.uri;
  if (!uri) throw new Error('Open a file that holds GraphQL, or run "gqlens: Generate Decoders for Project".');
  if (uri.scheme === "untitled") throw new Error("Save this file first: its decoders are named after it.");
  return uri.toString();
}

export async function generateForProject(services: Services): Promise<void> {
  const project = await pickProject(services.server);
  if (project) await generate(services, { scope: "project", ...selectorOf(project) });
}

async function generate({ server, log }: Services, params: GenerateParams): Promise<void> {
  const result = await window.withProgress({ location: ProgressLocation.Window, title: "Generating decoders" }, () =>
    server.request("gqlens/generate", params),
  );
  for (const problem of result.problems) log.warn(describe(problem));

  const summary = summarise(result);
  const [problem, ...others] = result.problems;
  if (problem) {
    const more = others.length > 0 ? `The log has ${others.length} more.` : "";
    notify("error", [describe(problem), more, summary].filter(Boolean).join(" "), goTo(problem), SHOW_LOG);
  } else if (summary) {
    const outputs = [...result.writtenUris, ...result.unchangedUris];
    const main = outputs.find((uri) => !isShared(uri));
    notify("info", summary, ...(main ? [{ title: "Open", command: "vscode.open", args: [Uri.parse(main)] }] : []));
  } else {
    notify("info", `This ${params.scope} has no operation or fragment to generate a decoder for.`);
  }
}

function summarise({ writtenUris, removedUris, unchangedUris }: GenerateResult): string {
  const changes = [
    writtenUris.length > 0 && `Wrote ${list(writtenUris)}.`,
    removedUris.length > 0 && `Removed ${list(removedUris)}.`,
  ].filter(Boolean);
  if (changes.length > 0) return changes.join(" ");
  return unchangedUris.length > 0 ? `Already up to date: ${list(unchangedUris)}.` : "";
}

function list(uris: string[]): string {
  if (uris.length <= 2) return uris.map(pathOf).join(" and ");
  const [first = ""] = [...uris.filter((uri) => !isShared(uri)), ...uris];
  return `${pathOf(first)} and ${uris.length - 1} more files`;
}

/** Such as the runtime, which an application does not import itself. */
function isShared(uri: string): boolean {
  return /\/gqlens-[\w-]+\.\w+$/.test(uri);
}

function describe({ uri, line, character, message }: Problem): string {
  return `${pathOf(uri)}:${line + 1}:${character + 1}: ${message}`;
}

function goTo({ uri, line, character }: Problem): NotificationButton {
  const selection = new Range(line, character, line, character);
  return { title: "Go to Problem", command: "vscode.open", args: [Uri.parse(uri), { selection }] };
}

function pathOf(uri: string): string {
  return workspace.asRelativePath(Uri.parse(uri));
}
