import { indentAt, isOnBlankLine } from "../../base/lines";
import { constantCase, uniqueName } from "../../base/naming";
import type { Declaration, DeclarationSite, Slot } from "../host";
import type { Module } from "../types";
import { LIBRARY } from "./calls";
import { statementsOf } from "./statements";
import { tokenize } from "./tokenizer";
import { type Token, textAt } from "./tokens";

/** A global constant that holds the operation, since Julia has no local ones. */
export function declareInJulia({ file, offset, operationName }: DeclarationSite): Declaration {
  const tokens = tokenize(file.text);
  const names = new Set(tokens.map(({ text }) => text));
  const wanted = constantCase(operationName);
  const name = uniqueName(wanted, (each) => names.has(each) || ["ARGS", "ENV", "JSON", "VERSION"].includes(each));
  const slot = slotAt(file.text, tokens, offset);
  // A macro must be in scope before it is used, so only what stands above counts.
  const above = tokens.filter(({ end }) => end <= slot.at);
  const tag = tagInUse(file, tokens) ?? importedTag(above);
  return {
    ...slot,
    opening: `${tag ? "" : `using ${LIBRARY}\n\n${slot.indent}`}const ${name} = ${tag ?? "gql"}"""`,
    closing: '"""',
    quoting: "julia-raw-triple",
    edits: [],
  };
}

/** After the statement at the cursor, or at the cursor if that is on a blank line between statements. */
function slotAt(text: string, tokens: Token[], offset: number): Slot {
  const statements = statementsOf(tokens).map(({ from, to }) => ({
    start: tokens[from]?.start ?? 0,
    end: tokens[to - 1]?.end ?? 0,
    isDocstring: to === from + 1 && tokens[from]?.kind === "string",
    opensModule: /^(?:bare)?module$/.test(textAt(tokens, from)),
  }));
  let index = statements.findLastIndex(({ start }) => start < offset);
  if (statements[index]?.isDocstring && statements[index + 1]) index++;
  // What stands before the imports could not use them.
  while (/^(?:using|import)\s/.test(text.slice(statements[index + 1]?.start ?? text.length))) index++;
  const [previous, next] = [statements[index], statements[index + 1]];
  const from = previous?.end ?? 0;
  const lineEnd = from + (/^[ \t]*#(?!=).*/.exec(text.slice(from))?.[0].length ?? 0);
  const isFree = offset >= from && isOnBlankLine(text, offset) && !text.slice(from, offset).includes("#=");
  const at = isFree ? offset : previous ? lineEnd : (next?.start ?? text.length);
  const neighbour = previous && !previous.opensModule ? previous : next;
  return { at, indent: neighbour ? indentAt(text, neighbour.start) : "", within: { start: 0, end: text.length } };
}

/** The file's own spelling, such as `GQL.gql`. */
function tagInUse({ scan, text }: Module, tokens: Token[]): string | undefined {
  const starts = new Set(scan.templates.map(({ start }) => start));
  const token = tokens.find(({ string }) => string?.prefix && starts.has(string.start));
  if (!token?.string) return undefined;
  const qualifier = /(?:\w+\.)*$/.exec(text.slice(Math.max(0, token.start - 100), token.start))?.[0] ?? "";
  return qualifier + token.string.prefix;
}

function importedTag(tokens: Token[]): string | undefined {
  for (const { from, to } of statementsOf(tokens)) {
    const words = tokens.slice(from, to).map(({ text }) => text);
    const at = words.indexOf(LIBRARY);
    if (at < 0 || (words[0] !== "using" && words[0] !== "import")) continue;
    if (words[at + 1] === "as") return `${words[at + 2]}.gql`;
    if (words[at + 1] !== ":") return words[0] === "using" ? "gql" : `${LIBRARY}.gql`;
    if (words.includes("@gql_str")) return "gql";
  }
  return undefined;
}
