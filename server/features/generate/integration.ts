/** Plans what the `integration` option adds to a project's decoders: typed documents, an adapter, and its index. */
import { type ASTNode, Kind, print, visit } from "graphql";
import { typedElsewhere } from "../../analysis/typed-elsewhere";
import { childPath, parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import type { OutputLayout } from "../../codegen/output/layout";
import type { GeneratedFile, TargetSource } from "../../codegen/targets/target";
import { typescriptTarget } from "../../codegen/targets/typescript";
import { printDocuments } from "../../codegen/targets/typescript/integration/documents";
import {
  type IndexContents,
  type IndexedFile,
  printSharedFiles,
} from "../../codegen/targets/typescript/integration/shared-files";
import type { Integration } from "../../config/types";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { LOCAL_MARK } from "./client-extensions";
import { certainDocuments, type NamedDefinition, namedDefinitions } from "./names";
import { occupantOf } from "./ownership";
import { Preparer } from "./prepare";
import type { Surroundings } from "./surroundings";
import type { GenerationPlan, GenerationProblem } from "./types";

/** A source whose decoders are planned or on disk. */
interface Decoded extends IndexedFile {
  file: SourceFile;
  source: TargetSource;
  operations: NamedDefinition[];
}

/** One index, which several projects may share. */
interface Index extends IndexContents {
  files: Decoded[];
  isAskedFor: boolean;
}

const ENDINGS = ["ts", "mts", "cts", "js", "mjs", "cjs"];

/** The files that `integration` adds for these projects, given the outputs that are planned so far. */
export function planIntegration(
  workspace: Workspace,
  projects: ReadonlySet<Project>,
  outputs: ReadonlyMap<string, GeneratedFile>,
  surroundings: Surroundings,
): Pick<GenerationPlan, "outputs" | "problems"> {
  if (![...projects].some(({ config }) => config.options.integration)) return { outputs: [], problems: [] };
  const { hints } = surroundings;
  const folders = new Set([...projects].flatMap((project) => surroundings.sharedFoldersOf(project)));
  const preparer = new Preparer(workspace);
  const indexes = new Map<string, Index>();
  const documents: GeneratedFile[] = [];
  for (const project of workspace.projects) {
    const { integration, scalars } = project.config.options;
    if (!integration) continue;
    // Another project matters only if it may share an index with these.
    if (!surroundings.sharedFoldersOf(project).some((folder) => folders.has(folder))) continue;
    const layout = surroundings.layoutOf(project);
    const files = decodedFiles(project, layout, outputs);
    for (const path of indexPaths(files, layout)) {
      const empty = (): Index => ({ files: [], integrations: new Set(), hasBigInts: false, isAskedFor: false });
      const index = remember(indexes, path, empty);
      index.files.push(...files.filter(({ names }) => names.length > 0));
      index.integrations.add(integration);
      index.hasBigInts ||= Object.values(scalars).includes("bigint");
      index.isAskedFor ||= projects.has(project);
    }
    const planned = files.filter(({ file, path }) => file.language.id === "graphql" && outputs.has(path));
    documents.push(...planned.map((each) => documentsOf(each, integration, preparer)));
  }
  const wanted = [...indexes].filter(([, { isAskedFor }]) => isAskedFor);
  return {
    outputs: [...wanted.flatMap(([path, index]) => printSharedFiles(path, index, hints)), ...documents],
    problems: wanted.flatMap(([, { files }]) => lookalikes(files, preparer)),
  };
}

function decodedFiles(project: Project, layout: OutputLayout, outputs: ReadonlyMap<string, GeneratedFile>): Decoded[] {
  const own = [...project.files.values()].filter((file) => file.project === project && !file.isGenerated);
  return own
    .sort((one, other) => (one.path < other.path ? -1 : 1))
    .flatMap((file) => {
      const source = { path: file.path, text: file.text, scan: file.scan, layout };
      const path = typescriptTarget.outputPath(source);
      const text = outputs.get(path)?.text ?? occupantOf(layout.hints.disk, path).text;
      if (text === undefined) return [];
      const definitions = namedDefinitions(file);
      // Output is about to be removed where its source has no definitions, unless that is due to a syntax error.
      if (definitions.length === 0 && certainDocuments(file).every(({ parsed }) => parsed.errors.length === 0))
        return [];
      const operations = definitions.filter(({ definition }) => definition.kind === Kind.OPERATION_DEFINITION);
      const anonymous = operations.filter(({ definition }) => !definition.name).map(({ name }) => name);
      const names = operationsIn(text).filter((name) => !anonymous.includes(name));
      const foreign = operations.filter(({ document, name }) => names.includes(name) && typedElsewhere(document));
      return { file, source, path, operations, names, typedElsewhere: foreign.map(({ name }) => name) };
    });
}

/** Read from the output, not the source, so that the index is right for output that is behind or could not be renewed. */
function operationsIn(decoders: string): string[] {
  const found = decoders.matchAll(/^(?:export )?(?:const|function) (\w+)/gm);
  const declared = new Set(Array.from(found, ([, name = ""]) => name));
  const stems = [...declared].flatMap((name) => /^(\w+)Document$/.exec(name)?.[1] ?? []);
  return stems.filter((stem) => declared.has(`decode${stem}`));
}

/** Beside each of the project's runtimes. An index that outlives the last operation is emptied. */
function indexPaths(files: readonly Decoded[], layout: OutputLayout): Set<string> {
  const pathFor = (ending: string, source: string): string => layout.sharedPath(`gqlens-operations.${ending}`, source);
  if (files.length === 0) {
    const possible = ENDINGS.map((ending) => pathFor(ending, childPath(layout.config.root, "any")));
    return new Set(possible.filter((path) => occupantOf(layout.hints.disk, path).text !== undefined));
  }
  return new Set(files.map(({ path, file }) => pathFor(path.slice(path.lastIndexOf(".") + 1), file.path)));
}

function documentsOf({ file, source, path }: Decoded, integration: Integration, preparer: Preparer): GeneratedFile {
  const unmarked = <T extends ASTNode>(node: T): T =>
    visit(node, { Directive: ({ name }) => (name.value === LOCAL_MARK ? null : undefined) });
  const documents = namedDefinitions(file).map(({ document, definition: written, name }) => {
    const { definition, fragments } = preparer.resolve(document, written);
    const plain = new Map([...fragments].map(([key, fragment]) => [key, unmarked(fragment)]));
    return { name, resolved: { definition: unmarked(definition), fragments: plain } };
  });
  return printDocuments(source, path, documents, integration);
}

/** An adapter tells operations of one name apart by their text. These have the same text, and need other treatment. */
function lookalikes(files: readonly Decoded[], preparer: Preparer): GenerationProblem[] {
  const byName = new Map<string, NamedDefinition[]>();
  const problems: GenerationProblem[] = [];
  for (const one of files.flatMap(({ operations }) => operations.filter(({ definition }) => definition.name))) {
    const { document, definition } = one;
    const earlier = remember(byName, one.name, () => []);
    const twin = earlier.find(
      (other) =>
        (other.document.file.project !== document.file.project ||
          !typedElsewhere(other.document) !== !typedElsewhere(document)) &&
        print(other.definition) === print(definition),
    );
    earlier.push(one);
    if (!twin) continue;
    const place = relativePath(parentPath(document.file.path), twin.document.file.path);
    const message = `At run time this operation cannot be told from the one in ${place}, whose types differ. Rename one of them.`;
    problems.push(preparer.locate(document, definition, message));
  }
  return problems;
}
