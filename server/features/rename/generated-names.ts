// Where `integration` is set, a renamed operation or fragment takes along the names that are generated from it, in
// every file that imports them.
import { Kind } from "graphql";
import type { Name } from "../../analysis/names";
import { isOutputModule, scriptTexts } from "../../analysis/sources";
import type { Edit, Span } from "../../base/span";
import { capitalize } from "../../codegen/unit";
import { tokenLists } from "../../hosts/javascript/annotation-sites";
import { textAt } from "../../hosts/javascript/tokens";
import { typeImports } from "../../hosts/javascript/type-imports";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { Outputs } from "../adopt/outputs";
import { namedDefinitions } from "../generate/names";

/** A generated name after the rename; undefined for one that stays. */
type Renaming = (generated: string) => string | undefined;

/** `edits` are those to the GraphQL, among which is the definition's own name. */
export function renameGeneratedNames(
  workspace: Workspace,
  edits: readonly Edit[],
  name: Name,
  newName: string,
): Edit[] {
  if (name.kind !== "operation" && name.kind !== "fragment") return [];
  const outputs = new Outputs(workspace.platform.disk);
  const renamings = new Map<string, Renaming>();
  for (const file of new Set(edits.flatMap(({ path }) => workspace.file(path) ?? []))) {
    const { project } = file;
    if (project?.config.options.integration)
      renamings.set(outputs.layoutOf(project).stemOf(file.path), renamingIn(file, name, newName));
  }
  if (renamings.size === 0) return [];
  return [...scriptTexts(workspace)].flatMap(({ path, text }) => {
    const file = /\.(?:decoders|documents|zod)\b/.test(text) ? workspace.file(path) : undefined;
    if (!file || file.isGenerated) return [];
    return editsIn(file, (specifier) => {
      const target = isOutputModule(specifier) ? workspace.importedFile(specifier, path)?.path : undefined;
      return target === undefined ? undefined : renamings.get(target.replace(/\.\w+\.\w+$/, ""));
    });
  });
}

/** A generated name belongs to the definition with the longest name that it starts with, after any verb. */
function renamingIn(file: SourceFile, { kind, id }: Name, newName: string): Renaming {
  const definitions = namedDefinitions(file).sort((one, other) => other.name.length - one.name.length);
  return (generated) => {
    const [, verb = "", rest = ""] = /^((?:decode|encode)(?=[A-Z_]))?(.*)$/.exec(generated) ?? [];
    const owners = definitions.filter(
      ({ name }) => capitalize(rest).startsWith(name) && !/[a-z]/.test(rest.charAt(name.length)),
    );
    const isFragmentName = rest.startsWith("Fragment", owners[0]?.name.length);
    const equals = owners.filter(({ name }) => name === owners[0]?.name);
    const owner =
      equals.find(({ definition }) => (definition.kind === Kind.FRAGMENT_DEFINITION) === isFragmentName) ?? equals[0];
    if (!owner || owner.definition.name?.value !== id) return undefined;
    if ((owner.definition.kind === Kind.FRAGMENT_DEFINITION) !== (kind === "fragment")) return undefined;
    // Enums and input types are declared under their names in the schema.
    if (file.project?.store.schema?.getType(generated) && !/^(?:Data|Variables|Fragment)$/.test(rest.slice(id.length)))
      return undefined;
    const first = rest === capitalize(rest) ? capitalize(newName) : newName.charAt(0).toLowerCase() + newName.slice(1);
    return verb + first + rest.slice(owner.name.length);
  };
}

function editsIn(file: SourceFile, renamingOf: (specifier: string) => Renaming | undefined): Edit[] {
  const { path, text } = file;
  const edits: Edit[] = [];
  const replace = (span: Span, replacement: string): void => void edits.push({ path, ...span, text: replacement });
  const comments = typeImports(file).filter(({ isComment }) => isComment);
  for (const statement of [...file.scan.imports(), ...comments]) {
    const renaming = renamingOf(statement.specifier);
    if (!renaming) continue;
    const close = text.lastIndexOf("}", statement.end - statement.specifier.length);
    const clause = { start: text.lastIndexOf("{", close), end: close };
    const form = "form" in statement ? statement.form : "import";
    for (const { imported, local } of statement.names) {
      if (imported === "*" || imported === "default") {
        for (const member of text.matchAll(new RegExp(String.raw`(?<![\w$.])${literal(local)}\.(\w+)`, "g"))) {
          const [end, renamed] = [member.index + member[0].length, renaming(member[1] ?? "")];
          if (renamed) replace({ start: member.index + local.length + 1, end }, renamed);
        }
        continue;
      }
      const renamed = renaming(imported);
      const mentions = mentionsOf(file, imported);
      const own = mentions.find(({ start }) => clause.start < start && start < clause.end);
      if (!renamed || !own) continue;
      const uses = mentions.filter((each) => each !== own);
      if (local !== imported) replace(own, renamed);
      else if (form !== "export" && mentionsOf(file, renamed).length === 0 && arePlain(file, uses))
        for (const span of mentions) replace(span, renamed);
      // An alias is always right, whatever the uses are.
      else replace(own, `${renamed}${form === "require" ? ":" : " as"} ${local}`);
    }
  }
  return edits;
}

/** Outside GraphQL, and not as a member of something else. */
function mentionsOf({ text, scan }: SourceFile, name: string): Span[] {
  return [...text.matchAll(new RegExp(String.raw`(?<![\w$]|[^.]\.)${literal(name)}(?![\w$])`, "g"))]
    .map(({ index }) => ({ start: index, end: index + name.length }))
    .filter(({ start }) => !scan.templates.some((template) => template.start <= start && start < template.end));
}

/** Whether each only refers to the import: it is in code or a comment, and is no key, export or part of a string. */
function arePlain(file: SourceFile, uses: Span[]): boolean {
  const plain = new Set<number>();
  for (const tokens of tokenLists(file)) {
    tokens.forEach(({ kind, start }, index) => {
      const isItem =
        ["{", ","].includes(textAt(tokens, index - 1)) && ["}", ",", ":"].includes(textAt(tokens, index + 1));
      if (kind === "name" && (!isItem || textAt(tokens, index + 2) === ">")) plain.add(start);
    });
  }
  const isInComment = (at: number): boolean =>
    file.text.lastIndexOf("/**", at) > file.text.lastIndexOf("*/", at) ||
    /^\s*\/\//.test(file.text.slice(file.text.lastIndexOf("\n", at), at));
  return uses.every(({ start }) => plain.has(start) || isInComment(start));
}

function literal(name: string): string {
  return name.replace(/[$*]/g, "\\$&");
}
