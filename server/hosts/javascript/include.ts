// Makes a template take in a fragment's document: an interpolation or an entry in gql.tada's list, and its import.

import { uniqueName } from "../../base/naming";
import { baseName } from "../../base/paths";
import type { HostFile, Inclusion, InclusionSite } from "../host";
import type { Import } from "../types";
import { addImport, clauseOf, type Insertion } from "./add-import";
import { interpolation, listEntry } from "./inclusion-place";
import { tagsAmong } from "./labels";
import { exportedPath, isExportedBy, type Path, pathInScope, printPath } from "./reference";
import { specifierOf } from "./specifier";
import { statementSlot } from "./statement-slot";
import { tokenize } from "./tokenizer";
import { importStyle } from "./type-imports";

export function includeInScript(site: InclusionSite): Inclusion {
  const { file, template, home } = site;
  const region = file.scan
    .scripts()
    .find(({ start, end, rank }) => rank > 0 && start <= template.start && template.end <= end);
  if (!region || !template.closed) return { advice: "Put this document in a script, and interpolate the fragment." };
  const tokens = tokenize(file.text, region, tagsAmong(file.scan.imports(), file.tags), false);
  const isListed = site.takesList || template.listed.length > 0;
  const obstacle = obstacleTo(site, isListed);
  if (obstacle) return { advice: obstacle };

  const slot = statementSlot(file.text, tokens, region, template.start, "");
  const isLocal = home.file.path === file.path;
  const exported = isLocal
    ? undefined
    : home.template.quoting === "none"
      ? (["default"] satisfies Path)
      : exportedPath(site);
  const types = file.scan.imports().flatMap((each) => typeNames(file, each));
  let path = pathInScope(site, exported, (name) => !types.includes(name));
  const insertions: Insertion[] = [];
  if (isLocal) {
    if (!path) return { advice: "Assign its template to a constant that is in scope here, and include that." };
    // A function's body runs after the constants around it have their values.
    if (template.start < home.template.start && (slot.isTopLevel || home.template.start < slot.within.end))
      return { advice: `Move ${path.join(".")} above this document, and include it.` };
  } else if (!path) {
    const where = baseName(home.file.path);
    const { name } = home.template;
    if (!exported)
      return {
        advice: `${name ? `Export ${name} from` : "Assign its template to an exported constant in"} ${where}, and include it.`,
      };
    if (slot.isTopLevel && importsValueFrom(site, home.file, file))
      return { advice: `${where} imports this file, so move the fragment to a file that both can import.` };
    const [imported, ...members] = exported;
    const words = new Set(tokens.map(({ text }) => text));
    const local = uniqueName(imported === "default" ? defaultName(site) : imported, (each) => words.has(each));
    const specifier = knownSpecifier(site, exported) ?? specifierOf(site);
    const isFromCommonJs = home.template.quoting === "none" || home.file.scan.isCommonJs();
    insertions.push(
      addImport(file, { specifier, imported, local, isFromCommonJs }, region, slot.importAt, template.start),
    );
    path = [local, ...members];
  }
  const expression = printPath(path, importStyle(file).quote);
  const place = isListed ? listEntry(site, tokens, expression) : interpolation(site, expression);
  if (!place) return { advice: `Add ${expression} to the fragments that this call is given.` };
  return {
    title: `${isListed ? "List" : "Interpolate"} ${expression}${insertions.length > 0 ? " and import it" : ""}`,
    edits: [...insertions, place].map(({ at, text }) => ({ path: file.path, start: at, end: at, text })),
  };
}

function obstacleTo({ file, template, home, hasLoader }: InclusionSite, isListed: boolean): string | undefined {
  const { text, path } = home.file;
  if (home.template.quoting === "none" && !hasLoader) return "Move it to a template in a script, and include that.";
  if (template.isString && !home.template.isString)
    return "A string cannot take in a parsed document, so give both templates the same tag or mark.";
  if (isListed && home.template.isString) return "Give its template the same tag as this one, and list it.";
  if (!isListed && !template.quoting.endsWith("backtick"))
    return "Write this document between backticks, and interpolate the fragment.";
  // What a Svelte component's own script exports are its properties.
  const block = text.slice(text.lastIndexOf("<script", home.template.start), home.template.start);
  if (path.endsWith(".svelte") && path !== file.path && !/^[^>]*\bmodule\b/.test(block))
    return `Export it from a module script in ${baseName(path)}, and include it.`;
  return undefined;
}

/** The names of an import that do not exist when the code runs. */
function typeNames(file: HostFile, statement: Import): string[] {
  const { text } = clauseOf(file, statement);
  const marked = Array.from(text.matchAll(/\btype\s+([\w$]+)/g), ([, name]) => name);
  const isAll = /^import\s+type\s+(?!from\b)/.test(text);
  return statement.names.filter(({ imported }) => isAll || marked.includes(imported)).map(({ local }) => local);
}

function importsValueFrom({ importer }: InclusionSite, from: HostFile, target: HostFile): boolean {
  return from.scan
    .imports()
    .some(
      (each) =>
        each.form !== "dynamic" &&
        importer(each.specifier, from)?.path === target.path &&
        typeNames(from, each).length < each.names.length,
    );
}

/** A module that the file imports already, or an alias or package by which another file gets the same export. */
function knownSpecifier(site: InclusionSite, exported: Path): string | undefined {
  const theirs = site.neighbours
    .flatMap(({ scan }) => scan.imports())
    .filter(
      ({ specifier, names }) => !specifier.startsWith(".") && names.some(({ imported }) => imported === exported[0]),
    );
  const { file, home, importer } = site;
  const isHome = (specifier: string): boolean => importer(specifier, file)?.path === home.file.path;
  const own = file.scan.imports().map(({ specifier }) => specifier);
  const all = [...own, ...theirs.map(({ specifier }) => specifier)];
  return own.find(isHome) ?? all.find((specifier) => isExportedBy(site, specifier, exported));
}

/** What the fragment's file calls its default export, or else the fragment's name. */
function defaultName({ home: { file, template, fragmentName } }: InclusionSite): string {
  const value = file.scan.scope().exports.get("default");
  if (value?.kind === "name") return value.name;
  const stem = baseName(file.path).replace(/\..*/, "");
  if (value?.kind === "object" && template.name && /^[A-Z]\w*$/.test(stem)) return stem;
  return /fragment/i.test(fragmentName) ? fragmentName : `${fragmentName}Fragment`;
}
