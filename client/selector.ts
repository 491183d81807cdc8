import { languages, type TextDocument, window } from "vscode";

const LANGUAGES = [
  "javascript",
  "javascriptreact",
  "typescript",
  "typescriptreact",
  "graphql",
  "vue",
  "svelte",
  "astro",
  "glimmer-js",
  "glimmer-ts",
  "julia",
];

/** Other schemes (`git:`, diffs, our read-only views) are copies of files, and would count as duplicates. */
export const DOCUMENT_SELECTOR = [
  ...["file", "untitled"].flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language }))),
  // These are plain text to VS Code until their own extensions are installed.
  { scheme: "file", pattern: "**/*.{vue,svelte,astro,gjs,gts}" },
];

export function isServed(document: TextDocument): boolean {
  return languages.match(DOCUMENT_SELECTOR, document) > 0;
}

/** The active editor's document, if the server is told about it. */
export function activeDocument(): TextDocument | undefined {
  const document = window.activeTextEditor?.document;
  return document && isServed(document) ? document : undefined;
}
