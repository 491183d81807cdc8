import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { marked } from "marked";
import { expect, test } from "vitest";
import { inertMarkdown } from "../../server/analysis/markdown";

test.each([
  "A `List<Int>` or `[ID]: x`, `![a](b)`.",
  'See `https://example.com/<id>` and [this](https://example.com/a_(b) "Title").',
  "```html\n<b>![a](b)</b>\n```\nafter",
  "`a<b | c`",
])("%j stays as it is", (text) => expect(inertMarkdown(text)).toBe(text));

test.each([
  ["`a<b` <i>", "`a<b` &lt;i>"],
  ["`Map<K,\n  V>`", "`Map<K, V>`"],
  ["``a<b``", "`a<b`"],
  ["one ` <i>", "one &#96; &lt;i>"],
  ["\\`<i>`", "&#96;&lt;i>&#96;"],
  ["~~~\n<b>", "```\n<b>\n```"],
  ["Like:\n\n    <b>\n    c\nend", "Like:\n\n```\n<b>\nc\n```\nend"],
  ["- a\n\n    <b>", "- a\n\n    &lt;b>"],
])("%j is shown as %j", (text, expected) => expect(inertMarkdown(text)).toBe(expected));

test("no mixture gives HTML, an image or a command in real renderers", () => {
  const pieces = [
    "`",
    "`",
    "``",
    "```",
    "~~~",
    "\\",
    "\n",
    "\n\n",
    " ",
    "    ",
    "|",
    "\n|-|-|\n",
    "- ",
    "> ",
    "*",
    '"',
  ];
  pieces.push(
    "[",
    "]",
    "(",
    ")",
    "!",
    "a",
    "<i>",
    "![a](https://a.test)",
    "](command:a)",
    "](https://a.test",
    "www.a.test",
  );
  const commonMark = new MarkdownIt({ html: true, linkify: true });
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: "max" }), (parts) => {
      const text = inertMarkdown(parts.join(""));
      for (const html of [commonMark.render(text), marked.parse(text)])
        expect(html).not.toMatch(/<i>|<img|href="command/);
    }),
    { seed: 15, numRuns: 5000 },
  );
});
