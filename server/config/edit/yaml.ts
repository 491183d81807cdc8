import { isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { indentUnit, insertAt } from "./lines";
import type { Format } from "./tree";
import { inline, isList, nested, quoterFor, type Spelling, type Value, type Written } from "./tree";

export function yamlFormat(text: string): Format {
  // Unquoted `${VAR}` is in use although it is not YAML.
  const { contents } = parseDocument(text.replace(/\$\{[^{}\n]*\}/g, (reference) => "x".repeat(reference.length)));
  const quote = quoterFor(text);
  const plainOrQuoted = (word: string): string =>
    /^[a-z][\w./-]*$/i.test(word) && !/^(?:true|false|null|yes|no|on|off)$/i.test(word) ? word : quote(word);
  const quotesValues = /^\s*(?:-|\w+:)\s+["'][\w./-]+["']/m.test(text);
  const spelling = { key: plainOrQuoted, string: quotesValues ? quote : plainOrQuoted, separator: ": " };
  return {
    spelling,
    enter: (rest) => (isMap(contents) ? { node: written(contents, 0), rest } : undefined),
    create(keys, value) {
      const lines = blockLines(nested(keys, value), spelling, indentUnit(text));
      return [insertAt(text.length, `${/[^\n]$/.test(text) ? "\n" : ""}${lines.join("\n")}\n`)];
    },
  };
}

/** The value in YAML's indented form. */
export function blockLines(value: Value, spelling: Spelling, unit: string): string[] {
  if (typeof value !== "object") return [inline(value, spelling)];
  if (isList(value)) return value.map((item) => `- ${inline(item, spelling)}`);
  return Object.entries(value).flatMap(([key, item]) =>
    typeof item === "object" && Object.keys(item).length > 0
      ? [`${spelling.key(key)}:`, ...blockLines(item, spelling, unit).map((line) => unit + line)]
      : `${spelling.key(key)}: ${inline(item, spelling)}`,
  );
}

/** The library's own ranges of indented forms take in the comments and blank lines after them. */
function written(node: unknown, fallback: number): Written {
  const [start = fallback, end = fallback] = (isNode(node) && node.range) || [];
  if (isSeq(node)) {
    const items = node.items.map((item) => written(item, start));
    return { kind: "list", start, end: node.flow ? end : (items.at(-1)?.end ?? end), items, isBlock: !node.flow };
  }
  if (!isMap(node)) {
    const endsWithLine = isScalar(node) && node.type?.startsWith("BLOCK");
    return { kind: isScalar(node) ? "scalar" : "computed", start, end: endsWithLine ? end - 1 : end };
  }
  const entries = node.items.map((pair) => {
    const key = written(pair.key, start);
    const given = written(pair.value, key.end);
    const value = given.start === given.end ? { ...given, start: key.end + 1, end: key.end + 1 } : given;
    return { start: key.start, end: value.end, key: String(pair.key), value };
  });
  return { kind: "map", start, end: node.flow ? end : (entries.at(-1)?.end ?? end), entries, isBlock: !node.flow };
}
