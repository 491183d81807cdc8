// Whether a document has to include its fragments, or something else supplies them. In doubt, it need not.

import { ancestors, parentPath } from "../../base/paths";
import { remember } from "../../base/remember";
import { isConfigFile } from "../../config/names";
import type { Layout } from "../../workspace/layout";
import { ManifestDialects } from "../../workspace/manifest-dialects";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { neighboursOf } from "./neighbours";
import { scriptSigns } from "./script-signs";

/** With "habit", it may work without, but the project includes its fragments all the same. */
export type Need = "required" | "habit" | "none";

/** Dialects whose compiler finds fragments by name, and refuses interpolations. */
const COMPILED = ["relay", "houdini", "gatsby"];
/** Packages that find fragments by name, or register them with the client. */
const SUPPLIER =
  /^(?:@graphql-codegen\/(?!typescript-resolvers$)|@redwoodjs\/|@cedarjs\/|@graphql-mesh\/cli$|@graphprotocol\/client-cli$|nuxt-graphql-|gridsome$|graphql-let$|graphql-code-generator$|vite-plugin-graphql-codegen$)/;
/** Packages that send a document as it is written. */
const PLAIN_CLIENT =
  /^(?:@apollo\/(?:client|react-)|@urql\/|@vue\/apollo-|@nuxtjs\/apollo$|apollo-(?:client|boost|angular)$|(?:react|vue|svelte)-apollo$|(?:next-)?urql$|graphql-(?:tag|request|hooks)\b|graphql\.macro$|gql\.tada$|villus$)/;

interface Tools {
  manifests: ManifestDialects;
  /** The folders that configure Code Generator. */
  generating: Set<string>;
  /** By folder, whether one of those or a package supplies its fragments. */
  supplied: Map<string, boolean>;
}

/** A change to a manifest or a configuration file makes a new layout. */
const toolsByLayout = new WeakMap<Layout, Tools>();

export function needOf(workspace: Workspace, document: GqlDocument): Need {
  if (!canInclude(document)) return "none";
  return isRequired(workspace, document) ? "required" : hasHabit(document) ? "habit" : "none";
}

/** False is quick to find for a project with a compiler or a generator. True still leaves `isRequired` to ask. */
export function mayBeRequired(workspace: Workspace, document: GqlDocument): boolean {
  return canInclude(document) && (!hasSupplier(workspace, document.file) || takesList(workspace, document));
}

export function isRequired(workspace: Workspace, document: GqlDocument): boolean {
  const { file, template } = document;
  if (!mayBeRequired(workspace, document)) return false;
  const isListed = takesList(workspace, document);
  const tag = calledTag(document);
  // A tag of the project's own that is called looks up a prepared document, as that of Code Generator's client preset does.
  if (tag && !isListed && tag.specifier !== undefined && !PLAIN_CLIENT.test(tag.specifier)) return false;
  const imported = file.scan.imports().map(({ specifier }) => specifier);
  const hasClient =
    file.clientSchema.dialects.some(({ name }) => ["apollo", "urql", "gql.tada"].includes(name)) ||
    [...imported, ...packagesOf(workspace, file)].some((name) => PLAIN_CLIENT.test(name));
  const isFile = template.quoting === "none";
  if (!isFile && !hasClient && !hasHabit(document)) return false;
  const signs = scriptSigns(workspace, file);
  if (signs.has("registry")) return false;
  // With an integration, templates are sent themselves, and only GraphQL files through their generated documents.
  if (signs.has("generated") && (isFile || !file.project?.config.options.integration)) return false;
  return !isFile || signs.has("loader") || (hasClient && hasHabit(document));
}

/** Whether the tag is gql.tada's, which takes fragments in a list after the text. */
export function takesList(workspace: Workspace, document: GqlDocument): boolean {
  const { file } = document;
  const tag = file.clientSchema.dialects.some(({ name }) => name === "gql.tada") ? calledTag(document) : undefined;
  if (!tag) return false;
  if (tag.specifier === undefined || tag.specifier === "gql.tada") return file.importedDialects.includes("gql.tada");
  const module = workspace.importedFile(tag.specifier, file.path);
  if (module?.importedDialects.includes("gql.tada")) return true;
  return !PLAIN_CLIENT.test(tag.specifier) && !module?.isGenerated && !hasSupplier(workspace, file);
}

function canInclude({ file, template, isDerived }: GqlDocument): boolean {
  if (!file.language.include || isDerived || template.isGuessed || template.isSyntaxOnly) return false;
  return template.quoting !== "block" && !file.clientSchema.dialects.some(({ name }) => COMPILED.includes(name));
}

function hasSupplier(workspace: Workspace, file: SourceFile): boolean {
  const options = file.project?.config.options;
  if (options?.client && !options.integration) return true;
  const { generating, supplied } = toolsOf(workspace);
  const folder = parentPath(file.path);
  return remember(
    supplied,
    folder,
    () =>
      [...ancestors(folder)].some((each) => generating.has(each)) ||
      packagesOf(workspace, file).some((name) => SUPPLIER.test(name)),
  );
}

function packagesOf(workspace: Workspace, { path }: SourceFile): readonly string[] {
  return toolsOf(workspace).manifests.packagesAt(parentPath(path));
}

function toolsOf({ layout, platform }: Workspace): Tools {
  return remember(toolsByLayout, layout, () => {
    const configs = [...layout.inputs, ...layout.files].filter(
      (path) => path.includes("codegen", path.lastIndexOf("/")) && isConfigFile(path),
    );
    return {
      manifests: new ManifestDialects(platform),
      generating: new Set(configs.map(parentPath)),
      supplied: new Map(),
    };
  });
}

/** For `graphql(`…`)`, where the function is imported from. */
function calledTag({ file, template }: GqlDocument): { specifier?: string } | undefined {
  const before = file.text.slice(Math.max(0, template.start - 200), template.start);
  const name = template.isString ? undefined : /([\w$]+)\s*\(\s*(?:\/\*[^*]*\*\/\s*)?["'`]$/.exec(before)?.[1];
  if (!name) return undefined;
  return { specifier: file.scan.imports().find(({ names }) => names.some(({ local }) => local === name))?.specifier };
}

/** Whether most documents of its kind nearby, of those that spread another's fragment, include any. */
function hasHabit(document: GqlDocument): boolean {
  if (document.links.length > 0) return true;
  const isFile = ({ template }: GqlDocument): boolean => template.quoting === "none";
  const borrowers = [document.file, ...neighboursOf(document.file)]
    .flatMap(({ documents }) => documents)
    .filter((each) => each !== document && isFile(each) === isFile(document))
    .filter(({ parsed, fragments }) =>
      parsed.outline.spreads.some((name) => !fragments.some((own) => own.name === name)),
    );
  return borrowers.filter(({ links }) => links.length > 0).length * 2 > borrowers.length;
}
