/** The text that results from edits whose spans count in `text`. Inserts at one place keep their order. */
export function applyEdits(text, edits) {
  const backwards = edits.toSorted((one, other) => one.start - other.start).reverse();
  return backwards.reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}
