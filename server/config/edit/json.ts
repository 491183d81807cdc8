import { type Node, parseTree } from "jsonc-parser";
import { insertAt } from "./lines";
import type { Format } from "./tree";
import { nested, type Written } from "./tree";

export function jsonFormat(text: string): Format {
  const root = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
  return {
    spelling: { key: JSON.stringify, string: JSON.stringify, separator: ": " },
    enter: (rest) => root && { node: written(root), rest },
    create: (keys, value) => [insertAt(text.length, `${JSON.stringify(nested(keys, value), null, 2)}\n`)],
  };
}

function written({ type, offset, length, children = [] }: Node): Written {
  const span = { start: offset, end: offset + length };
  if (type === "array") return { ...span, kind: "list", items: children.map(written) };
  if (type !== "object") return { ...span, kind: "scalar" };
  const entries = children.flatMap(({ children: [key, value] = [] }) =>
    key && value ? { start: key.offset, end: value.offset + value.length, key: key.value, value: written(value) } : [],
  );
  return { ...span, kind: "map", entries };
}
