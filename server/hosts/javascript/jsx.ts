import type { Token } from "./tokens";

/** What reading JSX needs of the tokenizer. */
export interface Cursor {
  readonly text: string;
  at: number;
  skip(pattern: RegExp): boolean;
  readCode(tokens: Token[], nested: boolean): boolean;
}

const JSX_NAME = /[\p{ID_Start}_$][\p{ID_Continue}$.:-]*/uy;
const JSX_TEXT_STOP = /[<>{}]/g;
const JSX_CLOSING_TAG = /<\/[^<>]*>/y;
const BLANK = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

/** Reads a JSX element, keeping only the code in its braces. False where it is none, as in `<T,>(x: T) => x`. */
export function readElement(code: Cursor, tokens: Token[]): boolean {
  const { text } = code;
  let open = 0;
  do {
    if (code.skip(JSX_CLOSING_TAG)) open--;
    else {
      const tag = readOpeningTag(code, tokens);
      if (tag === "invalid") return false;
      if (tag === "open") open++;
    }
    while (open > 0 && text.charAt(code.at) !== "<") {
      JSX_TEXT_STOP.lastIndex = code.at;
      code.at = JSX_TEXT_STOP.exec(text)?.index ?? text.length;
      if (text.charAt(code.at) !== "<" && !readBraces(code, tokens)) return false;
    }
  } while (open > 0);
  return open === 0;
}

function readOpeningTag(code: Cursor, tokens: Token[]): "open" | "complete" | "invalid" {
  const { text } = code;
  code.at++;
  if (!code.skip(JSX_NAME) && text.charAt(code.at) !== ">") return "invalid";
  if (text.charAt(code.at) === "<") skipTypeArguments(code);
  for (;;) {
    code.skip(BLANK);
    const char = text.charAt(code.at);
    if (char === ">" || text.startsWith("/>", code.at)) {
      code.at += char === ">" ? 1 : 2;
      return char === ">" ? "open" : "complete";
    }
    if (char === '"' || char === "'") {
      const close = text.indexOf(char, code.at + 1);
      code.at = close < 0 ? text.length : close + 1;
    } else if (char === "=") code.at++;
    else if (!code.skip(JSX_NAME) && !readBraces(code, tokens)) return "invalid";
  }
}

function skipTypeArguments(code: Cursor): void {
  let depth = 0;
  do {
    const char = code.text.charAt(code.at++);
    if (char === "<") depth++;
    else if (char === ">" && code.text.charAt(code.at - 2) !== "=") depth--;
  } while (depth > 0 && code.at < code.text.length);
}

function readBraces(code: Cursor, tokens: Token[]): boolean {
  if (code.text.charAt(code.at) !== "{") return false;
  tokens.push({ kind: "punctuation", text: "{", start: code.at, end: ++code.at });
  if (!code.readCode(tokens, true)) return false;
  tokens.push({ kind: "punctuation", text: "}", start: code.at - 1, end: code.at });
  return true;
}
