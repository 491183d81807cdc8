import { type Node, parseTree } from "jsonc-parser";

/**
 * What to select in variables so that typing fills in the first empty value, or with none, replaces the first value.
 * Quotes and brackets are left out of it.
 */
export function valueToFill(json: string): { start: number; end: number } | undefined {
  const root = parseTree(json, [], { allowTrailingComma: true });
  const values = root ? leavesOf(root) : [];
  const node = values.find(({ type, value }) => !value && type !== "boolean") ?? values[0];
  if (!node) return undefined;
  const margin = ["string", "array", "object"].includes(node.type) && node.length > 1 ? 1 : 0;
  return { start: node.offset + margin, end: node.offset + node.length - margin };
}

function leavesOf(node: Node): Node[] {
  if (node.type === "property") return node.children?.slice(1).flatMap(leavesOf) ?? [];
  return node.children?.length ? node.children.flatMap(leavesOf) : [node];
}
