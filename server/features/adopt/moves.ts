// When a source is renamed or moved, its output gets another path. This finds the imports that must follow it.
import { scriptTexts } from "../../analysis/sources";
import { baseName, isInside, parentPath } from "../../base/paths";
import type { Edit } from "../../base/span";
import { specifier as relativeSpecifier } from "../../codegen/targets/typescript/paths";
import { specifiersIn } from "../../hosts/javascript/type-imports";
import type { Workspace } from "../../workspace/workspace";
import { Outputs } from "./outputs";

/** Of a file or a folder. */
export interface Move {
  from: string;
  to: string;
}

const OUTPUT_ENDING = /\.(?:decoders|documents|zod)(?:\.[cm]?[jt]s)?$/;

/** Only for projects with `integration`. The edits are for the files as they are before the move. */
export function importsAfter(workspace: Workspace, moves: readonly Move[]): Edit[] {
  const outputs = new Outputs(workspace.platform.disk);
  const moved = (path: string): string => {
    const move = moves.find(({ from }) => isInside(from, path));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const stems = new Map<string, string>();
  for (const file of workspace.indexedFiles.values()) {
    const { path, project } = file;
    if (moved(path) === path || !project?.config.options.integration || !outputs.exists(file, project)) continue;
    const layout = outputs.layoutOf(workspace.projectOf(moved(path)) ?? project);
    stems.set(outputs.layoutOf(project).stemOf(path), layout.stemOf(moved(path)));
  }
  const edits: Edit[] = [];
  for (const { path, text } of stems.size > 0 ? scriptTexts(workspace) : []) {
    const file = /\.(?:decoders|documents|zod)\b/.test(text) ? workspace.file(path) : undefined;
    for (const { specifier, start, end } of file && !file.isGenerated ? specifiersIn(file) : []) {
      const ending = OUTPUT_ENDING.exec(specifier)?.[0];
      const target = ending ? workspace.importedFile(specifier, path)?.path : undefined;
      const from = target?.replace(OUTPUT_ENDING, "");
      const to = from && stems.get(from);
      if (!ending || !from || !to) continue;
      // An alias such as "@/" is kept where only the name changes.
      const keepsFolder = !specifier.startsWith(".") && parentPath(from) === parentPath(to);
      const stem = keepsFolder
        ? specifier.slice(0, specifier.lastIndexOf("/") + 1) + baseName(to)
        : relativeSpecifier(parentPath(moved(path)), `${to}.js`, false);
      if (stem + ending !== specifier) edits.push({ path, start, end, text: stem + ending });
    }
  }
  return edits;
}
