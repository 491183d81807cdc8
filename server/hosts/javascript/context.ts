import { remember } from "../../base/remember";
import { OPENS_GRAPHQL } from "./looks";
import { SENDING_WORDS } from "./senders";
import { type Token, textAt } from "./tokens";

export const BEFORE_EXPRESSION = new Set(
  "return typeof instanceof in of new delete void throw case do else yield await default".split(" "),
);
/** Words that make a nested name visible outside its block. Code that holds one is always read in full. */
export const EXPOSING_WORDS = "exports|static";
const IMPORTING = String.raw`require\(|import[("' ]|from ?["']`;
const LONGEST_RETURN_TYPE = 12;
const NOT_IN_RETURN_TYPE = new Set("= { } ( ; ? const let var enum class return import export default".split(" "));

/** Whether a brace after these tokens opens a body, rather than an object, pattern, enum or list of exports. */
export function opensBody(tokens: readonly Token[]): boolean {
  const last = tokens.length - 1;
  if (textAt(tokens, last) === ")" || textAt(tokens, last) === "=>") return true;
  for (let at = last; at > last - LONGEST_RETURN_TYPE && !NOT_IN_RETURN_TYPE.has(textAt(tokens, at)); at--) {
    if (textAt(tokens, at) === ":") return at < last && textAt(tokens, at - 1) === ")" && textAt(tokens, last) !== ",";
  }
  return false;
}

/** Judges by the characters before `at` whether a regular expression or JSX may start there. Undefined where only tokens tell. */
export function valueMayStart(text: string, at: number, commentEnd: number): boolean | undefined {
  let end = at;
  while (text.charCodeAt(end - 1) <= 32) end--;
  const char = text.charAt(end - 1);
  if (char === "!" && end > commentEnd && /[\s(]/.test(text.charAt(end - 2))) return true;
  if (end <= commentEnd || char > "~" || ")!+-<>/.".includes(char))
    return text.startsWith("=>", end - 2) && end > commentEnd ? true : undefined;
  if (!isNamePart(char.charCodeAt(0))) return !"]'\"`".includes(char);
  let start = end;
  while (isNamePart(text.charCodeAt(start - 1))) start--;
  return text.charAt(start - 1) !== "." && BEFORE_EXPRESSION.has(text.slice(start, end));
}

const patterns = new Map<string, RegExp>();

/** Matches whatever may label, open or send a document, import a module, or make a nested name visible outside its block. */
export function mentionsOf(tags: ReadonlySet<string>, hasLooks: boolean): RegExp {
  return remember(patterns, `${hasLooks} ${[...tags]}`, () => compileMentions(tags, hasLooks));
}

function compileMentions(tags: ReadonlySet<string>, hasLooks: boolean): RegExp {
  const looks = hasLooks ? `${OPENS_GRAPHQL}|` : "";
  const words = [...tags].map((tag) => tag.replace(/[^\w]/g, "."));
  return new RegExp(`${EXPOSING_WORDS}|${IMPORTING}|${SENDING_WORDS}|${looks}${words.join("|")}`, "gi");
}

export function isNamePart(code: number): boolean {
  if (code > 127) return code !== 0xa0 && code !== 0xfeff && code !== 0x2028 && code !== 0x2029;
  return (
    (code >= 97 && code <= 122) ||
    (code >= 65 && code <= 90) ||
    (code >= 48 && code <= 57) ||
    code === 95 ||
    code === 36
  );
}
