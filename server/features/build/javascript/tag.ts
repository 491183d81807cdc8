import { tagsIn } from "../../../embedded/javascript/labels";
import type { Template } from "../../../embedded/types";
import { parentPath, relativePath, resolvePath } from "../../../project/paths";
import type { SourceFile } from "../../../project/source-file";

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
export function tagFor(file: SourceFile, offset: number, canImport: boolean): Tag {
  const distance = ({ start }: Template): number => Math.abs(start - offset);
  const [own] = [...file.scan.templates].sort((one, other) => distance(one) - distance(other));
  if (own) return tagOf(file, own);

  const { bindings } = file.scan.scope();
  const imported = [...tagsIn(file.text, file.tags)].find((name) => bindings.has(name));
  const steps = ({ path }: SourceFile): number => relativePath(parentPath(file.path), path).split("/").length;
  const [neighbour] = [...(file.project?.files.values() ?? [])]
    .filter(({ scan }) => scan.templates[0]?.quoting.endsWith("backtick"))
    .sort((one, other) => steps(one) - steps(other) || (one.path < other.path ? -1 : 1));
  const usual = neighbour?.scan.templates[0] && tagOf(neighbour, neighbour.scan.templates[0]);
  const isRelay = file.clientSchema.dialects.some(({ name }) => name === "relay");
  if (imported) {
    const isTagged = isRelay || imported !== "graphql" || file.importedDialects.includes("gatsby");
    const isCall = usual?.name === imported ? usual.closing.endsWith(")") : !isTagged;
    const quoting = file.importedDialects.includes("relay") ? "raw-backtick" : "backtick";
    return { opening: `${imported}${isCall ? "(" : ""}\``, closing: isCall ? "`)" : "`", quoting };
  }
  if (!neighbour || !usual?.name) return usual ?? COMMENT;
  const importLine = importOf(usual.name, neighbour, file);
  // A tag that the neighbour neither imports nor declares is a global.
  if (!neighbour.scan.scope().bindings.has(usual.name) && !importLine) return usual;
  return importLine && canImport && !bindings.has(usual.name) ? { ...usual, importLine } : COMMENT;
}

function tagOf({ text, tags }: SourceFile, { start, quoting, isString }: Template): Tag {
  if (isString) {
    const isHashed = /^\s*#graphql/i.test(text.slice(start, start + 80));
    return { ...COMMENT, quoting, ...(isHashed && { opening: "`#graphql" }) };
  }
  const [, callee, call = "", marker] = BEFORE_TEMPLATE.exec(text.slice(Math.max(0, start - 500), start)) ?? [];
  const known = tagsIn(text, tags);
  if (!callee?.split(".").some((part) => known.has(part))) return { ...COMMENT, quoting };
  const opening = `${callee}${call}${marker ? `${marker} ` : ""}\``;
  return { opening, closing: call ? "`)" : "`", quoting, name: callee.split(".")[0] };
}

/** The line that gives `to` the name which `from` imports. */
function importOf(name: string, from: SourceFile, to: SourceFile): string | undefined {
  for (const [, clause = "", mark, specifier = ""] of from.text.matchAll(
    /\bimport\s+([\w$\s,{}*]+?)\s*from\s*(["'])(.+?)\2/g,
  )) {
    const [outer = "", inner = ""] = clause.split(/[{}]/);
    const among = (list: string): string | undefined =>
      list
        .split(",")
        .map((item) => item.trim())
        .find((item) => item.split(/\s+/).at(-1) === name);
    const binding = among(outer) ?? (among(inner) && `{ ${among(inner)} }`);
    if (!binding) continue;
    const moved = relativePath(parentPath(to.path), resolvePath(parentPath(from.path), specifier)) || ".";
    const target = specifier.startsWith(".") ? (/^\.\.?(?:\/|$)/.test(moved) ? moved : `./${moved}`) : specifier;
    return `import ${binding} from ${mark}${target}${mark}`;
  }
  return undefined;
}
