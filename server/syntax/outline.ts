import { LIMITS } from "../base/limits";
import type { Span } from "../base/span";
import { blockStringEnd, nextToken, OPENERS, STRING_OR_COMMENT } from "./tokens";

/** A definition as far as it shows without parsing. Its span runs to the next one, so the spans leave no gaps. */
export interface Heading extends Span {
  /** "query" also for the shorthand; empty for text that begins no definition. */
  keyword: string;
  isExtension: boolean;
  name: string;
  nameStart: number;
  interfaces: string[];
}

export interface TextOutline {
  headings: Heading[];
  spreads: string[];
  /** The deepest nesting of brackets. */
  depth: number;
}

const KEYWORDS = new Set(
  "query mutation subscription fragment schema scalar type interface union enum input directive".split(" "),
);
const BEFORE_NAME = new Set(["@", "=", "|", "&", "implements", "on"]);
const SKIPPED = new RegExp(STRING_OR_COMMENT, "y");
const SPREAD = /\.\.\.[\s,]*(?:#.*[\s,]*)*(\w*)/y;
const STOP = /["#.{}()[\]]/g;
/** For text with an unclosed bracket: also stops at a line that clearly starts a new definition. */
const STOP_RECOVERING = new RegExp(
  `${STOP.source}|\\bf(?=ragment\\s+\\w+\\s+on\\s)|(?=(?:query|mutation|subscription)[ \\t]+\\w+[ \\t]*(?:\\(\\s*\\$|\\{))(?<=^[ \\t]*)\\w`,
  "gm",
);

const LONG_TEXT = 100_000;
/** A schema is outlined for its store, for the index and for each link to it, so the last few long texts are remembered. */
let latest: { text: string; result: TextOutline }[] = [];

/**
 * Lists a text's definitions and spreads many times faster than a parser could, and whether or not it parses.
 * Indexing and lazy schema building rest on it.
 */
export function outline(text: string): TextOutline {
  if (text.length < LONG_TEXT) return readOutline(text);
  const entry = latest.find((each) => each.text === text) ?? { text, result: readOutline(text) };
  latest = [entry, ...latest.filter((each) => each !== entry)].slice(0, 4);
  return entry.result;
}

function readOutline(text: string): TextOutline {
  const first = new OutlineReader(text, STOP).read();
  return first.balanced ? first : new OutlineReader(text, STOP_RECOVERING).read();
}

class OutlineReader {
  private readonly spreads: string[] = [];
  private at = 0;
  private deepest = 0;
  private balanced = true;

  constructor(
    private readonly text: string,
    private readonly stop: RegExp,
  ) {}

  read(): TextOutline & { balanced: boolean } {
    const { text } = this;
    const reader = new HeadingReader(text.length);
    for (let token = nextToken(text, 0); token; token = nextToken(text, this.at)) {
      this.at = token.end;
      if (token.kind === "comment") continue;
      // A description's text does not matter here, and looking it up in a set would hash all of it.
      reader.read(token.kind === "blockString" ? '"""' : token.text, token.start);
      if (token.kind === "punctuation" && OPENERS.has(token.text)) reader.read(this.skipBrackets(), this.at - 1);
    }
    return { headings: reader.headings, spreads: this.spreads, depth: this.deepest, balanced: this.balanced };
  }

  /**
   * Moves past the closing bracket, and returns it. Nearly all of a schema passes through here, so instead of making
   * tokens it jumps from one bracket, quote, comment or dot to the next.
   */
  private skipBrackets(): string {
    const { text, stop } = this;
    for (let depth = 1; ; ) {
      if (depth > this.deepest) this.deepest = depth;
      stop.lastIndex = this.at;
      this.balanced = stop.test(text);
      this.at = this.balanced ? stop.lastIndex : text.length;
      const char = text.charAt(this.at - 1);
      if (!this.balanced) return "}";
      if (char === '"' && text.startsWith('""', this.at)) this.at = blockStringEnd(text, this.at + 2) ?? text.length;
      else if (char === "{" || char === "(" || char === "[") depth++;
      else if (char === "}" || char === ")" || char === "]") {
        if (--depth === 0) return char;
      } else if (char === '"' || char === "#") this.take(SKIPPED);
      else if (char === ".") {
        const name = this.take(SPREAD);
        if (name && name !== "on") this.spreads.push(name);
      } else {
        this.at--;
        return "}";
      }
    }
  }

  /** Matches from the character just passed, and returns the first group. */
  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at - 1;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match?.[1];
  }
}

/** Takes the tokens that lie outside all brackets. */
class HeadingReader {
  readonly headings: Heading[] = [];
  private current?: Heading;
  private last = "";
  private expects: "keyword" | "name" | "interfaces" | "rest" = "rest";

  constructor(private readonly length: number) {}

  read(token: string, at: number): void {
    const isWord = /^\w/.test(token);
    const isNamed = this.expects === "name" || BEFORE_NAME.has(this.last);
    const opens = token.startsWith('"') || (!isNamed && (token === "extend" || KEYWORDS.has(token)));
    const heading = !this.current || (opens && this.expects !== "keyword") ? this.begin(at) : this.current;
    if (this.expects === "keyword") {
      if (token === "extend") heading.isExtension = true;
      else if (!token.startsWith('"')) {
        heading.keyword = token === "{" ? "query" : KEYWORDS.has(token) ? token : "";
        this.expects = KEYWORDS.has(token) && token !== "schema" ? "name" : "rest";
      }
    } else if (this.expects === "name") {
      if (isWord) Object.assign(heading, { name: token, nameStart: at });
      if (token !== "@" || heading.keyword !== "directive") this.expects = "rest";
    } else if (token === "implements") this.expects = "interfaces";
    else if (this.expects === "interfaces" && isWord) heading.interfaces.push(token);
    else if (token !== "&") this.expects = "rest";
    if (token === "}") this.current = undefined;
    this.last = token;
  }

  private begin(start: number): Heading {
    const previous = this.headings.at(-1);
    if (previous) previous.end = start;
    this.current = {
      start,
      end: this.length,
      keyword: "",
      isExtension: false,
      name: "",
      nameStart: start,
      interfaces: [],
    };
    this.headings.push(this.current);
    this.expects = "keyword";
    return this.current;
  }
}

export function isTooDeep({ depth }: TextOutline): boolean {
  return depth > LIMITS.nesting;
}

export function isExecutable(heading: Heading): boolean {
  return ["query", "mutation", "subscription", "fragment"].includes(heading.keyword);
}
