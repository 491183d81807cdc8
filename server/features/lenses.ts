import type { Span } from "../base/span";
import type { GqlDocument, SourceFile } from "../workspace/model";

const KINDS = ["query", "mutation", "subscription"] as const;

/** An operation that actions can be offered on. The span is its first word, in the host file. */
export interface LensSite extends Span {
  kind: (typeof KINDS)[number];
  /** Undefined for an anonymous operation. */
  name?: string;
}

/** A file's operations, half-typed ones too, so that lenses do not jump while typing. */
export function lensSites(file: SourceFile): LensSite[] {
  if (file.isGenerated || !file.project || !file.summary.hasExecutable) return [];
  return file.documents.flatMap(sitesIn);
}

function sitesIn({ parsed, text, map }: GqlDocument): LensSite[] {
  return parsed.outline.headings.flatMap(({ keyword, name, start }): LensSite[] => {
    const kind = KINDS.find((each) => each === keyword);
    if (!kind) return [];
    const span = { start, end: start + (text.startsWith(kind, start) ? kind.length : 1) };
    return [{ kind, name: name || undefined, ...map.spanToHost(span) }];
  });
}
