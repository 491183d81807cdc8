// The edits that bring one file's annotations, and the type imports that they need, in line with its documents.
// Nothing else in the file is touched, and a type that the user wrote is never changed.
import { withLineEndsOf } from "../../analysis/edits";
import { isOutputModule } from "../../analysis/sources";
import { indentAt, lineStart } from "../../base/lines";
import { uniqueName } from "../../base/naming";
import { parentPath, resolvePath } from "../../base/paths";
import type { Edit, Span } from "../../base/span";
import type { Integration } from "../../config/types";
import { tokenLists, tokensIn } from "../../hosts/javascript/annotation-sites";
import { statementSlot } from "../../hosts/javascript/statement-slot";
import { printTypeImport, type TypeImport, typeImports } from "../../hosts/javascript/type-imports";
import type { Import, ScriptRegion } from "../../hosts/types";
import type { Project, SourceFile } from "../../workspace/model";
import { typeModule } from "./client";
import type { Outputs } from "./outputs";
import { type Note, type Wanted, wantedIn } from "./wanted";

export interface Annotations {
  /** In order, and not overlapping. */
  edits: Edit[];
  /** How many documents gain an annotation, or have theirs corrected. */
  count: number;
  notes: Note[];
}

type Names = Import["names"];
type NewImport = Omit<TypeImport, keyof Span>;

const DOCUMENT_TYPE = "TypedDocumentNode";
const WORD = /[\p{ID_Continue}$]+/gu;
const GENERATED_TYPE = /(?:Data|Variables|Fragment)$/;

export function annotate(file: SourceFile, project: Project, client: Integration, outputs: Outputs): Annotations {
  const { wanted, notes } = wantedIn(file);
  const annotator = new Annotator(file, wanted, outputs.pathOf(file, project), client, outputs);
  const count = annotator.annotateAll();
  return { edits: annotator.finish(), count, notes };
}

class Annotator {
  private readonly edits: Edit[] = [];
  private readonly statements: TypeImport[];
  /** Every import that gives a name, of types or not. */
  private readonly bindings: Pick<Import, "specifier" | "names">[];
  private readonly documentType?: string;
  /** The documents that have no type yet, or one in the form that gqlens writes. */
  private readonly managed: Wanted[];
  /** What each import of types from generated files will hold. */
  private readonly kept = new Map<TypeImport, Names>();
  /** The words outside those imports and the managed annotations. */
  private readonly used: Set<string>;
  private readonly added: Names = [];
  private taken?: Set<string>;
  private newDocumentType?: string;

  constructor(
    private readonly file: SourceFile,
    wanted: Wanted[],
    private readonly output: string,
    private readonly client: Integration,
    private readonly outputs: Outputs,
  ) {
    this.statements = typeImports(file);
    this.bindings = [
      ...file.scan.imports().filter(({ form }) => form === "import"),
      ...this.statements.filter(({ isComment }) => isComment),
    ];
    this.documentType = this.bindings.flatMap(({ names }) => names).find(isDocumentType)?.local;
    this.managed = wanted.filter(({ site }) => !site.type || this.hasOurForm(site.type));
    const annotations = this.managed.flatMap(({ site }) => site.type ?? []);
    const generated = this.statements.filter(({ specifier }) => isOutputModule(specifier));
    this.used = wordsOutside(file.text, [...this.statements, ...annotations, ...file.scan.templates]);
    const replaced = new Set(annotations.flatMap((span) => this.wordsAt(span)));
    const needed = new Set(this.managed.flatMap(({ types }) => types));
    for (const statement of generated) {
      const isOwn = this.isOwnOutput(statement.specifier);
      const stays = ({ imported, local }: Names[number]): boolean =>
        this.used.has(local) || (isOwn ? needed.has(imported) || !GENERATED_TYPE.test(imported) : !replaced.has(local));
      this.kept.set(statement, statement.names.filter(stays));
    }
  }

  annotateAll(): number {
    let count = 0;
    for (const { site, types } of this.managed) {
      const words = [this.documentTypeName(), ...types.map((name) => this.localName(name))];
      const type = `${words[0]}<${words.slice(1).join(", ")}>`;
      if (site.type && this.wordsAt(site.type).join() === words.join()) continue;
      count++;
      if (site.type) this.replace(site.type, type);
      else if (site.wrapping) {
        const { at, before, after, closeAt } = site.wrapping;
        this.insert(at, before + type + after);
        if (closeAt !== undefined) this.insert(closeAt, ")");
      }
    }
    return count;
  }

