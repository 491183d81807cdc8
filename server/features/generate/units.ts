import { print } from "graphql";
import { UserError } from "../../base/errors";
import { asClientSends } from "../../codegen/document/as-sent";
import type { ExecutableDefinition } from "../../codegen/document/resolve";
import { CodegenError } from "../../codegen/errors";
import type { Unit } from "../../codegen/unit";
import type { Project, SourceFile } from "../../workspace/model";
import { certainDocuments, namedDefinitions } from "./names";
import type { Preparer } from "./prepare";
import type { GenerationProblem } from "./types";

/** A file's operations and fragments, in order. Where there are problems, the units are incomplete. */
export function unitsOf(
  file: SourceFile,
  project: Project,
  preparer: Preparer,
): { units: Unit[]; problems: GenerationProblem[] } {
  const units: Unit[] = [];
  const documents = certainDocuments(file);
  // Taken first, as checking a closed file lets go of its trees.
  const definitions = namedDefinitions(file);
  const problems = documents.flatMap((document) => preparer.problemsIn(document));
  if (problems.length > 0) return { units, problems };
  const builder = preparer.builderFor(file, project);
  const named = new Map<string, ExecutableDefinition>();
  for (const { document, definition, name } of definitions) {
    // A fragment kept in a plain string turns up again in each document that it is spliced into.
    const earlier = named.get(`${definition.kind} ${name}`);
    if (earlier && print(earlier) === print(definition)) continue;
    named.set(`${definition.kind} ${name}`, definition);
    try {
      units.push(
        builder.build(name, asClientSends(preparer.resolve(document, definition), project.config.options.integration)),
      );
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const problem = preparer.locate(document, error instanceof CodegenError ? error.node : definition, error.message);
      // The problem is shown in the file being generated, even where its cause is in another.
      problems.push(problem.path === file.path ? problem : preparer.locate(document, definition, error.message));
    }
  }
  return { units, problems };
}
