import { firstIndex } from "../../base/binary-search";
import type { ScriptRegion } from "../types";
import { BEFORE_EXPRESSION, isNamePart, mentionsOf, opensBody, valueMayStart } from "./context";
import { type Cursor, readElement } from "./jsx";
import { labelOf } from "./labels";
import { hasLookalike, mayBeDocument } from "./looks";
import { type TemplateDetail, type Token, textAt } from "./tokens";

const DEEPEST = 200;
const BEFORE_CONDITION = new Set(["if", "while", "for", "with"]);
const REGULAR_EXPRESSION = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.){0,500}\]){1,5000}\/[a-z]*/y;
const REST_OF_LINE = /.*/y;
const STATEMENT = /(?:export|const|function|class|interface|type) /y;
const BODY_STOP = /[{}'"`/<]/g;
const EMBER_TEMPLATE = /<template(?:\s[^<>]*)?>[\s\S]*?(?:<\/template>|$)/y;
const TEMPLATE_STOP = /[`\\]|\$\{/g;
/** Lines that cannot be GraphQL: where one appears in a document, the closing backtick is missing. */
const HOST_STATEMENT =
  /\r?\n[ \t]*(?:(?:export )?(?:const|let|var) (?:[\w$]+(?:: [\w$.<>, ]+)?|[{[][\w$, ]+[}\]]) ?=|export (?:default |async )*function\b|export default [\w$]+;|(?:async )?function [\w$]+\((?:[\w$, ]*)\) \{|import .* from ["'])/;

/**
 * Splits JavaScript or TypeScript into tokens, finely enough to tell code from comments, strings, regular expressions
 * and JSX text. It takes any input: what is half-typed is rolled back and read the next most likely way.
 * With `skims`, it leaves out function bodies that hold no document, and the statements after the last document.
 */
export function tokenize(text: string, region: ScriptRegion, tags: Set<string>, skims: boolean): Token[] {
  const tokens: Token[] = [];
  const code = text.slice(0, region.end);
  const mentions = mentionsOf(tags, skims && hasLookalike(code));
  new Tokenizer(code, region.start, region, tags, skims ? "trailing" : "none", mentions).readCode(tokens, false);
  return tokens;
}

/** Reads one top-level statement at a time, skimming function bodies. Each must start after the one before. */
export function statementReader(
  text: string,
  region: ScriptRegion,
  tags: Set<string>,
): (start: number) => { end: number; tokens: Token[]; looksAhead: boolean } {
  const tokenizer = new Tokenizer(text, region.start, region, tags, "next", mentionsOf(tags, true));
  return (start) => {
    const { budget } = tokenizer;
    const tokens: Token[] = [];
    tokenizer.at = start;
    tokenizer.floor = start;
    tokenizer.readCode(tokens, false);
    return { end: tokenizer.at, tokens, looksAhead: tokenizer.budget !== budget || budget < 0 };
  };
}

class Tokenizer implements Cursor {
  private depth = 0;
  /** Characters that may still be read again after a wrong guess; keeps the worst case linear. */
  budget: number;
  /** It never goes back before this. */
  floor: number;
  /** All that were found, since a wrong guess is rolled back past them. */
  private readonly mentionsAt: number[] = [];
  private readInFullUntil = 0;
  private readonly wrongGuesses = new Set<number>();

  constructor(
    readonly text: string,
    public at: number,
    private readonly region: ScriptRegion,
    private readonly tags: Set<string>,
    /** The statement before which it stops. With "none", it reads function bodies too. */
    private readonly stopsAt: "none" | "trailing" | "next",
    private readonly mentions: RegExp,
  ) {
    this.floor = at;
    this.budget = text.length * 16 + 10_000;
  }

  /** Reads to the end or, when `nested`, past the brace that closes the code; returns whether it found that. */
  readCode(tokens: Token[], nested: boolean): boolean {
    const { text } = this;
    const conditions: boolean[] = [];
    let braces = 0;
    let expectsValue = true;
    while (this.at < text.length && !(nested && this.budget < 0)) {
      const start = this.at;
      const code = text.charCodeAt(start);
      if (code <= 32 || (code > 127 && /\s/.test(text.charAt(start)))) {
        this.at++;
        continue;
      }
      if (isNamePart(code)) {
        const startsLine = text.charCodeAt(start - 1) === 10;
        if (startsLine && !nested && braces === 0 && conditions.length === 0 && this.stopsHere(tokens)) break;
        expectsValue = this.readWord(tokens);
        continue;
      }
      const char = text.charAt(start);
      if (char === "/" && this.readComment(tokens)) continue;
      if (this.readLiteral(tokens, char, expectsValue)) {
        expectsValue = false;
        continue;
      }
      if (char === "{" && this.stopsAt !== "none" && opensBody(tokens) && this.skipBody(tokens)) {
        expectsValue = true;
        continue;
      }
      if (char === "{") braces++;
      else if (char === "}" && --braces < 0 && nested) {
        this.at++;
        return true;
      } else if (char === "(") conditions.push(BEFORE_CONDITION.has(textAt(tokens, tokens.length - 1)));
      const punctuation = this.punctuationAt(char, start);
      this.at += punctuation.length;
      tokens.push({ kind: "punctuation", text: punctuation, start, end: this.at });
      if (char === ")") expectsValue = conditions.pop() === true;
      // These are as often postfix as prefix, and either way leave the expectation as it was.
      else if (punctuation === "!") expectsValue ||= /\s/.test(text.charAt(start - 1));
      else if (punctuation !== "++" && punctuation !== "--") expectsValue = char !== "]";
    }
    return false;
  }

  private stopsHere(tokens: Token[]): boolean {
    const { stopsAt, text } = this;
    STATEMENT.lastIndex = this.at;
    if (stopsAt === "none" || !STATEMENT.test(text)) return false;
    return stopsAt === "next" ? tokens.length > 0 : this.nextMention() === text.length;
  }

  private nextMention(): number {
    const { mentions, mentionsAt, text, at } = this;
    for (let last = mentionsAt.at(-1) ?? -1; last < Math.min(at, text.length); mentionsAt.push(last)) {
      mentions.lastIndex = Math.max(last + 1, this.floor);
      last = mentions.exec(text)?.index ?? text.length;
    }
    return mentionsAt[firstIndex(mentionsAt, (each) => each >= at)] ?? text.length;
  }

  /**
   * Passes over a function's body that cannot hold a document, leaving only its braces. Most code lies in those, and
   * jumping between the few characters that matter is several times faster. False where it must be read in full.
   */
  private skipBody(tokens: Token[]): boolean {
    const { text, at: start } = this;
    if (start < this.readInFullUntil) return false;
    const limit = this.nextMention();
    const ignored: Token[] = [];
    let commentEnd = start;
    for (let depth = 0; ; ) {
      BODY_STOP.lastIndex = this.at;
      this.at = BODY_STOP.test(text) ? BODY_STOP.lastIndex - 1 : text.length;
      if (this.at >= limit) break;
      const char = text.charAt(this.at);
      if (char === "{") depth++;
      else if (char === "}" && --depth === 0) {
        tokens.push(
          { kind: "punctuation", text: "{", start, end: start + 1 },
          { kind: "punctuation", text: "}", start: this.at, end: ++this.at },
        );
        return true;
      } else if (char === "/" && this.readComment(ignored)) {
        commentEnd = this.at;
        continue;
      }
      const expectsValue =
        char === "/" || (char === "<" && this.region.jsx) ? valueMayStart(text, this.at, commentEnd) : false;
      if (expectsValue === undefined) break;
      if (!this.readLiteral(ignored, char, expectsValue)) this.at++;
    }
    this.readInFullUntil = this.at;
    this.at = start;
    return false;
  }

  private punctuationAt(char: string, start: number): string {
    const next = this.text.charAt(start + 1);
    if (char === "=" && (next === ">" || next === "=")) return char + next;
    if (char === "." && this.text.startsWith("...", start)) return "...";
    if (char === "?" && next === ".") return "?.";
    return next === char && "+-<".includes(char) ? char + next : char;
  }

  /** Returns whether a value may follow. */
  private readWord(tokens: Token[]): boolean {
    const { text, at: start } = this;
    const isNumber = text.charCodeAt(start) <= 57 && text.charCodeAt(start) >= 48;
    let end = start + 1;
    while (isNamePart(text.charCodeAt(end)) || (isNumber && text.charAt(end) === ".")) end++;
    this.at = end;
    const word = isNumber ? "" : text.slice(start, end);
    const isProperty = text.charAt(start - 1) === ".";
    tokens.push({ kind: isNumber ? "number" : "name", text: word, start, end });
    return !isProperty && BEFORE_EXPRESSION.has(word);
  }

  private readComment(tokens: Token[]): boolean {
    const { text, at: start } = this;
    const second = text.charAt(start + 1);
    if (second !== "/" && second !== "*") return false;
    const close = second === "*" ? text.indexOf("*/", start + 2) : -1;
    if (second === "/") this.skip(REST_OF_LINE);
    else this.at = close < 0 ? text.length : close + 2;
    if (second === "*" && /^\/\*+\s*(?:graphql|gql)\s*\*\/\s*[`"']/i.test(text.slice(start, this.at + 80))) {
      tokens.push({ kind: "marker", text: "", start, end: this.at });
    }
    return true;
  }

  private readLiteral(tokens: Token[], char: string, expectsValue: boolean): boolean {
    const start = this.at;
    if (char === "`") this.readTemplate(tokens);
    else if (char === '"' || char === "'") this.readString(tokens, char);
    else if (char === "<" && this.region.hasTemplateTags && this.skip(EMBER_TEMPLATE)) {
      // It ends a statement or is a whole value, so what comes before it is complete.
      tokens.push({ kind: "punctuation", text: ";", start, end: this.at });
    } else if (expectsValue && char === "/" && this.skip(REGULAR_EXPRESSION)) {
      tokens.push({ kind: "other", text: "", start, end: this.at });
    } else if (expectsValue && char === "<" && this.region.jsx && this.guess(tokens, () => readElement(this, tokens))) {
      tokens.push({ kind: "other", text: "", start: this.at - 1, end: this.at });
    } else return false;
    return true;
  }

  private readString(tokens: Token[], quote: string): void {
    const { text, at: start } = this;
    let end = start + 1;
    for (; end < text.length; end++) {
      const char = text.charAt(end);
      if (char === quote || char === "\n" || char === "\r") break;
      if (char === "\\") end += text.startsWith("\r\n", end + 1) ? 2 : 1;
    }
    const closed = text.charAt(end) === quote;
    // A lone quote is skipped by itself, so that a tag later on its line is still seen.
    this.at = closed ? end + 1 : start + 1;
    if (!closed && this.spend(end - start) < 0) this.at = Math.min(end, text.length);
    const token: Token = { kind: closed ? "string" : "other", text: "", start, end: this.at };
    const previous = tokens.at(-1);
    const isMarked = previous?.kind === "marker";
    const mayBeLabelled = closed && (isMarked || previous?.text === "(" || text.charAt(start + 1) === "#");
    const label = mayBeLabelled ? labelOf(tokens, this.tags, text, start + 1) : undefined;
    const content = label ? text.slice(start + 1, end) : "";
    // "#graphql" alone is an anchor or a channel.
    if (label && label.form !== "tag" && (isMarked || (mayBeDocument(content) && !/^#[\w/]*$/.test(content))))
      token.template = { closed, interpolations: [], label };
    tokens.push(token);
  }

  private readTemplate(tokens: Token[]): void {
    const { text, at: start } = this;
    const label = labelOf(tokens, this.tags, text, start + 1);
    const template: TemplateDetail = { closed: false, interpolations: [], label };
    this.at++;
    while (!template.closed && this.at < text.length && !(this.depth > 0 && this.budget < 0)) {
      const from = this.at;
      TEMPLATE_STOP.lastIndex = from;
      const stop = TEMPLATE_STOP.exec(text)?.index ?? text.length;
      const cut = label ? this.hostStatementIn(start, from, stop) : undefined;
      this.at = cut ?? stop;
      if (cut !== undefined || stop === text.length) break;
      if (text.charAt(stop) === "`") {
        template.closed = true;
        this.at++;
      } else if (text.charAt(stop) === "\\" || !this.readInterpolation(template)) {
        this.at = Math.min(stop + 2, text.length);
      }
    }
    if (!label && template.closed && this.swallowedTag(start) && this.spend(this.at - start) > 0) {
      this.at = start + 1;
      tokens.push({ kind: "other", text: "", start, end: this.at });
    } else tokens.push({ kind: "template", text: "", start, end: this.at, template });
  }

  private readInterpolation(template: TemplateDetail): boolean {
    const start = this.at;
    const tokens: Token[] = [];
    const closed = this.guess(tokens, () => {
      this.at += 2;
      return this.readCode(tokens, true);
    });
    if (closed) template.interpolations.push({ start, end: this.at, tokens });
    return closed;
  }

  private hostStatementIn(templateStart: number, from: number, to: number): number | undefined {
    const index = this.text.slice(from, to).search(HOST_STATEMENT);
    if (index < 0 || this.spend(to - templateStart) < 0) return undefined;
    const inBlockString = this.text.slice(templateStart, from + index).split('"""').length % 2 === 0;
    return inBlockString ? undefined : from + index;
  }

  /** Whether the backtick that seemed to close a plain template really opens a document. */
  private swallowedTag(start: number): boolean {
    const before = /[=(:,]\s*(?:[\w$]+\.)?([\w$]+)\(?\s*`$/.exec(
      this.text.slice(Math.max(start, this.at - 60), this.at),
    );
    const after = /^\s*(?:\{|(?:query|mutation|subscription|fragment)[ ({])/;
    return before !== null && this.tags.has(before[1] ?? "") && after.test(this.text.slice(this.at, this.at + 80));
  }

  /** Tries a reading, and undoes it if it fails. */
  private guess(tokens: Token[], read: () => boolean): boolean {
    const start = this.at;
    const count = tokens.length;
    if (this.depth >= DEEPEST || this.budget < 0 || this.wrongGuesses.has(start)) return false;
    this.depth++;
    const right = read();
    this.depth--;
    if (right) return true;
    this.wrongGuesses.add(start);
    this.spend(this.at - start);
    this.at = start;
    tokens.length = count;
    return false;
  }

  private spend(characters: number): number {
    this.budget -= characters;
    return this.budget;
  }

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}
