/** A fenced block at any indentation, which may lack its end; or an indented one after an empty line. */
const BLOCK =
  /^([ \t]*)(`{3,}(?=[^`\n]*$)|~{3,})[ \t]*([\w-]*).*\n?([\s\S]*?)(?:^[ \t]*\2[`~]*[ \t]*$|(?![\s\S]))|(?<=\n\n)(?: {4}.*(?:\n|$))+/gm;
const LIST_ITEM = /^ *(?:[-*+]|\d+[.)]) /m;
/** A code span, or an escape that keeps a backtick from starting one. */
const SPAN_OR_ESCAPE = /(?<!`)(`+)(?!`)((?:(?!\n\s*\n)[\s\S])+?)(?<!`)\1(?!`)|\\[\\`]/g;
/** A renderer makes a link of it, up to the next space. */
const ENDS_IN_ADDRESS = /(?::\/\/|www\.)\S*$/i;
const TABLE_RULE = /\|\s*:?-|-:?\s*\|/;
/** A link's target that is a web address, with nothing in it that could reach into code. */
const UNSAFE_TARGET = /\](?=:|\((?!https?:\/\/(?:[^\s()`\\]|\([^\s()`\\]*\))*(?: "[^"`\\\n]*")?\)))/g;

/**
 * Markdown from a schema, without the means to make HTML, images, or links other than to the web. Code stays as it
 * is. Renderers differ on what is code, so it is written in a form that they agree on, and other backticks are escaped.
 */
export function inertMarkdown(markdown: string): string {
  const text = markdown.replace(/\r\n?/g, "\n");
  let result = "";
  let done = 0;
  for (const { 0: whole, 1: indent = "    ", 2: fence, 3: language = "", 4: code = whole, index } of text.matchAll(
    BLOCK,
  )) {
    // After a list item, an indented paragraph is more of that item.
    if (!fence && LIST_ITEM.test(text.slice(0, index))) continue;
    const lines = code.replace(/\n$/, "").split("\n");
    const outdented = lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
    result += inertProse(text.slice(done, index)) + fenced(outdented.join("\n"), language);
    done = index + whole.replace(/\n$/, "").length;
  }
  return result + inertProse(text.slice(done));
}

function inertProse(text: string): string {
  let result = "";
  let done = 0;
  for (const { 0: whole, 1: ticks, 2: code = "", index } of text.matchAll(SPAN_OR_ESCAPE)) {
    const before = text.slice(done, index);
    if (!ticks || ENDS_IN_ADDRESS.test(before)) continue;
    // A table's cell ends at a bar even in code, and renderers pair backticks inside code in their own ways.
    if (code.includes("`") || (code.includes("|") && TABLE_RULE.test(text))) continue;
    // Some look for the end of a link's text before they look for code.
    if (
      code.includes("](") &&
      text
        .slice(0, index)
        .replace(/\[[^[\]`]*\]/g, "")
        .includes("[")
    )
      continue;
    result += `${inertText(before)}\`${code.replace(/\n\s*/g, " ")}\``;
    done = index + whole.length;
  }
  return result + inertText(text.slice(done));
}

function inertText(text: string): string {
  return text
    .replace(UNSAFE_TARGET, "]\\")
    .replace(/<(?![\s=])/g, "&lt;")
    .replace(/!(?=\[)/g, "&#33;")
    .replace(/\\\\|\\?`/g, (found) => (found.endsWith("`") ? "&#96;" : found))
    .replace(/~/g, "&#126;");
}

/** A code block that nothing in the code can end. */
export function fenced(code: string, language = "graphql"): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}
