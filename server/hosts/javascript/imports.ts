import type { Import } from "../types";
import { ExpressionReader } from "./expressions";
import { type Token, textAt } from "./tokens";

/** `import type A, * as b from` has the most parts before its specifier. */
const LONGEST_CLAUSE = 8;
const LONGEST_PATTERN = 400;
const DECLARES = new Set(["const", "let", "var", "import"]);

/** Every `import`, `export … from`, `require()` and `import()` with a literal specifier, in order. */
export function readImports(text: string, tokens: readonly Token[]): Import[] {
  const reader = new ExpressionReader(text, tokens);
  const imports: Import[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const word = textAt(tokens, index);
    const found = (word === "import" || word === "export" || word === "require") && importAt(reader, index);
    if (found) imports.push(found);
  }
  return imports;
}

/** The import that starts with the word at `index`, if there is one. */
export function importAt(reader: ExpressionReader, index: number): Import | undefined {
  const { tokens } = reader;
  const word = textAt(tokens, index);
  const from = (at: number, form: Import["form"], names: Import["names"]): Import | undefined => {
    const [token, specifier] = [tokens[at], reader.stringAt(at)];
    if (!token || specifier === undefined) return undefined;
    return { specifier, form, names, start: token.start + 1, end: token.end - 1 };
  };
  if (textAt(tokens, index - 1) === ".") return undefined;
  if (textAt(tokens, index + 1) === "(") {
    if (word === "require") return from(index + 2, "require", requiredNames(reader, index));
    return word === "import" ? from(index + 2, "dynamic", []) : undefined;
  }
  if (word === "require") return undefined;
  if (tokens[index + 1]?.kind === "string") return word === "import" ? from(index + 1, "import", []) : undefined;
  const first = textAt(tokens, index + 1) === "type" && textAt(tokens, index + 2) !== "from" ? index + 2 : index + 1;
  if (word === "export" && textAt(tokens, first) !== "{" && textAt(tokens, first) !== "*") return undefined;
  for (let at = first, steps = 0; steps < LONGEST_CLAUSE; at = reader.after(at), steps++) {
    const part = textAt(tokens, at);
    if (part === "from" && tokens[at + 1]?.kind === "string")
      return from(at + 1, word === "import" ? "import" : "export", clauseNames(reader, first, at));
    if (part === ";" || part === "import" || part === "export") break;
  }
  return undefined;
}

/** The names in `{ a, b as c }` or `{ a, b: c }`. */
export function namesInBraces(reader: ExpressionReader, open: number): Import["names"] {
  const { tokens } = reader;
  return reader.items(open).map((item) => {
    const isTypeOnly = textAt(tokens, item) === "type" && tokens[item + 1]?.kind === "name";
    const start = isTypeOnly && textAt(tokens, item + 1) !== "as" ? item + 1 : item;
    const isRenamed = ["as", ":"].includes(textAt(tokens, start + 1));
    return { imported: reader.keyAt(start) ?? "", local: textAt(tokens, isRenamed ? start + 2 : start) };
  });
}

export function isCommonJs(tokens: readonly Token[]): boolean {
  let found = false;
  for (const [index, { text }] of tokens.entries()) {
    if (textAt(tokens, index - 1) === ".") continue;
    const next = textAt(tokens, index + 1);
    // `import(…)` works in CommonJS too, and `{ export: … }` is a key.
    if ((text === "import" || text === "export") && next !== "(" && next !== ":") return false;
    found ||= (text === "require" && next === "(") || (text === "exports" && next === ".");
    found ||= text === "module" && next === "." && textAt(tokens, index + 2) === "exports";
  }
  return found;
}

function clauseNames(reader: ExpressionReader, first: number, end: number): Import["names"] {
  const { tokens } = reader;
  const names: Import["names"] = [];
  for (let at = first; at < end; at = reader.after(at)) {
    const part = textAt(tokens, at);
    if (part === "{") names.push(...namesInBraces(reader, at));
    else if (part === "*")
      names.push({ imported: "*", local: textAt(tokens, at + 1) === "as" ? textAt(tokens, at + 2) : "*" });
    else if (at === first) names.push({ imported: "default", local: part });
  }
  return names;
}

/** What `const … = require(…)` declares. */
function requiredNames(reader: ExpressionReader, index: number): Import["names"] {
  const { tokens } = reader;
  if (textAt(tokens, index - 1) !== "=") return [];
  if (textAt(tokens, index - 2) !== "}") {
    const member = textAt(tokens, index + 4) === "." ? textAt(tokens, index + 5) : "default";
    return DECLARES.has(textAt(tokens, index - 3)) ? [{ imported: member, local: textAt(tokens, index - 2) }] : [];
  }
  for (let open = index - 3; open > Math.max(0, index - LONGEST_PATTERN); open--) {
    if (textAt(tokens, open) === "{" && reader.closerOf(open) === index - 2) return namesInBraces(reader, open);
  }
  return [];
}
