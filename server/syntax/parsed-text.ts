import { type DefinitionNode, type DocumentNode, type FragmentDefinitionNode, Kind, Source } from "graphql";
import { type GappedResult, parseAroundGaps } from "./gaps";
import { type Heading, isTooDeep, outline, type TextOutline } from "./outline";
import { parseDefinitions, type SyntaxProblem } from "./parser";

export interface ParsedFragment {
  name: string;
  nameStart: number;
  /** Absent while the fragment has a syntax error other than a gap. */
  node?: FragmentDefinitionNode;
}

/** GraphQL text, parsed. It outlives edits elsewhere in its file, so results can be cached against it. */
export class ParsedText {
  /** Validation's cached result, whose type belongs to a higher layer. A WeakMap would slow every garbage collection. */
  validated?: unknown;
  private tree?: DocumentNode;
  /** Shared by all trees of this text, because rules tell which document a node is from by its source. */
  private readonly source: Source;
  readonly errors: SyntaxProblem[] = [];
  readonly fragments: ParsedFragment[] = [];
  readonly outline: TextOutline;
  readonly isTooDeep: boolean;

  constructor(
    readonly text: string,
    known: TextOutline = outline(text),
  ) {
    const source = new Source(text);
    this.source = source;
    this.outline = known;
    this.isTooDeep = isTooDeep(known);
    const whole = this.isTooDeep ? undefined : parseAroundGaps(source);
    const { definitions, gaps } = whole && !whole.error ? whole : this.recover(source, whole?.error);
    if (gaps.length > 0) this.errors = [...this.errors, ...gaps].sort((one, other) => one.start - other.start);
    this.tree = { kind: Kind.DOCUMENT, definitions };
    for (const node of definitions) {
      if (node.kind !== Kind.FRAGMENT_DEFINITION) continue;
      this.fragments.push({ name: node.name.value, nameStart: node.name.loc?.start ?? 0, node });
    }
  }

  /** The definitions that parse, even when others do not. They may have gaps, which are among `errors`. */
  get ast(): DocumentNode {
    this.tree ??= { kind: Kind.DOCUMENT, definitions: parseDefinitions(this.source).definitions };
    return this.tree;
  }

  /** Lets go of a tree that no other document refers to. Trees are most of a project's memory, and are soon parsed again. */
  release(): void {
    if (this.fragments.length === 0 && this.errors.length === 0 && !this.isTooDeep) this.tree = undefined;
  }

  private recover(source: Source, first: SyntaxProblem | undefined): GappedResult {
    const { headings } = this.outline;
    const gaps: SyntaxProblem[] = [];
    const definitions = headings.flatMap((heading): DefinitionNode[] => {
      const result = this.isTooDeep ? undefined : parseAroundGaps(source, heading);
      for (const gap of result?.gaps ?? []) gaps.push(gap);
      if (result?.error && (this.errors.length === 0 || isNamed(heading))) this.errors.push(result.error);
      const parsed = result?.definitions ?? [];
      if (heading.keyword === "fragment" && heading.name && parsed.length === 0) {
        this.fragments.push({ name: heading.name, nameStart: heading.nameStart });
      }
      return parsed;
    });
    // Prefer the error from parsing the whole text, unless a missing brace let that parse run into a later definition.
    const own = this.errors[0];
    if (
      first &&
      (!own ||
        !headings.some((heading) => isNamed(heading) && heading.start > own.start && heading.start <= first.start))
    ) {
      this.errors[0] = first;
    }
    return { definitions, gaps };
  }
}

function isNamed(heading: Heading): boolean {
  return heading.keyword !== "" && heading.name !== "";
}