  finish(): Edit[] {
    const { file, outputs } = this;
    // A module script is seen by the instance script, and not the other way round.
    const [region] = this.managed.map(({ site }) => site.region).sort((one, other) => one.rank - other.rank);
    const isComment = !region?.isTypeScript;
    const fresh: NewImport[] = [];
    if (this.newDocumentType) {
      const specifier = typeModule(outputs.hints.disk, file, this.client);
      fresh.push({ specifier, names: [{ imported: DOCUMENT_TYPE, local: this.newDocumentType }], isComment });
    }
    const own = [...this.kept.keys()].find(({ specifier }) => this.isOwnOutput(specifier));
    if (own) this.kept.get(own)?.push(...this.added);
    else if (this.added.length > 0)
      fresh.push({ specifier: outputs.specifierOf(this.output, file), names: sorted(this.added), isComment });

    const changed = [...this.kept].filter(([{ names }, kept]) => JSON.stringify(names) !== JSON.stringify(kept));
    if (changed.length > 0 && this.managed.length === 0 && !this.used.has(this.documentType ?? "")) {
      const alone = this.statements.find(({ names }) => names.length === 1 && names.some(isDocumentType));
      if (alone) changed.push([alone, []]);
    }
    for (const [statement, names] of changed) {
      const indent = indentAt(file.text, statement.start);
      const lines = [...(names.length > 0 ? [{ ...statement, names: sorted(names) }] : []), ...fresh.splice(0)];
      if (lines.length > 0) this.replace(statement, this.print(lines, indent));
      else this.removeLine(statement);
    }
    if (region && fresh.length > 0) this.addImports(region, fresh);
    return this.edits.sort((one, other) => one.start - other.start);
  }

  private addImports(region: ScriptRegion, imports: NewImport[]): void {
    const { file } = this;
    const { at, indent } = statementSlot(file.text, tokensIn(file, region), region, region.start, "").importAt;
    const lines = this.print(imports, indent);
    this.insert(at, at === 0 ? `${lines}\n\n` : `\n${indent}${lines}`);
    // An annotation may be inserted at the same place, and must come second.
    this.edits.unshift(...this.edits.splice(-1));
  }

  private print(imports: NewImport[], indent: string): string {
    return imports.map((each) => printTypeImport(this.file, each, indent)).join(`\n${indent}`);
  }

  /** `TypedDocumentNode<A>` or `TypedDocumentNode<A, B>`, where each is a generated type or is not imported at all. */
  private hasOurForm(span: Span): boolean {
    const [outer, ...inner] = this.wordsAt(span);
    const isGenerated = (word: string): boolean =>
      this.bindings.every(({ specifier, names }) =>
        names.every(
          ({ imported, local }) => local !== word || (isOutputModule(specifier) && GENERATED_TYPE.test(imported)),
        ),
      ) && /(?:Data|Variables|Fragment)\d*$/.test(word);
    return (
      /^\w+<\s*\w+(?:,\s*\w+)?,?\s*>$/.test(this.file.text.slice(span.start, span.end).replace(WORD, "w")) &&
      outer === (this.documentType ?? DOCUMENT_TYPE) &&
      inner.every(isGenerated)
    );
  }

  private isOwnOutput(specifier: string): boolean {
    const { host, path } = this.file;
    const stem = (each: string): string => each.replace(/\.[cm]?[jt]s$/, "");
    const target = specifier.startsWith(".")
      ? resolvePath(parentPath(path), specifier)
      : host.importedFile(specifier, path)?.path;
    return target !== undefined && stem(target) === stem(this.output);
  }

  private documentTypeName(): string {
    if (this.documentType) return this.documentType;
    this.newDocumentType ??= this.freeName(DOCUMENT_TYPE);
    return this.newDocumentType;
  }

  private localName(imported: string): string {
    const own = this.bindings.filter(({ specifier }) => isOutputModule(specifier) && this.isOwnOutput(specifier));
    const known = [...own.flatMap(({ names }) => names), ...this.added].find((each) => each.imported === imported);
    if (known) return known.local;
    const local = this.freeName(imported);
    this.added.push({ imported, local });
    return local;
  }

  private freeName(wish: string): string {
    const { file, used } = this;
    if (!this.taken) {
      const inCode = tokenLists(file).flatMap((tokens) => tokens.map(({ text }) => text));
      const inJsDoc =
        file.text
          .match(/@(?:typedef|callback)\b[\s\S]*?\*\//g)
          ?.join()
          .match(WORD) ?? [];
      const imported = this.statements.flatMap((each) => this.kept.get(each) ?? each.names).map(({ local }) => local);
      this.taken = new Set([...[...inCode, ...inJsDoc].filter((word) => used.has(word)), ...imported]);
    }
    const { taken } = this;
    const name = uniqueName(wish, (each) => taken.has(each));
    taken.add(name);
    return name;
  }

  private wordsAt({ start, end }: Span): string[] {
    return this.file.text.slice(start, end).match(WORD) ?? [];
  }

  private removeLine(span: Span): void {
    const { text } = this.file;
    const start = lineStart(text, span.start);
    const rest = /^[ \t]*\r?\n/.exec(text.slice(span.end));
    const isAlone = rest && text.slice(start, span.start).trim() === "";
    this.replace(isAlone ? { start, end: span.end + rest[0].length } : span, "");
  }

  private insert(at: number, text: string): void {
    this.replace({ start: at, end: at }, text);
  }

  private replace({ start, end }: Span, text: string): void {
    this.edits.push({ path: this.file.path, start, end, text: withLineEndsOf(this.file.text, text) });
  }
}

function isDocumentType({ imported }: Names[number]): boolean {
  return imported === DOCUMENT_TYPE;
}

function sorted(names: Names): Names {
  return names.toSorted((one, other) => one.imported.localeCompare(other.imported, "en"));
}

function wordsOutside(text: string, spans: Span[]): Set<string> {
  const isInside = (at: number): boolean => spans.some(({ start, end }) => start <= at && at < end);
  return new Set([...text.matchAll(WORD)].filter(({ index }) => !isInside(index)).map(([word]) => word));
}
