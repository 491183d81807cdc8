/**
 * Markdown from a schema, without the means to make HTML, images, or links other than to the web.
 * Each rule breaks the syntax wherever it stands: finding code spans first would have to agree with every renderer.
 */
export function inertMarkdown(text: string): string {
  return text
    .replace(/<(?![\s=])/g, "&lt;")
    .replace(/\](?=:|\((?!https?:\/\/))/g, "]\\")
    .replace(/!(?=\[)/g, "&#33;");
}

/** A code block that nothing in the code can end. */
export function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}graphql\n${code}\n${fence}`;
}
