const GENERATED_PATH = /(?:^|\/)__generated__\/|[.-]generated\.\w+$/;
const LEADING_COMMENTS = /^(?:\s|#=(?!=)[\s\S]*?=#|(?:\/\/|#).*|\/\*[\s\S]*?(?:\*\/|$))*/;
const NOTICE =
  /@generated\b|\b(?:auto-?|auto |automatically |code )generated\b|\bgenerated\b[\s\S]*\bdo not (?:edit|modify)\b/i;
/** GraphQL Code Generator leaves no notice, but its output has these lines. */
const CODEGEN_OUTPUT =
  /^(?:export type Exact<T extends \{ \[key: string\]: unknown \}>|const defaultOptions = +\{\}(?: as const)?;?\r?$)/m;
const CODEGEN_DOCUMENT = /Doc(?:ument)? = (?:gql|new TypedDocumentString\(|\/\*#__PURE__\*\/ )?`/;
/** Code Generator's types for a schema, and gql.tada's. */
const TYPES_OUTPUT =
  /^(?:export )?type (?:Scalars = \{|Exact<T extends \{|introspection(?:_types)? = \{)|^declare module ["']gql\.tada["']/m;

export function hasGeneratedPath(path: string): boolean {
  return GENERATED_PATH.test(path);
}

/** Whether a file is a tool's output. Its documents are copies, which are neither checked nor indexed. */
export function isGenerated(path: string, text: string): boolean {
  if (hasGeneratedPath(path) || NOTICE.test(LEADING_COMMENTS.exec(text.slice(0, 2000))?.[0] ?? "")) return true;
  // Searching for these is several times quicker than either pattern, and rules out nearly every file.
  if (!text.includes("type Exact<T") && !text.includes("const defaultOptions")) return false;
  return CODEGEN_DOCUMENT.test(text) && CODEGEN_OUTPUT.test(text);
}

/** Whether a file lists a schema's or its operations' fields for the type checker, with no notice that says so. */
export function holdsGeneratedTypes(text: string): boolean {
  return CODEGEN_OUTPUT.test(text) || TYPES_OUTPUT.test(text);
}
