// What adopting did or would do, and the sentences that both front ends say about it.
import { count } from "../../base/naming";
import { remember } from "../../base/remember";
import type { Integration } from "../../config/types";
import type { Workspace } from "../../workspace/workspace";
import type { GenerationProblem } from "../generate";
import type { FileChange } from "./changes";
import { CLIENT_NAMES } from "./client";
import type { Note } from "./wanted";
import type { Wiring } from "./wiring";

export interface Adoption {
  isDryRun: boolean;
  clients: Integration[];
  configured: FileChange[];
  annotated: FileChange[];
  /** How many documents gain an annotation. */
  documents: number;
  generated: string[];
  /** Output whose source is gone. */
  removed: string[];
  /** How many files a problem keeps from being annotated. */
  skipped: number;
  problems: GenerationProblem[];
  notes: Note[];
  remarks: string[];
  /** One for each client that lacks the adapter. */
  wirings: Wiring[];
}

const MOST_PLACES = 3;

export function summarize({ layout }: Workspace, adoption: Adoption): string {
  const { isDryRun, configured, annotated, documents, generated, removed } = adoption;
  const verb = (planned: string, done: string): string => (isDryRun ? planned : done);
  const files = count(annotated.length, "file");
  const steps = [
    ...configured.map(
      ({ path, before }) =>
        `${before === undefined ? verb("create", "created") : verb("change", "changed")} ${layout.show(path)}`,
    ),
    // Until the option is set, the adapter's files cannot be counted.
    generated.length > 0 && verb("generate the decoders", `generated ${count(generated.length, "file")}`),
    removed.length > 0 && `${verb("remove", "removed")} ${count(removed.length, "unused output file")}`,
    documents > 0 && `${verb("annotate", "annotated")} ${count(documents, "document")} in ${files}`,
    documents === 0 && annotated.length > 0 && `${verb("correct", "corrected")} the imports of ${files}`,
  ].filter(Boolean);
  const client = adoption.clients.map((name) => CLIENT_NAMES[name]).join(" and ");
  return steps.length > 0 ? `${client}: ${verb("would ", "")}${steps.join(", ")}.` : `${client}: nothing to change.`;
}

/** One line for each kind of thing that was passed over. */
export function describeNotes(workspace: Workspace, { notes, remarks, skipped }: Adoption): string[] {
  const byMessage = new Map<string, Note[]>();
  for (const note of notes) remember(byMessage, note.message, () => []).push(note);
  const lines = [...byMessage].map(([message, all]) => {
    const places = all.slice(0, MOST_PLACES).map(({ path, offset }) => placeName(workspace, path, offset));
    const more = all.length > MOST_PLACES ? ` and ${all.length - MOST_PLACES} more` : "";
    return `${places.join(", ")}${more}: ${message}`;
  });
  const errors =
    skipped > 0 ? [`Not annotated because of errors: ${count(skipped, "file")}. Mend them, and adopt again.`] : [];
  return [...remarks, ...lines, ...errors];
}

export function placeName(workspace: Workspace, path: string, offset: number): string {
  return `${workspace.layout.show(path)}:${(workspace.textOf(path) ?? "").slice(0, offset).split("\n").length}`;
}
