import { CLOSERS, type Lexeme, lexemesOf, OPENERS } from "./lexemes";
import type { Definition, Name } from "./name";

/** What the names directly inside a pair of brackets are. */
interface Frame {
  holds: "header" | "members" | "parameters" | "arguments" | "listType" | "list" | "object";
  owner: string;
  /** What a `(` here would belong to. */
  callee?: Frame;
}

/** The names in a type-system definition. It is read without a parser, since it may be half-typed. */
export function namesInSdl(definition: Definition): Name[] {
  const { heading, document } = definition;
  const lexemes = lexemesOf(document.text, heading);
  const names: Name[] = [];
  const add = ({ start, end, text }: Lexeme, id: string, isDeclaration = false): void => {
    names.push({ ...definition, kind: "schema", id, isDeclaration, start: text[0] === "@" ? start + 1 : start, end });
  };
  const header: Frame = { holds: "header", owner: heading.keyword === "directive" ? `@${heading.name}` : heading.name };
  const frames: Frame[] = [];
  let lastType = "";
  for (const [index, lexeme] of lexemes.entries()) {
    const { text } = lexeme;
    const frame = frames.at(-1) ?? header;
    const { holds, owner } = frame;
    const [previous = "", next = ""] = [lexemes[index - 1]?.text, lexemes[index + 1]?.text];
    if (OPENERS.has(text)) frames.push(frameFor(text, previous, frame));
    else if (CLOSERS.has(text)) frames.pop();
    else if (!/^@?[_a-z]/i.test(text)) continue;
    else if (heading.name && lexeme.end === heading.nameStart + heading.name.length) {
      add(lexeme, owner, true);
      frame.callee = { holds: "parameters", owner };
    } else if (text.startsWith("@")) {
      add(lexeme, text);
      frame.callee = { holds: "arguments", owner: text };
    } else if (holds === "header") {
      const isListed = heading.keyword === "union" ? /^[=|]$/.test(previous) : heading.interfaces.includes(text);
      if (isListed) add(lexeme, text);
    } else if (holds === "arguments") {
      if (next === ":") add(lexeme, `${owner}(${text}:)`);
    } else if (holds === "list" || holds === "object" || previous === "=") {
      // Only an enum value of a default has a coordinate that the text alone gives away.
      const isPlain = frames.every((each) => each.holds !== "arguments" && each.holds !== "object");
      if (isPlain && !/^(?:true|false|null)$/.test(text)) add(lexeme, `${lastType}.${text}`);
    } else if (holds === "listType" || (previous === ":" && next !== ":" && next !== "(")) {
      lastType = text;
      add(lexeme, text);
    } else if (heading.name) {
      const id = holds === "members" ? `${owner}.${text}` : `${owner}(${text}:)`;
      add(lexeme, id, true);
      frame.callee = { holds: "parameters", owner: id };
    }
  }
  return names;
}

function frameFor(bracket: string, previous: string, outer: Frame): Frame {
  if (bracket === "(" && outer.callee) return { ...outer.callee };
  if (bracket === "{" && outer.holds === "header") return { holds: "members", owner: outer.owner };
  if (bracket !== "[") return { holds: "object", owner: "" };
  const isValue = previous === "=" || ["list", "object", "arguments"].includes(outer.holds);
  return { holds: isValue ? "list" : "listType", owner: "" };
}
