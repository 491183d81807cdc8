import { EMBEDDED, graphqlRules } from "./graphql.mjs";

const re = String.raw;

/** The editor's four grammars, by the ending of their scope names. Vue, Svelte, Astro, Ember and Markdown embed them. */
const DIALECTS = [
  { id: "js", language: "javascript", except: "js.jsx" },
  { id: "js.jsx", language: "javascriptreact" },
  { id: "ts", language: "typescript" },
  { id: "tsx", language: "typescriptreact" },
];
const FRAMEWORKS = [
  "source.vue",
  "text.html.vue",
  "source.svelte",
  "source.astro",
  "source.gjs",
  "source.gts",
  "text.html.markdown",
];

// These go inside look-behinds, where Oniguruma allows no look-around of their own.
const ANGLED = [1, 2, 3].reduce((inner) => `<(?:=>|[^<>]|${inner})*>`, "<(?:=>|[^<>])*>");
const GAP = re`(?:\s|/\*[^*]*\*/)*`;
const TAG = re`(?:^|[^\w$])(?:gql|graphql(?:\.experimental)?)\s*(?:${ANGLED})?`;
const MARKER = re`/\*+\s*(?i:graphql|gql)\s*\*/`;
const HASH_MARKER = re`#\s*(?i:graphql)(?![\w-])`;

/**
 * Two injections a dialect. Neither colours a tag, a parenthesis or anything else of the host's: they look back from
 * where the host's grammar has already arrived. So a tag in a comment or a string is never seen, and the code after a
 * template is tokenized just as it would have been.
 */
export function javascriptGrammars() {
  return DIALECTS.flatMap((dialect) => {
    const injectTo = [`source.${dialect.id}`, ...FRAMEWORKS];
    const embeddedLanguages = { [EMBEDDED]: "graphql", [`meta.template.expression.${dialect.id}`]: dialect.language };
    const name = dialect.id.replace("js.jsx", "jsx");
    return [
      { file: `${name}-template`, injectTo, embeddedLanguages, grammar: template(dialect, name) },
      { file: `${name}-next-line`, injectTo, embeddedLanguages, grammar: nextLine(dialect, name) },
    ];
  });
}

/** Takes over the inside of a template that the host has just opened, and hands back before the closing backtick. */
function template({ id, except }, name) {
  const body = (begin) => ({ name: EMBEDDED, begin, end: "(?=`)", patterns: [{ include: "#document" }] });
  const onLaterLine = (opener, start) => ({
    begin: re`\G(?<=${opener})\s+$`,
    end: re`(?=\S)`,
    applyEndPatternLast: 1,
    patterns: [body(`(?=${start})`)],
  });
  // No rule can see the tag before type arguments that span lines, so there the text itself must look like GraphQL.
  const afterTypeArguments = re`^[\s}\])>]*>\x60`;
  const definition = re`(?:query|mutation|subscription)\b(?:\s+\w+)?\s*[({@]|fragment\s+\w+\s+on\b|\{|${HASH_MARKER}`;
  // `body` begins without consuming anything, so it must not be offered again until another template opens inside it.
  const selectors = [0, 1, 2].map((depth) => {
    const outer = `${EMBEDDED} `.repeat(depth);
    return `L:${outer}string.template.${id}${except ? ` - string.template.${except}` : ""} - (${outer}${EMBEDDED})`;
  });
  return {
    scopeName: `gqlens.template.${name}`,
    injectionSelector: selectors.join(", "),
    patterns: [
      // An empty template is left alone: the tokenizer gives up on a rule that begins and ends in one place.
      body(re`\G(?<=\x60)(?!\x60)(?<=(?:${TAG}${GAP}(?:\(${GAP})?|${MARKER}\s*)\x60)`),
      body(re`\G(?<=\x60)(?=\s*${HASH_MARKER})`),
      body(re`\G(?<=${afterTypeArguments})(?=\s*(?:${definition}))`),
      onLaterLine(afterTypeArguments, definition),
      onLaterLine(re`\x60`, HASH_MARKER),
    ],
    repository: graphqlRules({
      stop: "(?=`)",
      interpolations: [{ include: `source.${id}#template-substitution-element` }],
      escapes: [{ include: `source.${id}#string-character-escape` }],
      quote: re`\\?"`,
      backslash: re`\\\\`,
    }),
  };
}

/** Waits, over blank lines and comments, for the template that follows a call or a marker at the end of a line. */
function nextLine({ id, language, except }, name) {
  const backtick = (side) => ({
    0: { name: `string.template.${id} punctuation.definition.string.template.${side}.${id}` },
  });
  const wait = (begin) => ({
    begin,
    end: re`(?<=\x60)|(?!\s*(?:\x60|/[/*]|$))`,
    patterns: [{ include: `source.${id}#comment` }, { include: "#template" }],
  });
  const outside = `- comment - string${except ? ` - source.${except}` : ""}`;
  return {
    scopeName: `gqlens.next-line.${name}`,
    injectionSelector: [
      `source.${id} - meta.jsx.children ${outside}`,
      `meta.embedded.block.${language} - meta.jsx.children ${outside}`,
      `meta.jsx.children meta.embedded.expression.${id} ${outside}`,
    ].join(", "),
    patterns: [
      wait(re`\G(?<=\()(?=\s+(?:$|/[/*]))(?<=${TAG}\s*\()\s+`),
      // A line comment has already ended here, so the selector cannot rule out a marker inside one.
      wait(re`(?<=\*/)(?=\s+$)(?<=${MARKER})(?<!//.*)\s+`),
    ],
    repository: {
      template: {
        contentName: `string.template.${id} ${EMBEDDED}`,
        begin: "`",
        beginCaptures: backtick("begin"),
        end: "`",
        endCaptures: backtick("end"),
        patterns: [{ include: `gqlens.template.${name}#document` }],
      },
    },
  };
}
