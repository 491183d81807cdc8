import { EMBEDDED } from "./graphql.mjs";

const re = String.raw;

/** Fills a fence that Markdown has opened. A `while` rule drops whatever is still open inside at the closing fence. */
export function markdownGrammar() {
  return {
    file: "markdown-fence",
    injectTo: ["text.html.markdown"],
    embeddedLanguages: { [EMBEDDED]: "graphql" },
    grammar: {
      scopeName: "gqlens.fence.markdown",
      injectionSelector: "L:markup.fenced_code.block.markdown",
      patterns: [
        {
          contentName: EMBEDDED,
          begin: re`\G(?<=[\x60~]{3}\s*)(?i:graphqls?|gql)(?:[\s:,{].*)?$\n?`,
          while: re`(^|\G)(?!\s*[\x60~]{3,}\s*$)`,
          patterns: [{ include: "source.graphql" }],
        },
      ],
    },
  };
}
