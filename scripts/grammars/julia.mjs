import { EMBEDDED, graphqlRules } from "./graphql.mjs";

const re = String.raw;
const STRING_MACRO = re`(?:^|[^\w!])gql`;
const MACRO_CALL = re`@(?:\w+\.)*gql_str\s*(?:\(\s*)?`;
const TRIPLE = { delimiter: '"""', quote: re`(?:\\"|"(?!""))` };
const SINGLE = { delimiter: '"', quote: re`\\"` };

const FORMS = [
  { name: "raw", opener: STRING_MACRO, scope: "string.quoted.other.julia", ...SINGLE },
  { name: "raw-triple", opener: STRING_MACRO, scope: "string.quoted.other.julia", ...TRIPLE },
  { name: "string", opener: MACRO_CALL, scope: "string.quoted.double.julia", ...SINGLE },
  { name: "string-triple", opener: MACRO_CALL, scope: "string.quoted.triple.double.julia", ...TRIPLE },
];

/**
 * One injection a kind of string, since each ends and escapes in its own way. It takes over the inside of a string that
 * the host has just opened, and hands back before the closing quotes.
 */
export function juliaGrammars() {
  return FORMS.map(({ name, opener, scope, delimiter, quote }) => {
    const stop = `(?=${delimiter})`;
    const interpolates = opener === MACRO_CALL;
    return {
      file: `julia-${name}`,
      injectTo: ["source.julia", "text.html.markdown"],
      embeddedLanguages: { [EMBEDDED]: "graphql", ...(interpolates && { "variable.interpolation.julia": "julia" }) },
      grammar: {
        scopeName: `gqlens.julia.${name}`,
        injectionSelector: `L:${scope} - ${EMBEDDED}`,
        patterns: [
          {
            name: EMBEDDED,
            // An empty string is left alone: the tokenizer gives up on a rule that begins and ends in one place.
            begin: re`\G(?<=")(?!${delimiter})(?<=${opener}${delimiter})`,
            end: stop,
            patterns: [{ include: "#document" }],
          },
        ],
        repository: graphqlRules({
          stop,
          interpolations: interpolates ? [{ include: "source.julia#string_dollar_sign_interpolate" }] : [],
          escapes: [{ include: "source.julia#string_escaped_char" }],
          quote,
          backslash: re`\\\\`,
        }),
      },
    };
  });
}
