import type { Span } from "../../base/span";
import { type Composition, compose } from "../../hosts/compose";
import { OffsetMap, type Segment } from "../../hosts/offset-map";
import { UNKNOWN } from "../../hosts/types";
import { ContextReader, STAND_IN } from "../../syntax/holes";
import { syntaxErrorIn } from "../../syntax/parser";
import type { GqlDocument } from "../../workspace/model";

/** A run of whole definitions for Prettier, and the host's span of the interpolation that follows it, if one does. */
export interface FormatDraft {
  text: string;
  map: OffsetMap;
  next?: Span;
}

/**
 * A template, cut at the interpolations between its definitions; the others have stand-ins.
 * Constants count as unknown, so that layout does not follow their values, unless only their values make it parse.
 */
export function draftsOf(document: GqlDocument): FormatDraft[] | undefined {
  const { template, file } = document;
  const parts = template.parts.map((part) => (part.kind === "interpolation" ? { ...part, expression: UNKNOWN } : part));
  const masked = compose({ ...template, parts, listed: [] }, file, () => undefined);
  for (const composition of [masked, document]) {
    const drafts = cut(composition, template);
    if (drafts.every(({ text }) => !syntaxErrorIn(text))) return drafts;
  }
  return undefined;
}

function cut(composition: Composition, template: Span): FormatDraft[] {
  const drafts: FormatDraft[] = [];
  const context = new ContextReader();
  let text = "";
  let segments: Segment[] = [];
  const finish = (next?: Span): void => {
    drafts.push({ text, map: new OffsetMap(template, segments), next });
    text = "";
    segments = [];
  };
  for (const { start, end, part } of composition.map.segments) {
    let piece = composition.text.slice(start, end);
    if (part.kind === "interpolation") {
      if (!piece.trim() && context.isBetweenDefinitions()) {
        finish(part);
        continue;
      }
      // A blank stand-in could not be found in Prettier's output, so write a digit after a number, or else a directive.
      if (!piece.trim()) piece = /\d$/.test(text.slice(-1)) ? "0" : ` @${STAND_IN}0 `;
      piece = asWideAs(part, piece);
    }
    context.read(piece);
    segments.push({ start: text.length, end: text.length + piece.length, part });
    text += piece;
  }
  finish();
  return drafts;
}

/** Pads a stand-in to the width of its interpolation, so that lines break where the host text needs it. */
function asWideAs({ start, end }: Span, standIn: string): string {
  const [first = "", ...rest] = standIn.split(new RegExp(`${STAND_IN}\\d+`));
  if (rest.length === 0) return standIn;
  const others = (first + rest.join("g")).trim().replace(":", ": ").length;
  return `${first}${"g".repeat(Math.max(1, end - start - others))}${rest.join("g")}`;
}
