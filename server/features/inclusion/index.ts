// Most clients send a document as it is written, so it must include the fragments that it spreads. This folder says
// where that holds, what a document lacks, and how to add it. Completion, the warning and its fix all ask here.
import { print } from "graphql";
import { withLineEndsOf } from "../../analysis/edits";
import { parentPath, sharedDepth } from "../../base/paths";
import type { Edit } from "../../base/span";
import { BuildHints } from "../../codegen/output/build-hints";
import type { Inclusion } from "../../hosts/host";
import { resolveFragment } from "../../workspace/fragments";
import { linkedDocuments } from "../../workspace/links";
import type { Fragment, GqlDocument } from "../../workspace/model";
import { Workspace } from "../../workspace/workspace";
import { includedNames } from "./missing";
import { neighboursOf } from "./neighbours";
import { scriptSigns } from "./script-signs";
import { needOf, takesList } from "./supply";

/** What must be added elsewhere in the file when the document spreads this name. */
export function editsToSpread(document: GqlDocument, name: string): Edit[] {
  const { host } = document.file;
  if (!(host instanceof Workspace) || includedNames(document)?.has(name) !== false) return [];
  const resolution = resolveFragment(document, name);
  if (resolution.kind !== "found" || needOf(host, document) === "none") return [];
  const inclusion = inclusionOf(host, document, resolution.fragment);
  return "edits" in inclusion ? inclusion.edits : [];
}

export function inclusionOf(workspace: Workspace, document: GqlDocument, fragment: Fragment): Inclusion {
  const { name, document: home } = nearestCopy(document, fragment);
  const { file, template } = document;
  if (home.parsed.outline.headings.some(({ keyword }) => /^(?:query|mutation|subscription)$/.test(keyword)))
    return { advice: "It stands beside an operation, so move it to a document of its own, and include that." };
  if (linkedDocuments(home).includes(document))
    return { advice: "Its document includes this one, so move it to a document of its own, and include that." };
  const users = (file.project?.filesWith("spreads", name).slice(0, 6) ?? []).filter(({ path }) => path !== file.path);
  const inclusion = file.language.include?.({
    file,
    template,
    home: { file: home.file, template: home.template, fragmentName: name },
    neighbours: [...new Set([...neighboursOf(file), ...users.slice(0, 5), home.file])],
    importer: (specifier, from) => workspace.importedFile(specifier, from.path),
    takesList: takesList(workspace, document),
    hasLoader: home.template.quoting === "none" && scriptSigns(workspace, file).has("loader"),
    needsEndings: () => needsEndings(workspace, parentPath(file.path)),
  }) ?? { advice: "Copy it into this document." };
  if ("advice" in inclusion) return inclusion;
  return {
    ...inclusion,
    edits: inclusion.edits.map((edit) => ({ ...edit, text: withLineEndsOf(file.text, edit.text) })),
  };
}

/** Node wants them in ES modules, and a package that has a bundler mostly accepts them. */
function needsEndings({ platform }: Workspace, folder: string): boolean {
  const hints = new BuildHints(platform.disk);
  return hints.isModuleFolder(folder) && hints.wantsImportEndings(folder);
}

/** Identical copies count as one fragment, but an import should not reach into another app for it. */
function nearestCopy({ file }: GqlDocument, fragment: Fragment): Fragment {
  const { name, node } = fragment;
  const depth = ({ document }: Fragment): number => sharedDepth(document.file.path, file.path);
  const nearer = (file.project?.fragmentsNamed(name) ?? []).filter(
    (each) =>
      depth(each) > depth(fragment) &&
      !each.document.template.isGuessed &&
      node &&
      each.node &&
      print(each.node) === print(node),
  );
  return nearer.sort((one, other) => depth(other) - depth(one))[0] ?? fragment;
}
