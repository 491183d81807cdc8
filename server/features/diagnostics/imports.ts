import { baseName, parentPath, resolvePath } from "../../base/paths";
import { suggestion } from "../../syntax/suggest";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { Diagnostic } from "./diagnostic";
import { plain } from "./set-up";

/** The `#import` lines of a GraphQL file that lead nowhere. A script's imports are left to its own tools. */
export function checkImports(workspace: Workspace, file: SourceFile): Diagnostic[] {
  if (file.language.id !== "graphql") return [];
  return file.scan.imports().flatMap(({ specifier, start, end }) => {
    if (workspace.importedFile(specifier, file.path)) return [];
    const listed = [...workspace.layout.files];
    if (isBundlerAlias(specifier, listed)) return [];
    const target = resolvePath(parentPath(file.path), specifier);
    const folder = specifier.slice(0, specifier.lastIndexOf("/") + 1);
    const siblings = listed.filter((path) => path !== file.path && parentPath(path) === parentPath(target));
    const [stem = "", ending = ""] = baseName(target).split(/(?=\.\w+$)/);
    // Only the stems are compared: the same folder and ending would make any two names look alike.
    const stems = siblings.filter((path) => path.endsWith(ending)).map((path) => baseName(path).replace(/\.\w+$/, ""));
    const hint = suggestion(stem, stems).replace(/"([^"]+)"/g, (_, name: string) => `"${folder}${name}${ending}"`);
    const reason = workspace.refused.get(target) ?? `There is no such file.${hint}`;
    return [plain("unresolved-import", `Cannot import "${specifier}". ${reason}`, { start, end })];
  });
}

/** A bundler's configuration is not read, so "~/shared/bits.graphql" is trusted where some file's path ends that way. */
function isBundlerAlias(specifier: string, listed: readonly string[]): boolean {
  const rest = /^[^./][^/]*(\/.+)/.exec(specifier)?.[1];
  return rest !== undefined && listed.some((path) => path.endsWith(rest));
}
