import { firstIndex } from "../base/binary-search";
import type { Span } from "../base/span";
import type { Part } from "./types";

/** A stretch of GraphQL text, and the part of the host that it came from. */
export interface Segment extends Span {
  part: Part;
}

/** Translates between offsets in a document's GraphQL text and offsets in its host file. */
export class OffsetMap {
  constructor(
    private readonly host: Span,
    readonly segments: readonly Segment[],
  ) {}

  /** A span that reaches into an escape or interpolation grows to cover all of it. */
  spanToHost(span: Span): Span {
    const start = this.offsetToHost(span.start);
    const last = span.end > span.start ? this.segmentAt(span.end - 1) : undefined;
    if (!last) return { start, end: span.end > span.start ? this.host.end : start };
    return { start, end: last.part.kind === "text" ? last.part.start + span.end - last.start : last.part.end };
  }

  offsetToHost(offset: number): number {
    const segment = this.segmentAt(offset);
    if (!segment) return this.host.end;
    return segment.part.start + (segment.part.kind === "text" ? offset - segment.start : 0);
  }

  /** Undefined outside the template, and inside an interpolation, where the host's own tools answer. */
  offsetFromHost(offset: number): number | undefined {
    if (offset < this.host.start || offset > this.host.end) return undefined;
    const segment = this.segments.find(({ part }) => offset < part.end);
    if (!segment) return this.segments.at(-1)?.end ?? 0;
    const { part } = segment;
    if (part.kind === "text") return segment.start + offset - part.start;
    return part.kind === "interpolation" && offset > part.start ? undefined : segment.start;
  }

  /** Whether some of the span stands for a `${…}`, so that it cannot be edited as GraphQL. */
  touchesInterpolation(span: Span): boolean {
    return this.segments.some(
      ({ start, end, part }) => part.kind === "interpolation" && start < span.end && span.start < end,
    );
  }

  private segmentAt(offset: number): Segment | undefined {
    return this.segments[firstIndex(this.segments, (segment) => segment.end > offset)];
  }
}
