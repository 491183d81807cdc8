const re = String.raw;
const NAME = "[_A-Za-z][_0-9A-Za-z]*";
const NEXT_DEFINITION = re`(?=\b(?:query|mutation|subscription|fragment|extend|schema|scalar|type|interface|union|enum|input|directive)\b|")`;
/** The next thing that is neither white space, a comma nor a comment. */
const NEXT_TOKEN = re`(?=[^\s,#])`;
const TYPE = "entity.name.type";
const FRAGMENT = "entity.name.function.fragment";

/** The scope of GraphQL inside another language. VS Code takes anything under `meta.embedded` for code. */
export const EMBEDDED = "meta.embedded.block.graphql";

/**
 * The rules of GraphQL, as a TextMate repository whose entry is `#document`. `host` describes the literal that holds
 * the text, and is left out for a file of its own:
 *
 * - `stop` matches, without consuming it, the end of the literal. Every rule that can stay open gives way to it, and
 *   no rule consumes arbitrary text, so nothing unbalanced outlives the literal.
 * - `interpolations` and `escapes` are the host's own patterns, tried everywhere: before ours and after ours.
 * - `quote` and `backslash` match those characters as the host spells them.
 */
export function graphqlRules({ stop, interpolations = [], escapes = [], quote = '"', backslash = re`\\` } = {}) {
  const withHost = (patterns = []) => [...interpolations, ...patterns, ...escapes];
  const open = (rule) => ({
    ...rule,
    end: stop ? `${rule.end}|${stop}` : rule.end,
    patterns: withHost(rule.patterns),
  });
  const block = (rule) => open({ ...rule, patterns: [...include("ignored"), ...(rule.patterns ?? [])] });
  return {
    document: { patterns: withHost(include("ignored", "executable", "type-system", "top-level")) },
    ...executableRules(block),
    ...typeSystemRules(block),
    ...valueRules(block),
    ...textRules(open, quote, backslash),
  };
}

function executableRules(block) {
  return {
    executable: {
      patterns: [
        keywordAndName("query|mutation|subscription", "keyword.other.operation", "entity.name.function.operation"),
        keywordAndName("fragment", "keyword.other.fragment", FRAGMENT),
        keywordAndName("on", "keyword.other.on", TYPE),
        ...include("parameters", "selection-set"),
      ],
    },
    "top-level": {
      patterns: [...include("description", "directive"), token("[=|]", "keyword.operator"), token(NAME, TYPE)],
    },
    "selection-set": block({
      ...brackets("{", "}", "selection-set"),
      patterns: [
        ...include("spread", "directive", "arguments", "selection-set", "string", "colon"),
        token(re`${NAME}(?=\s*:)`, "entity.name.label.alias"),
        token(NAME, "variable.other.property.field"),
      ],
    }),
    spread: block({
      begin: re`\.\.\.`,
      beginCaptures: captures({ 0: "keyword.operator.spread" }),
      end: re`(on)\b(?:\s+(${NAME}))?|(${NAME})|${NEXT_TOKEN}`,
      endCaptures: captures({ 1: "keyword.other.on", 2: TYPE, 3: FRAGMENT }),
    }),
    // A directive owns its parentheses, because after a definition's name they would hold parameters.
    directive: {
      patterns: [
        block({
          begin: re`(@${NAME})\s*(\()`,
          beginCaptures: captures({ 1: "entity.name.function.directive", 2: "punctuation.section.arguments.begin" }),
          end: re`(\))|(?=\})`,
          endCaptures: captures({ 1: "punctuation.section.arguments.end" }),
          patterns: include("argument"),
        }),
        token(`@(?:${NAME})?`, "entity.name.function.directive"),
      ],
    },
    arguments: block({ ...brackets("(", ")", "arguments"), patterns: include("argument") }),
    argument: { patterns: [token(re`(?<!\$)${NAME}(?=\s*:)`, "variable.parameter"), ...include("colon", "value")] },
  };
}

