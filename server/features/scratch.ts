/** What is said to the user about a scratch buffer, and which project its text points to. */
import { startOf } from "../analysis/coverage";
import { baseName } from "../base/paths";
import type { Project, SourceFile } from "../workspace/model";
import { Evidence } from "../workspace/ownership/evidence";
import { fitOf } from "../workspace/ownership/fit";
import type { Workspace } from "../workspace/workspace";
import type { Diagnostic } from "./diagnostics/diagnostic";
import { plain } from "./diagnostics/set-up";

export const UNDECIDED = "it could belong to several projects. Choose one with the quick fix on its first line.";

/** Whether a buffer is scratch and holds operations or fragments, or is empty and ready for them. */
export function wantsProject(workspace: Workspace, path: string): boolean {
  const file = workspace.isScratch(path) ? workspace.file(path) : undefined;
  return file !== undefined && file.scan.templates.length > 0 && !new Evidence(file).isSchemaOnly;
}

/** The projects to choose from, each under a label of its own. Empty where there is nothing to decide. */
export function openChoices(workspace: Workspace, path: string): Map<string, Project> {
  const isOpen = wantsProject(workspace, path) && !workspace.projectOf(path);
  const projects = isOpen ? workspace.scratch.optionsFor(path) : [];
  const nameOf = ({ config: { name, root } }: Project): string => (name === "default" ? baseName(root) : name);
  const labelOf = (project: Project): string =>
    projects.some((other) => other !== project && nameOf(other) === nameOf(project))
      ? `${project.config.name} in ${project.config.root}`
      : nameOf(project);
  return new Map(projects.map((project) => [labelOf(project), project]));
}

/** Also on an empty buffer, where completion needs the choice before anything is written. */
export function undecidedNotice(workspace: Workspace, path: string): Diagnostic | undefined {
  const file = openChoices(workspace, path).size > 0 ? workspace.file(path) : undefined;
  const [first] = file?.scan.templates ?? [];
  return (
    file && first && plain("not-checked", `GraphQL in this file is not checked: ${UNDECIDED}`, startOf(file, first))
  );
}

/** The one project that the text can be meant for. A schema that is not at hand might fit too. */
export function onlyFitting(file: SourceFile, projects: readonly Project[]): Project | undefined {
  const { footprints } = new Evidence(file);
  if (footprints.length === 0) return undefined;
  const [only, other] = projects.filter(({ store: { schema } }) => !schema || fitOf(footprints, schema).share === 1);
  return only?.store.schema && !other ? only : undefined;
}
