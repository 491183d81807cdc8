/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A change to a file; its span counts in the host text. */
export interface Edit extends Span {
  path: string;
  text: string;
}
