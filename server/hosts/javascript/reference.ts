// Finds the expression by which one file can name a document: `CARD`, `Card.fragments.user`, `fragments.card`.
// Candidates are guessed from the names in scope, and kept only if evaluating them leads to the document.
import { evaluate } from "../evaluate";
import type { InclusionSite } from "../host";
import type { Expression, Module } from "../types";

/** A name and the members that follow it. */
export type Path = [name: string, ...members: string[]];

const DEEPEST = 4;

/** By what the file already declares or imports. */
export function pathInScope(
  site: InclusionSite,
  exported: Path | undefined,
  isUsable: (name: string) => boolean,
): Path | undefined {
  const { file, home, template } = site;
  const named = (name: string): Expression => ({ kind: "name", name, at: template.start });
  const names = [...new Set([...file.scan.scope().bindings.keys()].map((name) => name.replace(/\..*/, "")))];
  const candidates = names.filter(isUsable).flatMap((name): Path[] => {
    if (file.path === home.file.path) return membersOf(named(name), file, 0).map((members) => [name, ...members]);
    if (!exported) return [];
    const [key, ...members] = exported;
    return [[name, ...members], ...(key === "default" ? [] : [[name, ...exported] satisfies Path])];
  });
  return candidates.find(([name, ...members]) => leadsHome(site, named(name), members, file));
}

/** Its name is that of an export of the fragment's file. */
export function exportedPath(site: InclusionSite): Path | undefined {
  const { file } = site.home;
  const paths = [...file.scan.scope().exports].flatMap(([key, value]) =>
    membersOf(value, file, 0)
      .filter((members) => leadsHome(site, value, members, file))
      .map((members): Path => [key, ...members]),
  );
  const cost = (path: Path): number => path.length + (path[0] === "default" ? 0.5 : 0);
  return paths.sort((one, other) => cost(one) - cost(other))[0];
}

/** Whether the site's file gets the document from this module, which may only pass it on. */
export function isExportedBy(site: InclusionSite, specifier: string, exported: Path): boolean {
  return leadsHome(site, { kind: "module", specifier }, exported, site.file);
}

export function printPath([name, ...members]: Path, quote: string): string {
  return (
    name +
    members.map((key) => (/^(?!\d)[\p{ID_Continue}$]+$/u.test(key) ? `.${key}` : `[${quote}${key}${quote}]`)).join("")
  );
}

function leadsHome({ home, importer }: InclusionSite, root: Expression, members: string[], module: Module): boolean {
  const expression = members.reduce((object, key): Expression => ({ kind: "member", object, key }), root);
  const { link } = evaluate(expression, module, importer);
  return link?.path === home.file.path && link.start === home.template.start;
}

/** The value itself, and every chain of members that is known of it. */
function membersOf(value: Expression, module: Module, depth: number): string[][] {
  const under = (keys: string[], inner: Expression): string[][] =>
    depth < DEEPEST ? membersOf(inner, module, depth + 1).map((members) => [...keys, ...members]) : [keys];
  if (value.kind === "object") return value.entries.flatMap(({ key, value: inner }) => under(key ? [key] : [], inner));
  if (value.kind !== "name") return [[]];
  return [...module.scan.scope().bindings].flatMap(([path, bindings]) =>
    path === value.name || path.startsWith(`${value.name}.`)
      ? bindings.flatMap((binding) => under(path.split(".").slice(1), binding.value))
      : [],
  );
}
