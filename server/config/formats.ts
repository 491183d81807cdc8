import { messageOf } from "../base/errors";
import type { Span } from "../base/span";
import type { KeyPath } from "./values";

export interface Parsed {
  value: unknown;
  /** Where the key or list item is written. */
  locate(path: KeyPath): Span | undefined;
}

/** Its message quotes nothing from the file, where any line may hold a token. */
export class ParseFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Parses JSON, TOML or YAML, by the file's ending or else by its look. */
export async function parseData(path: string, text: string): Promise<Parsed> {
  if (path.endsWith(".json")) return parseJson(text);
  if (path.endsWith(".toml")) return parseToml(text);
  const looksLikeJson = !/\.ya?ml$/.test(path) && /^\s*(?:\{\s*["/]|\/[/*])/.test(text);
  return looksLikeJson ? parseJson(text) : parseYaml(text);
}

export function words(code: string): string {
  return code.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase();
}

async function parseJson(text: string): Promise<Parsed> {
  const { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } = await import("jsonc-parser");
  const errors: import("jsonc-parser").ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) throw new ParseFault(`Invalid JSON (${words(printParseErrorCode(error.error))})`, error.offset);
  return {
    value: tree && getNodeValue(tree),
    locate(path: KeyPath): Span | undefined {
      const found = tree && findNodeAtLocation(tree, [...path]);
      const node = found?.parent?.type === "property" ? found.parent.children?.[0] : found;
      return node && { start: node.offset, end: node.offset + node.length };
    },
  };
}

const YAML_FAULTS: Record<string, string> = {
  BAD_ALIAS: "put a value that starts with * in quotes",
  BAD_INDENT: "bad indentation, or a bracket that is not closed",
  BAD_DQ_ESCAPE: "a backslash in double quotes; use forward slashes",
  BLOCK_AS_IMPLICIT_KEY: 'bad indentation, or a value with ": " that needs quotes',
  MISSING_CHAR: "a quote, comma or colon is missing",
  TAG_RESOLVE_FAILED: "put a value that starts with ! in quotes",
};

async function parseYaml(text: string): Promise<Parsed> {
  const { isMap, isNode, isScalar, isSeq, parseDocument, visit } = await import("yaml");
  const fault = (code: string, offset: number): ParseFault =>
    new ParseFault(`Invalid YAML (${YAML_FAULTS[code] ?? words(code)})`, offset);
  const document = parseDocument(hideReferences(text), { merge: true, prettyErrors: false, logLevel: "error" });
  // An unquoted `!pattern` is a tag to YAML, and would vanish in silence.
  const error = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (error) throw fault(error.code, error.pos[0]);
  visit(document, {
    Alias(_, node, parents): void {
      const target = node.resolve(document);
      if (!target || parents.includes(target)) throw fault("BAD_ALIAS", node.range?.[0] ?? 0);
    },
    Scalar(_, node): void {
      if (typeof node.value === "string") node.value = node.value.replaceAll(OPEN, "{").replaceAll(CLOSE, "}");
    },
  });
  return {
    value: document.toJS(),
    locate(path: KeyPath): Span | undefined {
      const parent = document.getIn(path.slice(0, -1), true);
      const last = path.at(-1);
      const pair = isMap(parent) ? parent.items.find(({ key }) => isScalar(key) && key.value === last) : undefined;
      const node = isSeq(parent) ? parent.items[Number(last)] : pair?.key;
      return isNode(node) && node.range ? { start: node.range[0], end: node.range[1] } : undefined;
    },
  };
}

const OPEN = "\uE000";
const CLOSE = "\uE001";

/** graphql-config expands before it parses, so `{ key: ${VAR} }` is in use although it is not YAML. */
function hideReferences(text: string): string {
  return text.replace(/\$\{([^{}\n]*)\}/g, `$$${OPEN}$1${CLOSE}`);
}

async function parseToml(text: string): Promise<Parsed> {
  const { parse, TomlError } = await import("smol-toml");
  try {
    return { value: parse(text), locate: (path) => locateByText(text, path) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const lineStart = text.split("\n", error.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
    const reason = messageOf(error).split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new ParseFault(`Invalid TOML (${reason})`, lineStart + error.column - 1);
  }
}

/** For parsers that keep no positions: finds each key after the one before it. */
export function locateByText(text: string, path: KeyPath): Span | undefined {
  let span: Span | undefined;
  for (const key of path.filter((item) => typeof item === "string")) {
    const escaped = key.replace(/[^\w]/g, "\\$&");
    const pattern = new RegExp(`(?<![\\w-])${escaped}(?=["']?\\s*[:=.\\]])`, "g");
    pattern.lastIndex = span?.end ?? 0;
    const start = pattern.exec(text)?.index;
    if (start === undefined) return undefined;
    span = { start, end: start + key.length };
  }
  return span;
}
