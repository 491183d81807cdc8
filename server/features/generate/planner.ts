import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import { baseName, isInside, parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import { CodegenError } from "../../codegen/errors";
import type { BuildHints } from "../../codegen/output/build-hints";
import type { OutputLayout } from "../../codegen/output/layout";
import { defaultTargetOf } from "../../codegen/targets";
import type { CodegenTarget, GeneratedFile, SharingPrinter, TargetSource } from "../../codegen/targets/target";
import type { Unit } from "../../codegen/unit";
import type { Project, SourceFile } from "../../workspace/model";
import { summarize } from "../../workspace/summary";
import type { Workspace } from "../../workspace/workspace";
import { FragmentGraph, type Importable } from "./fragment-graph";
import { certainDocuments } from "./names";
import { occupantOf } from "./ownership";
import { Preparer } from "./prepare";
import type { Surroundings } from "./surroundings";
import type { GenerationPlan, GenerationProblem } from "./types";
import { unitsOf } from "./units";

/** A file that several projects share is generated once, by the one that checks it. */
export function ownFiles(project: Project): SourceFile[] {
  return [...project.files.values()].filter((file) => file.project === project);
}

export type Outcome = Pick<GenerationPlan, "outputs" | "problems">;

/** Works out each source's output, once. It caches, so make one for each plan. */
export class Planner {
  private readonly preparer: Preparer;
  readonly hints: BuildHints;
  private readonly obstacles = new Map<string, string>();
  private readonly withoutSchema = new Map<Project, GenerationProblem>();
  private readonly outcomes = new Map<SourceFile, Outcome>();
  private readonly printers = new Map<Project, SharingPrinter>();
  private readonly sharedTexts = new Map<string, string>();
  /** The units of the files that wait for their imports. */
  private readonly built = new Map<SourceFile, ReturnType<typeof unitsOf>>();
  private readonly imports = new Map<SourceFile, Importable[]>();
  private readonly graph: FragmentGraph;

  constructor(
    private readonly workspace: Workspace,
    private readonly chosen: CodegenTarget | undefined,
    private readonly surroundings: Surroundings,
  ) {
    this.preparer = new Preparer(workspace);
    this.graph = new FragmentGraph(this.preparer);
    this.hints = surroundings.hints;
  }

  layoutOf(project: Project): OutputLayout {
    return this.surroundings.layoutOf(project);
  }

  targetOf(source: string): CodegenTarget {
    return this.chosen ?? defaultTargetOf(source);
  }

  plan(file: SourceFile): Outcome {
    // What a file imports is planned before it. The walk keeps its own stack, as a line of imports can be very long.
    const stack = [file];
    for (let top = stack.pop(); top; top = stack.pop()) {
      if (this.outcomes.has(top)) continue;
      const waiting = this.importsOf(top).filter(({ home }) => !this.outcomes.has(home));
      if (waiting.length === 0) this.outcomes.set(top, this.outcomeOf(top));
      else stack.push(top, ...waiting.map(({ home }) => home).reverse());
    }
    return this.outcomes.get(file) as Outcome;
  }

  /**
   * Whether the file lies in another package than the documents that its project names, and is in the project only
   * because it fits the schema. That is reason to check it, but not to write there before someone asks.
   */
  isOutsider(file: SourceFile): boolean {
    const { project, path } = file;
    if (!project?.config.hasExplicitDocuments) return false;
    const { root, documents } = project.config;
    if ([root, ...documents.bases].some((folder) => isInside(folder, path)) || !isSource(file)) return false;
    if (this.hints.packageOf(parentPath(path)) === this.hints.packageOf(root)) return false;
    return !this.hints.disk.kindOf(this.targetOf(path).outputPath(this.sourceOf(file, project)));
  }

  private outcomeOf(file: SourceFile): Outcome {
    const refuse = (message: string): Outcome => ({ outputs: [], problems: [atFirstDocument(file, message)] });
    if (!isSource(file)) return { outputs: [], problems: [] };
    const { project } = file;
    if (!project) return refuse("This file is in no project. Add it to `documents` in the GraphQL configuration.");
    if (!this.workspace.layout.covers(file.path) && !project.files.has(file.path)) {
      return refuse("This file has no place in the workspace. Save it in the project first.");
    }
    const { units, problems } = this.unitsOf(file, project);
    this.built.delete(file);
    // Asked again, because a large schema is parsed as it is used and may just have been found broken.
    if (!project.store.schema) {
      const message = `Decoders need a schema. ${schemaStatus(project).detail}`;
      return { outputs: [], problems: [remember(this.withoutSchema, project, () => atFirstDocument(file, message))] };
    }
    if (problems.length > 0 || units.length === 0) return { outputs: [], problems };

    const source = this.sourceOf(file, project);
    const target = this.targetOf(file.path);
    const path = target.outputPath(source);
    const rival = this.sourcesWithOutput(path).find((other) => other.path !== file.path);
    if (rival) {
      const other = relativePath(parentPath(file.path), rival.path);
      return refuse(`This file and ${other} would both generate "${baseName(path)}". Rename one of them.`);
    }
    try {
      const outputs = this.print(file, project, units);
      const obstacle = outputs.map((output) => this.obstacleAt(output.path) || this.clashAt(output)).find(Boolean);
      return obstacle ? refuse(obstacle) : { outputs, problems: [] };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const [document] = file.documents;
      if (!(error instanceof CodegenError) || !document) return refuse(error.message);
      return { outputs: [], problems: [this.preparer.locate(document, error.node, error.message)] };
    }
  }

  /** A fragment whose own output cannot be imported, or cannot be generated, is printed again where it is used. */
  private print(file: SourceFile, project: Project, units: readonly Unit[]): GeneratedFile[] {
    const source = this.sourceOf(file, project);
    const printer = this.printerFor(file, project);
    if (!printer) return this.targetOf(file.path).print(source, units);
    const used = this.importsOf(file)
      .filter(({ home }) => this.plan(home).outputs.length > 0)
      .flatMap(({ home, names }) => names.map((name) => ({ source: home.path, name })));
    return printer.print(source, units, used);
  }

  private unitsOf(file: SourceFile, project: Project): ReturnType<typeof unitsOf> {
    if (!project.store.schema) return { units: [], problems: [] };
    return remember(this.built, file, () => unitsOf(file, project, this.preparer));
  }

  private printerFor(file: SourceFile, project: Project): SharingPrinter | undefined {
    const { schema } = project.store;
    const { sharing } = this.targetOf(file.path);
    return sharing && schema && remember(this.printers, project, () => sharing(schema));
  }

  /** The fragments in other files whose output this file's can import, if that output can be generated. */
  private importsOf(file: SourceFile): Importable[] {
    return remember(this.imports, file, () => {
      const { project } = file;
      const printer = project && isSource(file) && this.printerFor(file, project);
      if (!printer || this.unitsOf(file, project).problems.length > 0) return [];
      const source = this.sourceOf(file, project);
      const target = this.targetOf(file.path);
      return this.graph
        .importableBy(file)
        .filter(
          ({ home }) => this.targetOf(home.path) === target && printer.canImport(source, this.sourceOf(home, project)),
        );
    });
  }

  private clashAt({ path, text, source }: GeneratedFile): string {
    if (source !== undefined || remember(this.sharedTexts, path, () => text) === text) return "";
    return `Another project also generates "${baseName(path)}" in that folder. Give this one a name or an outDir of its own.`;
  }

  sourceOf({ path, text, scan }: SourceFile, project: Project): TargetSource {
    return { path, text, scan, layout: this.layoutOf(project) };
  }

  private obstacleAt(path: string): string {
    return remember(this.obstacles, path, () => occupantOf(this.hints.disk, path).obstacle ?? "");
  }

  /** Every source in the workspace whose output has this path. Case is ignored, as it is on Windows and macOS. */
  private sourcesWithOutput(path: string): SourceFile[] {
    const byOutput = remember(this.surroundings.sourcesByOutput, this.chosen, () => {
      const sources = new Map<string, SourceFile[]>();
      for (const project of this.workspace.projects) {
        for (const file of ownFiles(project).filter(hasDefinitions)) {
          const output = this.targetOf(file.path).outputPath(this.sourceOf(file, project));
          remember(sources, output.toLowerCase(), () => []).push(file);
        }
      }
      return sources;
    });
    return byOutput.get(path.toLowerCase()) ?? [];
  }
}

/** Text that is too broken to show a definition still counts, so that its earlier output is kept. */
function isSource(file: SourceFile): boolean {
  if (file.isGenerated || isInstalled(file)) return false;
  if (hasDefinitions(file)) return true;
  const { project } = file;
  if (!project || project.store.files.has(file.path)) return false;
  return certainDocuments(file).some(({ parsed }) => parsed.errors.length > 0);
}

/** A package manager owns those folders, and would drop whatever is written there. */
function isInstalled({ path, project }: SourceFile): boolean {
  return (project ? relativePath(project.config.root, path) : path).split("/").includes("node_modules");
}

function hasDefinitions(file: SourceFile): boolean {
  if (!hasGuesses(file)) return file.summary.hasExecutable;
  return summarize(certainDocuments(file).map(({ text }) => text)).hasExecutable;
}

export function hasGuesses(file: SourceFile): boolean {
  return !file.isGenerated && file.scan.templates.some(({ isGuessed }) => isGuessed);
}

function atFirstDocument(file: SourceFile, message: string): GenerationProblem {
  const { start, end } = file.scan.templates[0] ?? { start: 0, end: 0 };
  const word = /\S+/.exec(file.text.slice(start, end));
  const first = start + (word?.index ?? 0);
  return { path: file.path, start: first, end: first + (word?.[0].length ?? 0), message };
}
