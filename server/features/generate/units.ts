import { isExecutableDefinitionNode, print } from "graphql";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { ExecutableDefinition } from "../../codegen/document/resolve";
import { CodegenError } from "../../codegen/errors";
import { capitalize, type Unit, UnitBuilder } from "../../codegen/unit";
import type { GqlDocument, Project, SourceFile } from "../../workspace/model";
import { clientRules, type Preparer } from "./prepare";
import type { GenerationProblem } from "./types";

/** A file's operations and fragments, in order. Where there are problems, the units are incomplete. */
export function unitsOf(
  file: SourceFile,
  project: Project,
  preparer: Preparer,
): { units: Unit[]; problems: GenerationProblem[] } {
  const units: Unit[] = [];
  const documents = certainDocuments(file);
  const problems = documents.flatMap((document) => preparer.problemsIn(document));
  if (problems.length > 0) return { units, problems };
  const builder = new UnitBuilder(file.clientSchema.schema, project.config.options, clientRules(file.clientSchema));
  const named = new Map<string, ExecutableDefinition>();
  for (const document of documents) {
    for (const definition of document.ast.definitions.filter(isExecutableDefinitionNode)) {
      const name = definition.name?.value ?? nameForAnonymous(document);
      // A fragment kept in a plain string turns up again in each document that it is spliced into.
      const earlier = named.get(`${definition.kind} ${name}`);
      if (earlier && print(earlier) === print(definition)) continue;
      named.set(`${definition.kind} ${name}`, definition);
      try {
        units.push(builder.build(name, preparer.resolve(document, definition)));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        const problem = preparer.locate(
          document,
          error instanceof CodegenError ? error.node : definition,
          error.message,
        );
        // The problem is shown in the file being generated, even where its cause is in another.
        problems.push(problem.path === file.path ? problem : preparer.locate(document, definition, error.message));
      }
    }
  }
  return { units, problems };
}

/** Nothing is generated for a string that only looks like GraphQL. */
export function certainDocuments(file: SourceFile): GqlDocument[] {
  return file.documents.filter(({ template }) => !template.isGuessed);
}

function nameForAnonymous({ template, file }: GqlDocument): string {
  const words = (template.name ?? baseName(file.path).replace(/\.[^.]*$/, "")).match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const name = words.map((word) => capitalize(word === word.toUpperCase() ? word.toLowerCase() : word)).join("");
  return /^\p{L}/u.test(name) ? name : `Operation${name}`;
}
