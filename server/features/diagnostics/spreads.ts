import { Kind, visit } from "graphql";
import { relativePath } from "../../base/paths";
import { spanOf } from "../../syntax/parser";
import { similarNames, suggestion } from "../../syntax/suggest";
import type { Resolution } from "../../workspace/fragments";
import { linkedDocuments } from "../../workspace/links";
import type { GqlDocument, Project } from "../../workspace/model";
import type { Finding } from "./diagnostic";

const nearNames = new WeakMap<readonly string[], Map<string, string[]>>();

/** The findings that need the whole project's index: fragments that are unknown, ambiguous or unused. */
export function checkSpreads(
  document: GqlDocument,
  project: Project,
  resolutions: ReadonlyMap<string, Resolution>,
): Finding[] {
  if (document.template.isSyntaxOnly) return [];
  return [...unresolved(document, project, resolutions), ...unused(document, project, resolutions)];
}

function unresolved(document: GqlDocument, project: Project, resolutions: ReadonlyMap<string, Resolution>): Finding[] {
  const findings: Finding[] = [];
  const kinds = document.parsed.outline.spreads.map((name) => resolutions.get(name)?.kind);
  if (!kinds.includes("missing") && !kinds.includes("ambiguous")) return findings;
  const linked = linkedDocuments(document).flatMap((each) => each.fragments.map((fragment) => fragment.name));
  visit(document.ast, {
    FragmentSpread({ name: node }) {
      const name = node.value;
      const resolution = resolutions.get(name);
      if (resolution?.kind === "missing") {
        const message = `Unknown fragment "${name}".${closeNames(name, linked, project)}`;
        findings.push({ code: "unknown-fragment", message, ...spanOf(node) });
      } else if (resolution?.kind === "ambiguous") {
        const files = new Set(
          resolution.candidates.map((each) => relativePath(project.config.root, each.document.file.path)),
        );
        const message = `Different fragments are named "${name}", in ${[...files].join(" and ")}. Interpolate just the one that you mean, or rename one.`;
        findings.push({ code: "ambiguous-fragment", message, ...spanOf(node) });
      }
    },
  });
  return findings;
}

/** Comparing a name with thousands on each keystroke would be felt, so only those with a like start or end are tried. */
function closeNames(name: string, linked: string[], project: Project): string {
  const all = project.names("fragments");
  const known = nearNames.get(all) ?? new Map<string, string[]>();
  let near = known.get(name);
  if (!near) {
    const isLike = (each: string): boolean => each.startsWith(name.slice(0, -3)) || each.endsWith(name.slice(3));
    near = similarNames(name, all.length < 200 ? all : all.filter(isLike).sort().slice(0, 200)).slice(0, 3);
    if (known.size > 100) known.clear();
    nearNames.set(all, known.set(name, near));
  }
  return suggestion(name, [...new Set([...linked, ...near])]);
}

/** Servers refuse an operation that comes with an unused fragment. A document of fragments alone is there for others. */
function unused(document: GqlDocument, project: Project, resolutions: ReadonlyMap<string, Resolution>): Finding[] {
  const hasOperation =
    document.fragments.length > 0 && document.ast.definitions.some((node) => node.kind === Kind.OPERATION_DEFINITION);
  if (!hasOperation || document.holes.some((hole) => hole.role === "syntax")) return [];
  const isUsedElsewhere = (name: string): boolean =>
    project.filesWith("spreads", name).some((file) =>
      file.documents.some((other) => {
        return (
          other.parsed.outline.spreads.includes(name) && !other.fragments.some((fragment) => fragment.name === name)
        );
      }),
    );
  return document.fragments
    .filter(({ name }) => !resolutions.has(name) && !isUsedElsewhere(name))
    .map(({ name, nameStart }) => ({
      code: "unused-fragment",
      message: `Fragment "${name}" is never used. Spread it, or remove it.`,
      start: nameStart,
      end: nameStart + name.length,
    }));
}
