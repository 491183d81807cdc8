import type { Position } from "vscode-languageserver";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import { lensSites } from "../../features/lenses";
import { checkVariables, listOperations, type Preparation, prepareOperation } from "../../features/run";
import { openChoices, UNDECIDED } from "../../features/scratch";
import type { InitializationOptions } from "../../protocol";
import type { OperationChoice, OperationId, RunPlan } from "../../protocol/run";
import type { GqlDocument, Project, SourceFile } from "../../workspace/model";
import type { Session } from "../session";
import { schemaOf } from "./cursor";

export async function planRun(session: Session, params: OperationId & { variables?: string }): Promise<RunPlan> {
  const { operation, problems } = await prepare(session, params);
  if (problems) {
    return {
      problems: problems.map(({ message, path, ...span }) => ({
        kind: "not-sent",
        message,
        locations: [session.locations.locationOf(path, span)],
      })),
    };
  }
  return {
    kind: operation.kind,
    skeleton: operation.variables.skeleton,
    variableProblems: checkVariables(operation, params.variables ?? "{}").map(({ message }) => message),
  };
}

export async function prepare(session: Session, { uri, label }: OperationId): Promise<Preparation> {
  await session.indexed();
  await schemaOf(session, sourceOf(session, uri));
  const file = sourceOf(session, uri);
  if (!listOperations(file).some((entry) => entry.label === label)) {
    const name = baseName(file.path);
    throw new UserError(`${name} has no operation "${label}". It was renamed or removed, or has a syntax error.`);
  }
  return prepareOperation(session.workspace, file, label);
}

export function operationsAt(session: Session, uri: string, position?: Position): OperationChoice[] {
  const file = sourceOf(session, uri);
  const text = session.locations.documentOf(file.path);
  const all = listOperations(file);
  const offset = position ? text.offsetAt(position) : -1;
  const at = all.findLast(({ start, end }) => start <= offset && offset <= end);
  const documentAt = (place: number): GqlDocument | undefined => file.documentAt(place)?.document;
  const document = documentAt(offset);
  // Another operation must not be run in place of one that does not parse.
  const site = lensSites(file).findLast(({ start }) => start <= offset && documentAt(start) === document);
  const isBroken = !at && site && !all.some(({ start, end }) => start <= site.start && site.start < end);
  if (isBroken) throw new UserError(`This ${site.kind} has a syntax error. Correct it, then run it.`);
  if (all.length === 0) throw new UserError(`${baseName(file.path)} holds no whole query, mutation or subscription.`);
  const inTemplate = all.filter(({ start }) => document && documentAt(start) === document);
  const chosen = at ? [at] : inTemplate.length === 1 ? inTemplate : all;
  return chosen.map(({ label, kind, start }) => ({ uri, label, kind, line: text.positionAt(start).line }));
}

export function runnableProject(session: Session, uri: string): Project {
  const { trusted }: InitializationOptions = session.params.initializationOptions ?? {};
  if (trusted === false) {
    throw new UserError(
      "Operations are not run in Restricted Mode, since the workspace decides what is sent and where. Trust it first.",
    );
  }
  const file = sourceOf(session, uri);
  if (openChoices(session.workspace, file.path).size > 0)
    throw new UserError(`This file has no endpoint yet: ${UNDECIDED}`);
  const project = file.project ?? session.workspace.nearestProject(file.path);
  if (project) return project;
  throw new UserError(`${baseName(file.path)} is in no project, so it has no endpoint. Add it to "documents".`);
}

export function sourceOf(session: Session, uri: string): SourceFile {
  const file = session.fileOf(uri);
  if (!file) throw new UserError("Open the source file that holds the operation first.");
  return file;
}
