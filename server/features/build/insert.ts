import { isExecutableDefinitionNode, Kind } from "graphql";
import { withLineEndsOf } from "../../analysis/edits";
import { UserError } from "../../base/errors";
import { indentAt, isOnBlankLine } from "../../base/lines";
import { pascalCase, uniqueName } from "../../base/naming";
import { baseName } from "../../base/paths";
import type { Edit } from "../../base/span";
import type { Slot } from "../../hosts/host";
import { isOneLine, quote } from "../../hosts/quote";
import { spanOf } from "../../syntax/parser";
import type { GqlDocument, Project, SourceFile } from "../../workspace/model";
import { type FormatOptions, formatGraphql } from "../format/prettier";
import type { BuiltOperation } from "./index";

/** The edits that put an operation at a host offset, or at the next valid place. Undefined in a file that takes none. */
export async function insertOperation(
  file: SourceFile,
  offset: number,
  built: BuiltOperation,
  options: FormatOptions = {},
): Promise<Edit[] | undefined> {
  const useTabs = options.useTabs ?? /^\t/m.test(file.text);
  const unit = useTabs ? "\t" : " ".repeat(options.tabWidth ?? 2);
  const print = async (margin: string): Promise<string> =>
    (await formatGraphql(built.text, { ...options, useTabs }, margin)).trimEnd();
  const index = file.scan.templates.findLastIndex(({ start, end }) => start <= offset && offset <= end);
  const document = file.documents[index];
  if (document && takesOperation(document)) {
    const slot = slotIn(document, offset, unit);
    return [fill(file, slot, quote(await print(slot.indent), document.template))];
  }
  const declaration = file.language.declare?.({
    file,
    offset,
    operationName: built.name,
    unit,
    neighbours: [...(file.project?.files.values() ?? [])],
    dialects: file.clientSchema.dialects,
  });
  if (!declaration) return undefined;
  if (document && !document.template.closed)
    throw new UserError("The template at the cursor is not closed. Close it, and build again.");
  const { indent, opening, closing, edits } = declaration;
  const body = quote(await print(indent + unit), declaration);
  const edit = fill(file, declaration, `${indent}${opening}\n${body}\n${indent}${closing}`);
  return [...edits.map((each) => ({ ...each, text: withLineEndsOf(file.text, each.text) })), edit];
}

/** Makes names that no operation or fragment of the project has, in the form that its client library asks for. */
export function operationNamer(project: Project, file?: SourceFile): (wanted: string, operation: string) => string {
  return (wanted, operation) => {
    const followsModule = file?.clientSchema.dialects.some((dialect) => dialect.namesAfterModule);
    const prefix = file && followsModule ? moduleName(file.path) : "";
    const suffix = followsModule ? pascalCase(operation) : "";
    return prefix + uniqueName(wanted, (name) => isNameTaken(prefix + name + suffix, project, file)) + suffix;
  };
}

/** Whether an operation or fragment of the project, or of the file, has the name. */
export function isNameTaken(name: string, project: Project, file?: SourceFile): boolean {
  return [...project.files.values(), ...(file ? [file] : [])]
    .filter(({ text }) => text.includes(name))
    .flatMap(({ documents }) => documents.flatMap(({ outline }) => outline.headings))
    .some((heading) => heading.name === name && NAMED.includes(heading.keyword));
}

const NAMED = ["query", "mutation", "subscription", "fragment"];

function moduleName(path: string): string {
  const stem = baseName(path).replace(/\..*/, "");
  const name = stem === "index" ? (path.split("/").at(-2) ?? stem) : stem;
  return name.replace(/[^A-Za-z0-9]+(\w?)/g, (_, next: string) => next.toUpperCase()).replace(/^\d+/, "");
}

/** Not one that is broken, describes a schema, or has an anonymous operation, which must stand alone. */
function takesOperation({ file, template, parsed, ast, text }: GqlDocument): boolean {
  const isBlank = text.replace(/#.*/g, "").trim() === "";
  if (isOneLine(template) || template.isGuessed) return false;
  if (!template.closed || (!isBlank && parsed.errors.length > 0)) return false;
  const isExclusive = file.clientSchema.dialects.some((dialect) => dialect.oneOperationATemplate);
  if (isExclusive && template.quoting !== "none" && !isBlank) return false;
  return ast.definitions.every(
    (node) => isExecutableDefinitionNode(node) && (node.kind !== Kind.OPERATION_DEFINITION || node.name),
  );
}

function slotIn({ file: { text }, template, ast, map }: GqlDocument, offset: number, unit: string): Slot {
  const spans = ast.definitions.map((node) => map.spanToHost(spanOf(node)));
  const [first] = spans;
  const startsLine = first && text.slice(template.start, first.start).includes("\n");
  const nested = startsLine ? indentAt(text, first.start) : indentAt(text, template.start) + unit;
  const slot = { indent: template.quoting === "none" ? "" : nested, within: template };
  const around = [...spans, ...template.parts.filter(({ kind }) => kind === "interpolation")];
  if (isOnBlankLine(text, offset) && !around.some(({ start, end }) => start < offset && offset < end))
    return { ...slot, at: offset };
  const previous = spans.findLast(({ start }) => start < offset);
  if (!previous) return { ...slot, at: first?.start ?? template.end };
  // A comment on the definition's last line stays with it.
  const comment = /^[ \t]*#.*/.exec(text.slice(previous.end, template.end))?.[0] ?? "";
  return { ...slot, at: previous.end + comment.length };
}

/** Replaces the white space at a slot with the lines, a blank line apart from their neighbours. */
function fill({ path, text }: SourceFile, { at, indent, within }: Slot, lines: string): Edit {
  const start = within.start + text.slice(within.start, at).trimEnd().length;
  const end = within.end - text.slice(at, within.end).trimStart().length;
  const isFirst = start === within.start || text.endsWith("#graphql", start);
  const before = start === 0 ? "" : isFirst ? "\n" : "\n\n";
  const isBroken = text.slice(start, end).includes("\n");
  let after = `\n\n${isBroken || start === 0 ? indentAt(text, end) : indent}`;
  if (end === text.length) after = "\n";
  else if (end === within.end) after = `\n${indentAt(text, isBroken ? end : within.start)}`;
  return { path, start, end, text: withLineEndsOf(text, before + lines + after) };
}
