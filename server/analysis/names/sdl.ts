import { CLOSERS, codeTokensIn, type GqlToken, OPENERS } from "../../syntax/tokens";
import type { DocumentDefinition, Name } from "./name";

/** What the names directly inside a pair of brackets are. */
interface Frame {
  holds: "header" | "members" | "parameters" | "arguments" | "listType" | "list" | "object";
  owner: string;
  /** What a `(` here would belong to. */
  callee?: Frame;
}

/** The names in a type-system definition. It is read without a parser, since it may be half-typed. */
export function namesInSdl(definition: DocumentDefinition): Name[] {
  const { heading, document } = definition;
  const tokens = withDirectivesJoined(codeTokensIn(document.text, heading));
  const names: Name[] = [];
  const add = ({ start, end, text }: GqlToken, id: string, isDeclaration = false): void => {
    names.push({ ...definition, kind: "schema", id, isDeclaration, start: text[0] === "@" ? start + 1 : start, end });
  };
  const header: Frame = { holds: "header", owner: heading.keyword === "directive" ? `@${heading.name}` : heading.name };
  const frames: Frame[] = [];
  let lastType = "";
  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    const frame = frames.at(-1) ?? header;
    const { holds, owner } = frame;
    const [previous = "", next = ""] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    if (OPENERS.has(text)) frames.push(frameFor(text, previous, frame));
    else if (CLOSERS.has(text)) frames.pop();
    else if (!/^@?[_a-z]/i.test(text)) continue;
    else if (heading.name && token.end === heading.nameStart + heading.name.length) {
      add(token, owner, true);
      frame.callee = { holds: "parameters", owner };
    } else if (text.startsWith("@")) {
      add(token, text);
      frame.callee = { holds: "arguments", owner: text };
    } else if (holds === "header") {
      const isListed = heading.keyword === "union" ? /^[=|]$/.test(previous) : heading.interfaces.includes(text);
      if (isListed) add(token, text);
    } else if (holds === "arguments") {
      if (next === ":") add(token, `${owner}(${text}:)`);
    } else if (holds === "list" || holds === "object" || previous === "=") {
      // In a default value, an enum value's type is known without the schema only outside objects and directives.
      const isPlain = frames.every((each) => each.holds !== "arguments" && each.holds !== "object");
      if (isPlain && !/^(?:true|false|null)$/.test(text)) add(token, `${lastType}.${text}`);
    } else if (holds === "listType" || (previous === ":" && next !== ":" && next !== "(")) {
      lastType = text;
      add(token, text);
    } else if (heading.name) {
      const id = holds === "members" ? `${owner}.${text}` : `${owner}(${text}:)`;
      add(token, id, true);
      frame.callee = { holds: "parameters", owner: id };
    }
  }
  return names;
}

/** Makes one token of each `@` and the name that touches it. */
function withDirectivesJoined(tokens: readonly GqlToken[]): GqlToken[] {
  const joined: GqlToken[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last?.text === "@" && last.end === token.start && token.kind === "name")
      joined[joined.length - 1] = { ...token, text: `@${token.text}`, start: last.start };
    else joined.push(token);
  }
  return joined;
}

function frameFor(bracket: string, previous: string, outer: Frame): Frame {
  if (bracket === "(" && outer.callee) return { ...outer.callee };
  if (bracket === "{" && outer.holds === "header") return { holds: "members", owner: outer.owner };
  if (bracket !== "[") return { holds: "object", owner: "" };
  const isValue = previous === "=" || ["list", "object", "arguments"].includes(outer.holds);
  return { holds: isValue ? "list" : "listType", owner: "" };
}
