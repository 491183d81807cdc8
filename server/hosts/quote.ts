import type { Neighbours } from "./host";
import { LANGUAGES } from "./index";
import type { Template } from "./types";

const ESCAPERS = new Map(LANGUAGES.flatMap(({ quotings }) => Object.entries(quotings)));

/** GraphQL text as it must be written inside a template, so that the host reads the same text back. */
export function quote(text: string, { quoting }: Pick<Template, "quoting">, neighbours: Neighbours = {}): string {
  const escaper = ESCAPERS.get(quoting);
  if (!escaper) throw new Error(`No host language has the quoting "${quoting}".`);
  return escaper(text, neighbours);
}

/** Whether a line break can only be written as an escape, so that the text cannot be laid out. */
export function isOneLine(template: Pick<Template, "quoting">): boolean {
  return !quote("\n", template).includes("\n");
}
