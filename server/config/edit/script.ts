import { parse } from "@babel/parser";
import type * as t from "@babel/types";
import type { Format } from "./tree";
import { type Entry, quoterFor, type Written } from "./tree";

export function scriptFormat(path: string, text: string): Format {
  const { body } = parse(text, {
    sourceType: "unambiguous",
    plugins: [path.endsWith("ts") ? "typescript" : "flow"],
    errorRecovery: true,
  }).program;
  const exported = body.map((statement) => exportOf(statement, text)).findLast(Boolean);
  const root = exported && literalOf(exported, body);
  const string = quoterFor(text);
  return {
    spelling: { key: (name) => (/^[a-z_$][\w$]*$/i.test(name) ? name : string(name)), string, separator: ": " },
    enter: (rest) => root && { node: written(root), rest },
  };
}

function exportOf(statement: t.Statement, text: string): t.Node | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  if (statement.type === "TSExportAssignment") return statement.expression;
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") return;
  const { left, right } = statement.expression;
  return /^(?:module\.exports|exports\.default)$/.test(text.slice(left.start ?? 0, left.end ?? 0)) ? right : undefined;
}

/** Looks through `defineConfig(…)` and a constant's name. */
function literalOf(given: t.Node, body: t.Statement[]): t.Node | undefined {
  const node = withoutTypes(given);
  if (node.type === "CallExpression") return node.arguments[0] && literalOf(node.arguments[0], body);
  if (node.type !== "Identifier") return node;
  const declared = body
    .map((statement) => (statement.type === "ExportNamedDeclaration" ? statement.declaration : statement))
    .flatMap((statement) => (statement?.type === "VariableDeclaration" ? statement.declarations : []))
    .find(({ id }) => id.type === "Identifier" && id.name === node.name);
  return declared?.init ? literalOf(declared.init, []) : undefined;
}

function withoutTypes(node: t.Node): t.Node {
  return node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression" ? withoutTypes(node.expression) : node;
}

function written(given: t.Node): Written {
  const node = withoutTypes(given);
  const span = { start: node.start ?? 0, end: node.end ?? 0 };
  if (node.type === "ArrayExpression")
    return { ...span, kind: "list", items: node.elements.flatMap((item) => (item ? written(item) : [])) };
  if (node.type !== "ObjectExpression") return { ...span, kind: node.type.endsWith("Literal") ? "scalar" : "computed" };
  const entries = node.properties.map((property): Entry => {
    const place = { start: property.start ?? 0, end: property.end ?? 0 };
    if (property.type !== "ObjectProperty" || property.computed)
      return { ...place, key: "", value: { ...place, kind: "computed" } };
    const { key, value } = property;
    const name = key.type === "Identifier" ? key.name : "value" in key ? String(key.value) : "";
    return { ...place, key: name, value: written(value) };
  });
  return { ...span, kind: "map", entries, isOpen: node.properties.some(({ type }) => type === "SpreadElement") };
}
