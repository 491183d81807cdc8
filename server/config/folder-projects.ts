import { relativePath } from "../base/paths";
import { remember } from "../base/remember";
import { includesFile } from "../schema/source";
import { givesSchema, writtenSources } from "./build-project";
import { type Draft, pointerTo } from "./draft";
import { readGraphqlConfig } from "./graphql-config";
import type { Guess, SchemaGuesser } from "./guess-schema";
import type { Search } from "./search";
import { readApollo } from "./tools/apollo";
import { readCodegen } from "./tools/codegen";
import { readHoudini } from "./tools/houdini";
import { readRelay } from "./tools/relay";
import type { Tool } from "./tools/tool";
import { readTypeScriptPlugin } from "./tools/typescript-plugin";

/** Compilers come first: their configuration must be right for the application to build. */
const TOOLS: Tool[] = [readRelay, readHoudini, readCodegen, readApollo, readTypeScriptPlugin];
const readings = new WeakMap<Search, Map<string, Promise<Draft[]>>>();

/** The folder's graphql-config, with gaps in it filled from what else the folder holds. */
export async function configuredProjects(search: Search, guesser: SchemaGuesser, folder: string): Promise<Draft[]> {
  const drafts = await readGraphqlConfig(search, folder);
  const [draft] = drafts;
  if (drafts.length > 1) return withTypesFiles(search, folder, drafts);
  if (!draft || search.input.overrides?.schema?.length) return drafts;
  const hasEndpoint = writtenSources(search, draft).some(({ kind }) => kind === "endpoint");
  if (hasEndpoint || Object.keys(draft.endpoints).length > 0 || hasSchema(search, draft)) return drafts;
  const tools = await toolProjects(search, guesser, folder);
  const [tool] = tools;
  if (tool && tools.length === 1 && hasSchema(search, tool)) {
    const { endpoints, clients, origin } = tool;
    const tags = [...draft.tags, ...tool.tags];
    // A missing file stays in the list, to be warned about.
    return [{ ...draft, schema: [...draft.schema, ...tool.schema], endpoints, tags, clients, origin }];
  }
  return draft.schema.length > 0 ? drafts : [withGuess(draft, guesser.guess(folder))];
}

/** Projects that are named after gql.tada's schemas, and list no documents, share the files as those schemas do. */
async function withTypesFiles(search: Search, folder: string, drafts: Draft[]): Promise<Draft[]> {
  if (drafts.some(({ documents }) => documents.length > 0)) return drafts;
  const schemas = await readTool(search, readTypeScriptPlugin, folder);
  const paired = drafts.map((draft) => ({
    ...draft,
    detected: schemas.find(({ name }) => name === draft.name)?.detected,
  }));
  return paired.every(({ detected }) => detected) ? paired : drafts;
}

/** The projects of the first tool whose schema is at hand, or else of the first tool. */
export async function toolProjects(search: Search, guesser: SchemaGuesser, folder: string): Promise<Draft[]> {
  const found: Draft[][] = [];
  for (const tool of TOOLS) {
    const drafts = await readTool(search, tool, folder);
    if (drafts.length === 0) continue;
    if (drafts.some((draft) => hasSchema(search, draft))) {
      const clients = found.flat().flatMap((draft) => draft.clients);
      return drafts.map((draft) => ({ ...draft, clients: [...new Set([...draft.clients, ...clients])] }));
    }
    found.push(drafts);
  }
  const [drafts = []] = found;
  const [only] = drafts;
  if (!only || drafts.length > 1 || only.candidates.length > 0) return drafts;
  const additions = writtenSources(search, only).filter(({ isAddition }) => isAddition);
  const guess = guesser.guess(folder, (path) => !includesFile(additions, path));
  const isNamed = only.schema.length > 0 || Object.keys(only.endpoints).length > 0;
  if (isNamed && (guess.files.length === 0 || guess.isPartial)) return drafts;
  // An endpoint that cannot be asked for the schema may still be the one to run operations on.
  const [address] = only.schema.filter((pointer) =>
    writtenSources(search, { ...only, schema: [pointer] }).some(({ kind }) => kind === "endpoint"),
  );
  return [withGuess({ ...only, endpoints: { ...(address && { default: address }), ...only.endpoints } }, guess)];
}

/** The projects of every tool that is configured in the folder. */
export async function everyToolProject(search: Search, folder: string): Promise<Draft[]> {
  const drafts: Draft[] = [];
  for (const tool of TOOLS) drafts.push(...(await readTool(search, tool, folder)));
  return drafts;
}

/** Each file is read once, as reading may mean running it. */
function readTool(search: Search, tool: Tool, folder: string): Promise<Draft[]> {
  const read = remember(readings, search, () => new Map());
  return remember(read, `${TOOLS.indexOf(tool)} ${folder}`, async () =>
    (await tool(search, folder)).map((draft) => preferPresent(search, draft)),
  );
}

export function withGuess(draft: Draft, { files, candidates, isPartial }: Guess): Draft {
  if (files.length === 0) return { ...draft, candidates };
  const origin = files.length > 1 ? "the only set of schema files" : "the only schema file";
  // The files exist, so their names are taken literally, whatever they hold.
  const schema = files.map((path) => pointerTo(`./${relativePath(draft.root, path)}`));
  const additions = draft.schema.filter(({ isAddition }) => isAddition);
  return { ...draft, origin, schema: [...schema, ...additions], guess: { isPartial, named: draft.schema } };
}

export function hasSchema(search: Search, draft: Draft): boolean {
  const pointers = draft.schema.length > 0 ? draft.schema : Object.values(draft.endpoints);
  return writtenSources(search, { ...draft, schema: pointers }).some((source) => givesSchema(search, source));
}

/** Other tools name a file to download into. Until it is there, the endpoint serves, and nothing is wrong. */
function preferPresent(search: Search, draft: Draft): Draft {
  return Object.keys(draft.endpoints).length > 0 && !hasSchema(search, draft) ? { ...draft, schema: [] } : draft;
}
