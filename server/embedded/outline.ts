import type { Span } from "./types";

/** A definition as far as it shows without parsing. Its span runs to the next one, so that the spans tile the text. */
export interface Heading extends Span {
  /** "query" also for the shorthand; empty for text that begins no definition. */
  keyword: string;
  isExtension: boolean;
  name: string;
  nameStart: number;
  interfaces: string[];
}

export interface Outline {
  headings: Heading[];
  spreads: string[];
  /** The deepest nesting of brackets. */
  depth: number;
}

const KEYWORDS = new Set(
  "query mutation subscription fragment schema scalar type interface union enum input directive".split(" "),
);
const BEFORE_NAME = new Set(["@", "=", "|", "&", "implements", "on"]);
const OUTER = /"""|"(?:\\.|[^"\\\n])*"?|#.*|\w+|[^\s,]/g;
const INNER = /"""|"(?:\\.|[^"\\\n])*"?|#.*|[{}()[\]]|\.\.\.[\s,]*(?:#.*[\s,]*)*\w*/g;
/** Where brackets do not balance, what can only be the start of a definition also ends the one before it. */
const INNER_RECOVERING = new RegExp(
  `${INNER.source}|\\bfragment(?=\\s+\\w+\\s+on\\s)|(?<=^[ \\t]*)(?:query|mutation|subscription)(?=[ \\t]+\\w+[ \\t]*(?:\\(\\s*\\$|\\{))`,
  "gm",
);

/**
 * Lists a text's definitions and spreads many times faster than a parser could, and whether or not it parses.
 * Indexing and lazy schema building rest on it.
 */
export function outline(text: string): Outline {
  const first = read(text, INNER);
  return first.balanced ? first : read(text, INNER_RECOVERING);
}

function read(text: string, inner: RegExp): Outline & { balanced: boolean } {
  const reader = new HeadingReader(text.length);
  const spreads: string[] = [];
  let depth = 0;
  let deepest = 0;
  for (let at = 0; ; ) {
    const pattern = depth > 0 ? inner : OUTER;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) break;
    const [token] = match;
    const char = token.charAt(0);
    at = token === '"""' ? blockStringEnd(text, match.index + 3) : pattern.lastIndex;
    if (char === "#") continue;
    if (depth > 0 && char >= "a" && char <= "z") {
      depth = 0;
      reader.read("}", match.index);
    }
    if (depth === 0) reader.read(token, match.index);
    if (char === "{" || char === "(" || char === "[") deepest = Math.max(deepest, ++depth);
    else if (char === "}" || char === ")" || char === "]") {
      if (depth > 0 && --depth === 0) reader.read(token, match.index);
    } else if (char === "." && depth > 0) {
      const name = token.slice(token.search(/(?<!\w)\w*$/));
      if (name && name !== "on") spreads.push(name);
    }
  }
  return { headings: reader.headings, spreads, depth: deepest, balanced: depth === 0 };
}

function blockStringEnd(text: string, from: number): number {
  for (let at = text.indexOf('"""', from); at >= 0; at = text.indexOf('"""', at + 3)) {
    if (text.charAt(at - 1) !== "\\") return at + 3;
  }
  return text.length;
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

export function isExecutable(heading: Heading): boolean {
  return ["query", "mutation", "subscription", "fragment"].includes(heading.keyword);
}
