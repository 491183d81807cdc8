import { getNamedType } from "graphql";
import { type DocumentDefinition, type Name, nameAt } from "../analysis/names";
import { SpreadGraph } from "../analysis/names/fragments";
import { declarationsOf } from "../analysis/names/variables";
import { clientSchemaFor, elementAt, type NavigationContext } from "../analysis/schema-element";
import { describe, membersOf, signatureOf } from "../analysis/signatures";
import { declaredVariables, tokensOf } from "../analysis/syntax-context";
import type { Span } from "../base/span";
import { STAND_IN } from "../syntax/holes";
import { codeTokensIn } from "../syntax/tokens";
import type { SourceFile } from "../workspace/model";

interface Contents {
  /** GraphQL. */
  signature: string;
  /** Markdown as the schema has it, which must pass through `inertMarkdown` before it is shown. */
  documentation: string;
  /** GraphQL: the enum or input object that is the type of what is hovered. */
  members?: string;
}

/** Its span is in the host file. */
export type Hover = Contents & Span;

const MOST_LINES = 15;

export function hoverAt(context: NavigationContext, file: SourceFile, offset: number): Hover | undefined {
  const name = nameAt(file, offset);
  const contents = name && !name.id.includes(STAND_IN) ? contentsOf(name, context) : undefined;
  if (!name || !contents?.signature) return undefined;
  const { text, map } = name.document;
  const start = /[$@]/.test(text.charAt(name.start - 1)) ? name.start - 1 : name.start;
  const signature = contents.signature.replace(new RegExp(`${STAND_IN}\\d+`, "g"), "…");
  return { ...contents, signature, ...map.spanToHost({ start, end: name.end }) };
}

function contentsOf(name: Name, context: NavigationContext): Contents | undefined {
  const { file } = name.document;
  if (name.kind === "schema") {
    const element = elementAt(clientSchemaFor(context, file), name.id);
    if (!element) return undefined;
    const members = "type" in element ? membersOf(element.type) : undefined;
    return { signature: signatureOf(element, name.id), documentation: describe(element), members };
  }
  const graph = new SpreadGraph(context.workspace, file);
  if (name.kind === "variable") {
    const declared = declarationsOf(name, graph).map(variableContents);
    const signature = [...new Set(declared.map((each) => each.signature))].join("\n");
    return { signature, documentation: declared[0]?.documentation ?? "", members: declared[0]?.members };
  }
  const shown = name.isDeclaration ? [headerOf(name)] : graph.fragmentsFor(name).map(excerptOf);
  return { signature: shown.join("\n\n"), documentation: "" };
}

function variableContents({ document, heading, id }: Name): Contents {
  const tokens = tokensOf(document, heading);
  const declared = declaredVariables(tokens, document.file.clientSchema).find(({ name }) => name === id);
  const rest = declared ? tokens.slice(tokens.indexOf(declared.token) + 1) : [];
  const stop = rest.findIndex(
    ({ role, text }) => role === "variableDefinition" || role === "directive" || text === ")",
  );
  const own = rest.slice(0, Math.max(stop, 0));
  const equals = own.find(({ text }) => text === "=");
  const value = equals ? ` = ${document.text.slice(equals.end, own.at(-1)?.end).trim()}` : "";
  const type = getNamedType(declared?.type);
  return {
    signature: `$${id}${declared?.typeText ? `: ${declared.typeText}` : ""}${value}`,
    documentation: type ? describe(type) : "",
    members: membersOf(type),
  };
}

function headerOf({ document, heading }: DocumentDefinition): string {
  let depth = 0;
  const body = codeTokensIn(document.text, heading).find(({ text }) => {
    if (text === "(" || text === ")") depth += text === "(" ? 1 : -1;
    return text === "{" && depth === 0;
  });
  return excerptOf({ document, heading: { ...heading, end: body?.start ?? heading.end } });
}

/** Its first lines, without the host's indentation. */
function excerptOf({ document: { text }, heading }: DocumentDefinition): string {
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", heading.start) + 1, heading.start))?.[0] ?? "";
  const lines = text.slice(heading.start, codeTokensIn(text, heading).at(-1)?.end).split(/\r?\n/);
  const shown = lines.slice(0, MOST_LINES).map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return [...shown, ...(lines.length > MOST_LINES ? ["  …"] : [])].join("\n");
}
