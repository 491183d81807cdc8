import { ContextReader, type Hole, type HoleRole } from "../syntax/holes";
import { syntaxErrorIn } from "../syntax/parser";
import { evaluate, type Importer, type Link } from "./evaluate";
import { OffsetMap, type Segment } from "./offset-map";
import type { Module, Part, Template } from "./types";

/** A template as GraphQL text: escapes undone, constants substituted, and stand-ins for what cannot be known. */
export interface Composition {
  text: string;
  map: OffsetMap;
  holes: Hole[];
  /** The documents that it interpolates or lists. */
  links: Link[];
  /** Whether it takes in something unknown that may define fragments. */
  hasUnknownLinks: boolean;
}

interface Piece {
  part: Part;
  text: string;
  hole?: { role: HoleRole; fillers: string[] };
}

const MOST_TRIALS = 200;

export function compose(template: Template, module: Module, importer: Importer): Composition {
  const listed = template.listed.map((expression) => evaluate(expression, module, importer).link);
  const links = listed.filter((link) => link !== undefined);
  // An `#import` that leads nowhere is an error of its own, and excuses nothing.
  const lacksListed = links.length < listed.length && template.quoting !== "none";
  // The fragments of an unmarked string may be added to it anywhere.
  const hasUnknownListed = lacksListed || template.isContinued === true || template.isGuessed === true;
  const pieces = piecesOf(template, module, importer, links);
  if (pieces.some((piece) => piece.hole)) fitFillers(pieces);

  const segments: Segment[] = [];
  const holes: Hole[] = [];
  let text = "";
  for (const { part, hole, text: piece } of pieces) {
    const span = { start: text.length, end: text.length + piece.length };
    text += piece;
    segments.push({ start: span.start, end: span.end, part });
    if (hole) holes.push({ ...span, role: hole.role === "definitions" && piece !== " " ? "syntax" : hole.role });
  }
  const hasUnknownLinks = hasUnknownListed || holes.some((hole) => hole.role === "definitions");
  return { text, map: new OffsetMap(template, segments), holes, links, hasUnknownLinks };
}

function piecesOf(template: Template, module: Module, importer: Importer, links: Link[]): Piece[] {
  const { parts } = template;
  const context = new ContextReader();
  let unread = "";
  return parts.map((part, index): Piece => {
    const plain = (text: string): Piece => {
      unread += text;
      return { part, text };
    };
    if (part.kind !== "interpolation")
      return plain(part.kind === "escape" ? part.value : module.text.slice(part.start, part.end));
    context.read(unread);
    unread = "";
    const { text, link } = evaluate(part.expression, module, importer);
    if (link && context.isBetweenDefinitions()) {
      links.push(link);
      return plain(" ");
    }
    if (text !== undefined) return plain(text);
    const hole = context.surroundings(module.text.slice(part.end, Math.min(part.end + 200, template.end)), index);
    return { ...plain(hole.fillers[0] ?? " "), hole };
  });
}

/** While the text does not parse, tries other stand-ins just before the error, and keeps any that gets further. */
function fitFillers(pieces: Piece[]): void {
  let best = progressOf(pieces);
  let trials = 0;
  for (let improved = true; improved && best < pieces.length; ) {
    improved = false;
    const suspects = pieces.filter((piece, index) => piece.hole && index <= best).slice(-2);
    for (const piece of suspects.reverse()) {
      for (const filler of piece.hole?.fillers ?? []) {
        if (best === pieces.length || ++trials > MOST_TRIALS) return;
        const previous = piece.text;
        piece.text = filler;
        const progress = progressOf(pieces);
        // It counts only if parsing gets past the stand-in itself.
        if (progress > best && progress >= pieces.indexOf(piece) + 1) {
          best = progress;
          improved = true;
        } else piece.text = previous;
      }
    }
  }
}

/** How far parsing gets, in pieces, so that stand-ins of different lengths compare fairly. */
function progressOf(pieces: Piece[]): number {
  let offset = syntaxErrorIn(pieces.map((piece) => piece.text).join(""))?.start;
  if (offset === undefined) return pieces.length;
  for (const [index, { text }] of pieces.entries()) {
    if (offset < text.length) return index + offset / text.length;
    offset -= text.length;
  }
  return pieces.length - 1e-9;
}
