// What saving a file does where `integration` is set: a new document gets its output and its annotation, and the
// annotations that gqlens wrote follow their documents.
import type { Edit } from "../../base/span";
import { defaultTargetOf } from "../../codegen/targets";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { applyGeneration, planGeneration } from "../generate";
import { certainDocuments } from "../generate/names";
import { annotate } from "./annotate";
import { Outputs } from "./outputs";

export interface SaveOutcome {
  edits: Edit[];
  /** Why something in the file has no annotation, or no check. */
  messages: string[];
  /** Why the file as a whole must wait. It has a diagnostic already. */
  delay?: string;
}

/** Annotates only once the output has the types, and writes it first if it may. The workspace must be settled. */
export function annotateSaved(workspace: Workspace, file: SourceFile, mayGenerate: boolean): SaveOutcome {
  const { project } = file;
  const { disk } = workspace.platform;
  const client = project?.config.options.integration;
  const nothing: SaveOutcome = { edits: [], messages: [] };
  if (!project || !client || file.isGenerated || defaultTargetOf(file.path).id !== "ts") return nothing;
  // Automatic saving comes at any moment, and a half-typed document says nothing of what is wanted.
  if (certainDocuments(file).some(({ template, parsed }) => !template.closed || parsed.errors.length > 0))
    return nothing;

  const outputs = new Outputs(disk);
  const { edits, notes } = annotate(file, project, client, outputs);
  const messages = notes.filter(({ isExpected }) => !isExpected).map(({ message }) => message);
  if (edits.length === 0 || !file.summary.hasExecutable) return { edits, messages };
  const plan = planGeneration(workspace, { files: [file] });
  const { problems, written, unchanged } = applyGeneration(plan, disk, { check: !mayGenerate });
  // A fault in another source does not concern this one; a shared file that cannot be written does.
  const problem = problems.find(({ path }) => path === file.path || !project.files.has(path));
  if (!problem && [...written, ...unchanged].includes(outputs.pathOf(file, project))) return { edits, messages };
  if (problem) return { ...nothing, delay: problem.message };
  return { edits: [], messages: ["Not annotated, as its decoders are out of date. Generate them, and save again."] };
}
