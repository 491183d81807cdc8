import type { Interpolation, StringLiteral, Token } from "./tokens";

const LETTER = String.raw`\p{L}\p{Nl}\p{So}_\u2202\u2207\u221e\u2211\u220f\u222b`;
const NAME_SOURCE = String.raw`[${LETTER}](?:[${LETTER}\p{M}\p{N}\p{Pc}\u2032\u2033\u2034]|!(?!=))*`;
const NAME = new RegExp(NAME_SOURCE, "uy");
const MACRO = new RegExp(String.raw`@(?:${NAME_SOURCE}\.)*${NAME_SOURCE}`, "uy");
const NUMBER = /0[xob][\da-fA-F_]+|\d[\d_]*(?:\.(?!\.)[\d_]*)?(?:[eEf][+-]?\d+)?/y;
const CHARACTER = /'(?:\\(?:[xuU][\da-fA-F]{1,8}|[0-7]{1,3}|[\s\S]))+'|'[^\\]'/uy;
const PUNCTUATION = /\.\.\.|===?|!==?|=>|->|::|<:|>:|&&|\|\||\|>|\.?[-+*/\\^%&|<>]=|\.=|[\s\S]/uy;
const LINE_COMMENT = /[^\n]*/y;
const SPACE = /\s/;
/** A quote after one of these opens a character, though a name stands before it. */
const BEFORE_VALUE = new Set(["return", "in", "isa", "if", "elseif", "else", "while", "do"]);
/** Deeper interpolations are read as text, which keeps the stack small. */
const DEEPEST = 100;
const OPENS_DOCUMENT = /[=(,][ \t]*(?:\w+\.)*(?:gql|@gql_str[ (])$/;
const STARTS_DOCUMENT = /^"(?:"")?\s*(?:\{|(?:query|mutation|subscription|fragment)\b[ \t]*[\w{(])/;

/** Splits Julia source into tokens. It takes any text, since it mostly sees code that is being typed. */
export function tokenize(text: string): Token[] {
  return new Tokenizer(text).code(0);
}

class Tokenizer {
  private at = 0;

  constructor(private readonly text: string) {}

  /** Reads to the end of the text or, within an interpolation, past the parenthesis that closes it. */
  code(depth: number): Token[] {
    const { text } = this;
    const tokens: Token[] = [];
    let parentheses = 0;
    let startsLine = depth === 0;
    while (this.at < text.length) {
      const char = text.charAt(this.at);
      if (char === " " || SPACE.test(char)) {
        startsLine ||= char === "\n";
        this.at++;
      } else if (char === "#") this.skipComment();
      else {
        const token = this.token(tokens.at(-1), startsLine, depth);
        if (token.text === "(") parentheses++;
        else if (token.text === ")" && --parentheses < 0 && depth > 0) break;
        tokens.push(token);
        startsLine = false;
      }
    }
    return tokens;
  }

  private token(previous: Token | undefined, startsLine: boolean, depth: number): Token {
    const start = this.at;
    const made = (kind: Token["kind"], text: string): Token => ({ kind, text, start, end: this.at, startsLine });
    const name = this.take(NAME);
    const char = this.text.charAt(this.at);
    if ((char === '"' || char === "`") && !BEFORE_VALUE.has(name)) {
      const string = this.string(char, name, depth);
      if (name && string.closed) this.take(NAME);
      return { ...made(char === '"' ? "string" : "command", ""), string };
    }
    if (name) return made("name", name);
    if (char === "'" && !(previous?.end === start && endsValue(previous)) && this.take(CHARACTER))
      return made("character", "");
    const macro = char === "@" && this.take(MACRO);
    if (macro) return made("macro", macro);
    const number = this.take(NUMBER);
    return number ? made("number", number) : made("punctuation", this.take(PUNCTUATION));
  }

  private string(quote: string, prefix: string, depth: number): StringLiteral {
    const { text } = this;
    const isTriple = text.startsWith(quote.repeat(3), this.at);
    const delimiter = isTriple ? quote.repeat(3) : quote;
    this.at += delimiter.length;
    const start = this.at;
    const interpolations: Interpolation[] = [];
    const interpolates = !prefix && quote === '"' && depth < DEEPEST;
    while (this.at < text.length) {
      const char = text.charAt(this.at);
      if (char === quote && text.startsWith(delimiter, this.at)) {
        const cut = this.lineOfNextDocument(interpolations.at(-1)?.end ?? start);
        const end = cut ?? this.at;
        this.at = cut ?? end + delimiter.length;
        return { start, end, prefix, isTriple, closed: cut === undefined, interpolations };
      }
      const interpolation = char === "$" && interpolates ? this.interpolation(depth) : undefined;
      if (interpolation) interpolations.push(interpolation);
      else this.at += char === "\\" ? 2 : 1;
    }
    this.at = text.length;
    return { start, end: this.at, prefix, isTriple, closed: false, interpolations };
  }

  /** If the quote at hand opens a document on a later line, the string before it has not been closed yet. */
  private lineOfNextDocument(from: number): number | undefined {
    const { text, at } = this;
    if (!STARTS_DOCUMENT.test(text.slice(at, at + 200))) return undefined;
    const near = Math.max(from, at - 200);
    const before = text.slice(near, at);
    const lineEnd = before.search(/\r?\n[^\n]*$/);
    return lineEnd >= 0 && OPENS_DOCUMENT.test(before) ? near + lineEnd : undefined;
  }

  private interpolation(depth: number): Interpolation | undefined {
    const start = this.at++;
    if (this.text.charAt(this.at) === "(") {
      this.at++;
      const tokens = this.code(depth + 1);
      return { start, end: this.at, tokens };
    }
    const text = this.take(NAME);
    const end = this.at;
    if (text) return { start, end, tokens: [{ kind: "name", text, start: start + 1, end, startsLine: false }] };
    this.at = start;
    return undefined;
  }

  private skipComment(): void {
    if (!this.text.startsWith("#=", this.at)) {
      this.take(LINE_COMMENT);
      return;
    }
    const marks = /#=|=#/g;
    marks.lastIndex = this.at + 2;
    let open = 1;
    while (open > 0) {
      const mark = marks.exec(this.text);
      if (!mark) break;
      open += mark[0] === "#=" ? 1 : -1;
    }
    this.at = open > 0 ? this.text.length : marks.lastIndex;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.text)?.[0] ?? "";
    this.at += text.length;
    return text;
  }
}

/** Whether a `'` right after the token is the adjoint operator. */
function endsValue({ kind, text }: Token): boolean {
  if (kind === "punctuation") return [")", "]", "}", "'", "."].includes(text);
  return kind !== "macro" && !BEFORE_VALUE.has(text);
}
