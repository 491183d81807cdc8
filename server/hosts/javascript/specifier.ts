// Spells the path of a new import as the project spells its others: relative or through an alias, with or without an ending.
import { isInside, parentPath, relativePath } from "../../base/paths";
import type { InclusionSite } from "../host";

/** An import of one of the project's own files. */
interface Example {
  specifier: string;
  from: string;
  target: string;
}

const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/;
const MOST_EXAMPLES = 40;

/** The specifier by which the site's file imports the fragment's. */
export function specifierOf(site: InclusionSite): string {
  const { file, home, importer } = site;
  const examples = examplesFor(site);
  const target = spelling(site, examples);
  const isBelow = isInside(parentPath(file.path), home.file.path);
  // Many projects use an alias only for what would need "../".
  const alike = examples.filter((each) => isInside(parentPath(each.from), each.target) === isBelow);
  const own = alike.filter(({ from }) => from === file.path);
  const models = own.length > 0 ? own : alike;
  const aliased = models.filter(({ specifier }) => !specifier.startsWith("."));
  const viaAlias = (aliased.length * 2 >= models.length ? aliased : [])
    .flatMap((each) => throughAlias(each, target))
    .find((specifier) => importer(specifier, file)?.path === home.file.path);
  const relative = relativePath(parentPath(file.path), target) || ".";
  return viaAlias ?? (/^\.\.?(?:\/|$)/.test(relative) ? relative : `./${relative}`);
}

function examplesFor({ file, neighbours, importer }: InclusionSite): Example[] {
  const examples: Example[] = [];
  for (const module of [file, ...neighbours]) {
    if (examples.length >= MOST_EXAMPLES) break;
    for (const { specifier } of module.scan.imports()) {
      const target = importer(specifier, module)?.path;
      if (target) examples.push({ specifier, from: module.path, target });
    }
  }
  return examples;
}

/** The fragment's path with the ending that an import gives it. */
function spelling({ home, file, importer, needsEndings }: InclusionSite, examples: Example[]): string {
  const { path } = home.file;
  if (!SCRIPT_ENDING.test(path)) return path;
  const model = examples.find(
    ({ specifier, target }) => SCRIPT_ENDING.test(target) && !/^@?[\w-]+(?:\/[\w-]+)?$/.test(specifier),
  );
  if (model && /\.[cm]?tsx?$/.test(model.specifier)) return path;
  if (/\.[cm][jt]s$/.test(path) || (model ? SCRIPT_ENDING.test(model.specifier) : needsEndings()))
    return path.replace(/\.([cm]?)tsx?$/, ".$1js");
  const bare = path.replace(/(?:\/index)?\.\w+$/, "");
  // Another file of the same name may come first.
  return importer(`./${relativePath(parentPath(file.path), bare)}`, file)?.path === path ? bare : path;
}

/** "@/a/b" for /src/a/b.ts may mean that "@/a/" is /src/a, or that "@/" is /src. Gives the target under each reading. */
function throughAlias({ specifier, target: known }: Example, target: string): string[] {
  const parts = specifier.split("/");
  const isFolder = /\/index\.\w+$/.test(known) && !/\/index(?:\.\w+)?$/.test(specifier);
  const found: string[] = [];
  for (let folder = isFolder ? parentPath(known) : known; parts.length > 0; folder = parentPath(folder)) {
    if (isInside(folder, target)) found.push([...parts, relativePath(folder, target)].filter(Boolean).join("/"));
    parts.pop();
    // With `baseUrl`, no prefix is left.
    if (parts.length === 0 && isInside(parentPath(folder), target))
      found.push(relativePath(parentPath(folder), target));
  }
  return found;
}
