// While a list is open, Enter accepts an item. If the name is already typed in full, that changes nothing and the line
// break is lost: `code`, Enter, `name` gives `codename`. LSP has no way to say "let Enter through", hence these two.

import { withLineEndsOf } from "../../analysis/edits";
import { indentAt } from "../../base/lines";
import type { Completions, Item } from "../../features/completion";

/** Whether an item would only write again what is typed. The list is then closed, so that Enter is the editor's. */
export function isFullyTyped({ items, start, end }: Completions, text: string): boolean {
  const typed = text.slice(start, end);
  return items.some((item) => item.text === typed && !item.snippet && !item.edits);
}

/**
 * For VS Code, makes an item a snippet that ends in a line break only if the word was whole when it was accepted. The editor decides
 * that itself, so no keystroke can outrun it, and longer names stay on show.
 */
export function lineBreaker(text: string, offset: number): (item: Item) => Item {
  const lineBreak = withLineEndsOf(text, `\n${indentAt(text, offset)}`);
  return (item) => {
    const name = /\w+$/.exec(item.text)?.[0];
    if (item.snippet || !name) return item;
    const ifWhole = `\${TM_CURRENT_WORD/^([$]?${name})$|.*/\${1:+${lineBreak}}/}`;
    return { ...item, snippet: item.text.replace(/[$\\}]/g, "\\$&") + ifWhole };
  };
}
