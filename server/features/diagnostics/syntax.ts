import { isExecutableDefinitionNode } from "graphql";
import { LIMITS } from "../../base/limits";
import type { Hole } from "../../syntax/holes";
import { isExecutable } from "../../syntax/outline";
import { type SyntaxProblem, spanOf, syntaxErrorIn } from "../../syntax/parser";
import { similarNames } from "../../syntax/suggest";
import type { GqlDocument } from "../../workspace/model";
import type { Finding } from "./diagnostic";

const KEYWORDS = ["query", "mutation", "subscription", "fragment"];

export function checkSyntax(document: GqlDocument): Finding[] {
  const { parsed, text } = document;
  if (parsed.isTooDeep) {
    const start = text.search(/\S/);
    const message = `This document is not checked: it nests ${parsed.outline.depth} levels deep, and the limit is ${LIMITS.nesting}.`;
    return [{ code: "limit-exceeded", message, start, end: start + 1 }];
  }
  const errors = parsed.errors.length > 0 && isSnippet(document) ? [] : parsed.errors;
  return [
    ...errors
      .filter((error) => !mayBeExplained(document, error))
      .map(({ start, end, message }): Finding => ({ code: "syntax", message: `Syntax error: ${message}`, start, end })),
    ...(document.template.isSyntaxOnly ? [] : mixedDefinitions(document)),
  ];
}

/** A marked string such as "id name" is meant to be spliced into a document, and is checked there. */
function isSnippet({ template, text, file }: GqlDocument): boolean {
  if (file.language.needsWholeDocuments) return false;
  const firstWord = /^(?:\s|#.*)*(\w*)/.exec(text)?.[1] ?? "";
  const isDefinition =
    similarNames(firstWord, KEYWORDS).length > 0 || /^(?:type|input|enum|interface|extend)$/.test(firstWord);
  // Selections, arguments, field definitions, or variables with and without their brackets.
  const settings = [`{${text}\n}`, `{f(${text}\n)}`, `type T{${text}\n}`, `query(${text}\n){f}`, `query ${text}\n{f}`];
  return template.isString && !isDefinition && settings.some((whole) => !syntaxErrorIn(whole));
}

/** Whether a syntax error may come from text that we cannot see, such as an unknown interpolation. */
function mayBeExplained({ holes, text, template, parsed }: GqlDocument, error: SyntaxProblem): boolean {
  const offset = error.start;
  const isJustBefore = (hole: Hole): boolean =>
    hole.role !== "text" && hole.start <= offset && text.slice(hole.end, offset).trim() === "";
  if (!error.isGap && holes.some(isJustBefore)) return true;
  const isInLast = offset >= (parsed.outline.headings.at(-2)?.end ?? 0);
  if (template.isContinued && isInLast) return true;
  // Past the last definition of a template that is not closed yet, the text is the host's.
  const heading = parsed.outline.headings.find(({ end }) => offset < end);
  return !template.closed && heading?.keyword === "" && heading !== parsed.outline.headings[0];
}

/** A template of type definitions is fine, but a server refuses an operation that comes with them. */
function mixedDefinitions(document: GqlDocument): Finding[] {
  if (document.parsed.outline.headings.every(isExecutable)) return [];
  const { definitions } = document.ast;
  if (document.template.quoting === "none" || !definitions.some((node) => node.kind === "OperationDefinition"))
    return [];
  return definitions
    .filter((node) => !isExecutableDefinitionNode(node))
    .map((node) => ({
      code: "executable-definitions",
      message: "A type definition cannot be sent with an operation. Move it to a template of its own.",
      ...spanOf("name" in node && node.name ? node.name : node),
    }));
}
