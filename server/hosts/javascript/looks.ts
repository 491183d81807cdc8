// What GraphQL looks like at the start of a string. Only the shape is judged, so that half-typed text still passes.

const re = String.raw;
const GAP = re`(?:\s|\\[nrt])`;
const COMMENT = re`#[^\n]{0,300}\n`;
const CONSTANT = re`\$\{[^{}]{1,80}\}`;
const NAME = re`[A-Za-z_]\w{0,100}`;
const FIELD_GOES_ON = re`${GAP}*(?:\{|\(${GAP}*${NAME}:)`;

const OPERATION = re`(?:query|mutation|subscription)(?:${GAP}+(?:\w|${CONSTANT}){1,100})?${GAP}*(?:\{|@\w|\(${GAP}*[$)#])`;
/** Stricter than the grammar, since "{name}" is a placeholder and "{ color: red }" is CSS. */
const SHORTHAND = re`\{(?:${GAP}*(?:${NAME}: ?)?${NAME}${FIELD_GOES_ON}|(?:${GAP}+${NAME}){1,20}(?:${FIELD_GOES_ON}|${GAP}*\}${GAP}*["'\x60]))`;
const FRAGMENT = re`fragment\s+${NAME}\s+on\s`;
const TYPE_BODY = re`\s+${NAME}\s*(?:\{|@\w|implements\s)`;
const TYPE = re`(?:extend\s+)?(?:(?:type|interface|input|enum)${TYPE_BODY}|schema\s*[{@]|scalar\s+[A-Z]|union\s+${NAME}\s*=|directive\s+@)`;
const DEFINITION = `${OPERATION}|${FRAGMENT}|${TYPE}`;
const LEAD = re`(?:${GAP}|${COMMENT}|${CONSTANT}|"""[^"]{0,2000}"""){0,500}`;

/** Matches at the opening quote of any string that may be GraphQL. It is run over raw files, so it must stay cheap. */
export const OPENS_GRAPHQL = re`["'](?: |\\[nrt]){0,80}(?:${DEFINITION}|${SHORTHAND})|\x60(?:${LEAD}(?:${DEFINITION})|(?:${GAP}|${COMMENT}){0,500}${SHORTHAND})`;

const ANYWHERE = new RegExp(OPENS_GRAPHQL);
const EVERYWHERE = new RegExp(OPENS_GRAPHQL, "g");
const AT_QUOTE = new RegExp(OPENS_GRAPHQL, "y");
const STARTS_AS_TYPE = new RegExp(`^${LEAD}${TYPE}`);
const STARTS_AS_FRAGMENT = new RegExp(`^${LEAD}${FRAGMENT}`);
const HAS_OPERATION = new RegExp(re`\}${GAP}*${OPERATION}`);
const HAS_OBJECT_TYPE = new RegExp(re`\btype${TYPE_BODY}`);

export function hasLookalike(text: string): boolean {
  return ANYWHERE.test(text);
}

export function countLookalikes(text: string): number {
  return text.match(EVERYWHERE)?.length ?? 0;
}

export function opensGraphql(text: string, quote: number): boolean {
  AT_QUOTE.lastIndex = quote;
  return AT_QUOTE.test(text);
}

/** For a string that `opensGraphql`: whether it is more than a piece of some other document. */
export function standsAlone(content: string, name = ""): boolean {
  // TypeScript has interfaces and enums too.
  if (STARTS_AS_TYPE.test(content)) return HAS_OBJECT_TYPE.test(content) || /type_?defs|schema|sdl/i.test(name);
  return !STARTS_AS_FRAGMENT.test(content) || HAS_OPERATION.test(content);
}

/** For a string that is given to a tag. A function named `graphql` may also take a path, an address or a name. */
export function mayBeDocument(content: string): boolean {
  return /^\s*(?:$|#|(?:query|mutation|subscription|fragment|scalar|union|directive)\s)|(?<!\$)\{/.test(content);
}
