import { type GqlToken, nextToken } from "../syntax/tokens";
import { listOf, tableOf, valueAt } from "./values";

/** Just enough of a schema file to tell how it relates to others. */
export interface Outline {
  path: string;
  /** Whether it defines, or only extends, the query root. */
  root?: "defines" | "extends";
  types: Set<string>;
  /** `Type.field`, for object and interface types. */
  fields: Set<string>;
  references: Set<string>;
}

const KEYWORDS = new Set(["type", "interface", "union", "enum", "input", "scalar", "directive"]);
const QUERY_ROOT = /^(?:Query|QueryRoot|RootQuery|query_root)$/;
const DEPTH = new Map(Object.entries({ "{": 1, "}": -1, "(": 2, ")": -2 }));
const MARKS = new Set("{}():@[");

/** Scans rather than parses: that is quicker, and a half-typed schema stays a schema. */
export function outlineSdl(path: string, text: string): Outline | undefined {
  if (!/\b(?:type|interface|union|enum|input|scalar|directive|schema)\s+[\w@{]|\bschema\{/.test(text)) return undefined;
  const outline = emptyOutline(path);
  let [depth, owner, previous, earlier, isSchema] = [0, "", "", "", false];
  for (let next = nextWordOrMark(text, 0); next; next = nextWordOrMark(text, next.end)) {
    const token = next.text;
    if (depth === 0 && earlier !== "@" && KEYWORDS.has(previous) && /^[\w@]/.test(token)) {
      const isExtension = earlier === "extend";
      isSchema = true;
      owner = previous === "type" || previous === "interface" ? token : "";
      if (!isExtension) outline.types.add(token);
      if (QUERY_ROOT.test(owner) && outline.root !== "defines") outline.root = isExtension ? "extends" : "defines";
    } else if (depth === 0 && previous === "schema" && earlier !== "extend" && /^[{@]/.test(token)) {
      if (!/^(?:query|mutation|subscription|on)$/.test(earlier))
        [isSchema, owner, outline.root] = [true, "", "defines"];
    } else if (depth === 1 && owner && earlier !== "@" && /^[:(]/.test(token) && /^\w/.test(previous)) {
      outline.fields.add(`${owner}.${previous}`);
    } else if (previous === ":" || previous === "[") outline.references.add(token);
    // Parentheses count double, so that only a type's own body is at depth 1.
    depth = Math.max(0, depth + (DEPTH.get(token) ?? 0));
    if (token === "}" && depth === 0) owner = "";
    [earlier, previous] = [previous, token];
  }
  return isSchema ? outline : undefined;
}

/** Throws where the text is not JSON. */
export function outlineIntrospection(path: string, text: string): Outline | undefined {
  if (!text.includes('"__schema"')) return undefined;
  const json: unknown = JSON.parse(text);
  const schema = valueAt(json, ["data", "__schema"]) ?? valueAt(json, ["__schema"]);
  const outline: Outline = { ...emptyOutline(path), root: "defines" };
  for (const { name, fields } of listOf(valueAt(schema, ["types"])).map(tableOf)) {
    if (typeof name !== "string" || name.startsWith("__")) continue;
    outline.types.add(name);
    for (const field of listOf(fields)) outline.fields.add(`${name}.${tableOf(field).name}`);
  }
  // A fragment matcher's file has the same form, but no fields.
  return outline.fields.size > 0 ? outline : undefined;
}

function emptyOutline(path: string): Outline {
  return { path, types: new Set(), fields: new Set(), references: new Set() };
}

/** The next word, or punctuation that shows what a word is. */
function nextWordOrMark(text: string, from: number): GqlToken | undefined {
  for (let token = nextToken(text, from); token; token = nextToken(text, token.end)) {
    if (token.kind === "name" || token.kind === "number") return token;
    if (token.kind === "punctuation" && MARKS.has(token.text)) return token;
  }
  return undefined;
}
