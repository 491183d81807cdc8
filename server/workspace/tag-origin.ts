import { parentPath, resolvePath } from "../base/paths";
import type { Project, SourceFile } from "./model";

/**
 * Of gql.tada's several schemas, the one that a file's tag comes from: the tag is followed through imports to the module
 * that makes it from a schema's types. Undefined where that leads to none, or to more than one.
 */
export function projectByTag(file: SourceFile, projects: readonly Project[]): Project | undefined {
  const tags = new Set(["gql", "graphql", ...file.tags]);
  const found = new Set<Project>();
  const modules = new Set([file]);
  for (const { scan, path, host } of modules) {
    for (const { names, specifier } of scan.imports()) {
      const project = projects.find(({ config }) => config.typesFile && leadsTo(specifier, path, config.typesFile));
      if (project) found.add(project);
      const bringsTag = names.some(({ imported, local }) => local === "*" || tags.has(imported) || tags.has(local));
      const next = !project && bringsTag ? host.importedFile(specifier, path) : undefined;
      if (next) modules.add(next);
    }
  }
  return found.size === 1 ? [...found][0] : undefined;
}

/** By spelling, since the types are generated and may not be there yet. An alias is known by what follows its first part. */
function leadsTo(specifier: string, from: string, typesFile: string): boolean {
  const stem = (path: string): string => path.replace(/(?:\.d)?(?:\.[cm]?[jt]s)?$/, "");
  if (specifier.startsWith(".")) return stem(resolvePath(parentPath(from), specifier)) === stem(typesFile);
  return specifier.includes("/") && stem(typesFile).endsWith(stem(specifier.slice(specifier.indexOf("/"))));
}