function typeSystemRules(block) {
  // The definition, not its body, takes the closing brace, so that both end there.
  const definition = (keywords, members) =>
    block({
      begin: re`\b(${keywords})\b(?:\s+(${NAME}))?`,
      beginCaptures: captures({ 1: "storage.type", 2: TYPE }),
      end: re`(\})|${NEXT_DEFINITION}`,
      endCaptures: captures({ 1: "punctuation.section.members.end" }),
      patterns: [
        token(re`\bimplements\b`, "storage.modifier"),
        token("&", "keyword.operator"),
        ...include("directive"),
        token(NAME, TYPE),
        block({ ...brackets("{", "}", "members"), end: re`(?=\})`, endCaptures: undefined, patterns: members }),
      ],
    });
  return {
    "type-system": {
      patterns: [
        token(re`\bextend\b`, "storage.modifier"),
        keywordAndName("scalar|union", "storage.type", TYPE),
        definition("type|interface|input|schema", [
          token(re`${NAME}(?=\s*[:(])`, "variable.other.property.field"),
          ...include("parameters", "typed"),
        ]),
        definition("enum", [...include("description", "directive"), token(NAME, "variable.other.enummember")]),
        block({
          begin: re`\b(directive)\b\s*(@${NAME})?`,
          beginCaptures: captures({ 1: "storage.type", 2: "entity.name.function.directive" }),
          end: re`${NEXT_DEFINITION}|(?=\{)`,
          patterns: [
            ...include("parameters"),
            token(re`\brepeatable\b`, "storage.modifier"),
            token(re`\bon\b`, "keyword.other.on"),
            token(re`\|`, "keyword.operator"),
            token(NAME, "support.constant.location"),
          ],
        }),
      ],
    },
    // Both an operation's variables and the arguments that a field or directive declares.
    parameters: block({
      ...brackets("(", ")", "parameters"),
      end: re`(\))|(?=[{}])`,
      patterns: [...include("variable"), token(re`${NAME}(?=\s*:)`, "variable.parameter"), ...include("typed")],
    }),
    typed: {
      patterns: [
        ...include("description", "directive", "colon", "default"),
        token("!", "keyword.operator.non-null"),
        token(re`[\[\]]`, "punctuation.section.list"),
        token(re`\b(?:Int|Float|String|Boolean|ID)\b`, "support.type.builtin"),
        token(NAME, TYPE),
      ],
    },
    default: block({
      begin: "=",
      beginCaptures: captures({ 0: "keyword.operator.assignment" }),
      end: re`(?<=[\w"\]}])|(?=[)}@])`,
      patterns: include("value"),
    }),
  };
}

function valueRules(block) {
  return {
    value: {
      patterns: [
        ...include("variable", "string"),
        token(re`-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`, "constant.numeric"),
        token(re`\b(?:true|false|null)\b`, "constant.language"),
        token(NAME, "variable.other.enummember"),
        block({ ...brackets("[", "]", "list"), end: re`(\])|(?=[)}])`, patterns: include("value") }),
        block({ ...brackets("{", "}", "object"), end: re`(\})|(?=\))`, patterns: include("argument") }),
      ],
    },
    // The host's grammar may have consumed the `$` already: as an escape, or in Svelte as the prefix of a store.
    variable: token(re`\$(?:${NAME})?|(?<=\$)${NAME}`, "variable.other.readwrite"),
    colon: token(":", "punctuation.separator.colon"),
  };
}

function textRules(open, quote, backslash) {
  const triple = `(?:${quote}){3}`;
  const quoted = (name, delimiter, end, escaped) =>
    open({
      name: `${name}.graphql`,
      begin: delimiter,
      beginCaptures: captures({ 0: `punctuation.definition.${name.split(".")[0]}.begin` }),
      end,
      endCaptures: captures({ 1: `punctuation.definition.${name.split(".")[0]}.end` }),
      patterns: [token(`${backslash}(?:${escaped})`, "constant.character.escape")],
    });
  const strings = (blockName, lineName) => ({
    patterns: [
      quoted(blockName, triple, `(${triple})`, triple),
      quoted(lineName, quote, `(${quote})|$`, re`${quote}|${backslash}|[/bfnrt]|u\h{4}|u\{\h+\}`),
    ],
  });
  return {
    string: strings("string.quoted.triple", "string.quoted.double"),
    description: strings("comment.block.documentation", "comment.line.documentation"),
    ignored: {
      patterns: [
        open({
          name: "comment.line.number-sign.graphql",
          begin: "#",
          beginCaptures: captures({ 0: "punctuation.definition.comment" }),
          end: "$",
        }),
        token(",", "punctuation.separator.comma"),
      ],
    },
  };
}

/** A pair of brackets. An unclosed parenthesis gives way to the brace that closes what is around it. */
function brackets(opening, closing, kind) {
  return {
    name: `meta.${kind}.graphql`,
    begin: `\\${opening}`,
    beginCaptures: captures({ 0: `punctuation.section.${kind}.begin` }),
    end: closing === ")" ? re`(\))|(?=\})` : `(\\${closing})`,
    endCaptures: captures({ 1: `punctuation.section.${kind}.end` }),
  };
}

function keywordAndName(keywords, keywordScope, nameScope) {
  return { match: re`\b(${keywords})\b(?:\s+(${NAME}))?`, captures: captures({ 1: keywordScope, 2: nameScope }) };
}

function token(match, scope) {
  return { name: `${scope}.graphql`, match };
}

function captures(scopes) {
  return Object.fromEntries(Object.entries(scopes).map(([group, scope]) => [group, { name: `${scope}.graphql` }]));
}

function include(...rules) {
  return rules.map((rule) => ({ include: `#${rule}` }));
}
