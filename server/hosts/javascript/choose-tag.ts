import { parentPath, relativePath, resolvePath } from "../../base/paths";
import { dialectsUsing } from "../../syntax/dialects";
import type { DeclarationSite, HostFile } from "../host";
import type { Module, Template } from "../types";
import { tagsAmong } from "./labels";

export interface Tag {
  /** Up to and including the backtick, and from the other one on. */
  opening: string;
  closing: string;
  quoting: Template["quoting"];
  /** The name that must be in scope, if any. */
  name?: string;
  importLine?: string;
}

const COMMENT: Tag = { opening: "/* GraphQL */ `", closing: "`", quoting: "backtick" };
const BEFORE_TEMPLATE = /((?:[\w$]+\.)*[\w$]+)\s*(?:<[^`=]*>)?\s*(\()?\s*(\/\*[^`]*?\*\/)?\s*`$/;

/** The file's nearest tag, else one that it imports, else that of the project's nearest file, else a comment. */
export function tagFor({ file, offset, neighbours, dialects }: DeclarationSite, canImport: boolean): Tag {
  const distance = ({ start }: Template): number => Math.abs(start - offset);
  const [own] = file.scan.templates.filter(isModel).sort((one, other) => distance(one) - distance(other));
  if (own) return tagOf(file, own);

  const { bindings } = file.scan.scope();
  const imported = [...tagsAmong(file.scan.imports(), file.tags)].find((name) => bindings.has(name));
  const steps = ({ path }: Module): number => relativePath(parentPath(file.path), path).split("/").length;
  const [neighbour] = neighbours
    .filter(({ scan }) => scan.templates.some(isModel))
    .sort((one, other) => steps(one) - steps(other) || (one.path < other.path ? -1 : 1));
  const model = neighbour?.scan.templates.find(isModel);
  const usual = neighbour && model && tagOf(neighbour, model);
  if (imported) {
    const isTagged = imported !== "graphql" || dialects.some((dialect) => dialect.tagsTemplates);
    const isCall = usual?.name === imported ? usual.closing.endsWith(")") : !isTagged;
    const own = dialectsUsing(file.scan.imports().map(({ specifier }) => specifier));
    const quoting = own.some((dialect) => dialect.readsRawText) ? "raw-backtick" : "backtick";
    return { opening: `${imported}${isCall ? "(" : ""}\``, closing: isCall ? "`)" : "`", quoting };
  }
  if (!neighbour || !usual?.name) return usual ?? COMMENT;
  const importLine = importOf(usual.name, neighbour, file);
  // A tag that the neighbour neither imports nor declares is a global.
  if (!neighbour.scan.scope().bindings.has(usual.name) && !importLine) return usual;
  return importLine && canImport && !bindings.has(usual.name) ? { ...usual, importLine } : COMMENT;
}

/** Whether a new document can be written the way that this one is. */
function isModel({ quoting, isGuessed, sender }: Template): boolean {
  return quoting.endsWith("backtick") && !isGuessed && !sender;
}

function tagOf({ text, tags, scan }: HostFile, { start, quoting, isString }: Template): Tag {
  if (isString && !/\w`$/.test(text.slice(Math.max(0, start - 2), start))) {
    const isHashed = /^\s*#graphql/i.test(text.slice(start, start + 80));
    return { ...COMMENT, quoting, ...(isHashed && { opening: "`#graphql" }) };
  }
  const [, callee, call = "", marker] = BEFORE_TEMPLATE.exec(text.slice(Math.max(0, start - 500), start)) ?? [];
  const known = tagsAmong(scan.imports(), tags);
  if (!callee?.split(".").some((part) => known.has(part))) return { ...COMMENT, quoting };
  const opening = `${callee}${call}${marker ? `${marker} ` : ""}\``;
  return { opening, closing: call ? "`)" : "`", quoting, name: callee.split(".")[0] };
}

/** The line that gives `to` the name which `from` imports. */
function importOf(name: string, from: Module, to: Module): string | undefined {
  for (const { form, names, specifier, end } of from.scan.imports()) {
    const imported = form === "import" ? names.find(({ local }) => local === name)?.imported : undefined;
    if (imported === undefined) continue;
    const renamed = imported === name ? name : `${imported} as ${name}`;
    const binding = imported === "default" ? name : imported === "*" ? renamed : `{ ${renamed} }`;
    const moved = relativePath(parentPath(to.path), resolvePath(parentPath(from.path), specifier)) || ".";
    const target = specifier.startsWith(".") ? (/^\.\.?(?:\/|$)/.test(moved) ? moved : `./${moved}`) : specifier;
    const mark = from.text.charAt(end);
    return `import ${binding} from ${mark}${target}${mark}`;
  }
  return undefined;
}
