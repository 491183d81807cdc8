// Reads the members of a schema's type with patterns, which is many times quicker than parsing them. The patterns
// accept only valid text, and not all of it: what they pass over is left to the parser.
import { areDistinct } from "../base/distinct";
import type { Span } from "../base/span";
import type { Heading } from "./outline";

/** A field, an argument, an input field or an enum value. Its span includes its description. */
export interface Member extends Span {
  name: string;
  /** Without blanks, as in `[Book!]!`. Empty for an enum value. */
  type: string;
  /** The name inside `type`. */
  typeName: string;
  args: readonly Member[];
  hasDefault: boolean;
  isDeprecated: boolean;
}

/** An argument is an "input" too. */
export type MemberKind = "field" | "input" | "value";

export interface Sketch {
  members: readonly Member[];
  isOneOf: boolean;
  /** What `hasDistinctNames` says of the members. */
  isDistinct: boolean;
}

const re = String.raw;
/** Commas count as blanks. Every piece below ends with a gap, so that no two gaps meet and compete for the same text. */
const GAP = re`[ \t\n\r,]*(?:#[^\n\r\ud800-\udfff]*(?![^\n\r])[ \t\n\r,]*)*(?![ \t\n\r,#])`;
const NAME = re`[A-Za-z_]\w*(?!\w)`;
const BLOCK_STRING = re`"""[^"\\]*(?:(?:\\"""|\\(?!""")|"(?!""))[^"\\]*)*"""`;
const STRING = re`(?:${BLOCK_STRING}|"(?!"")[^"\\\n\r\ud800-\udfff]*(?:\\["\\/bfnrt][^"\\\n\r\ud800-\udfff]*)*")${GAP}`;
const SIMPLE = re`(?:${STRING}|(?:${NAME}|-?(?:0|[1-9]\d*)(?:\.\d+)?(?![\w.]))${GAP})`;
const pairs = (value: string): string => `(?:${NAME}${GAP}:${GAP}${value})`;
const VALUE = re`(?:${SIMPLE}|(?:\[${GAP}${SIMPLE}*\]|\{${GAP}${pairs(SIMPLE)}*\})${GAP})`;
const DIRECTIVES = re`(?:@${NAME}${GAP}(?:\(${GAP}${pairs(VALUE)}+\)${GAP})?)*`;
const typeIn = (inner: string): string => re`(?:${NAME}|\[ *${inner} *\])(?: *!)?`;
const TYPE = typeIn(typeIn(`${NAME}(?: *!)?`));

const HEAD = new RegExp(
  re`${GAP}(?:${STRING}|extend ${GAP})?(?:type|interface|input|enum) ${GAP}${NAME}${GAP}` +
    re`(implements ${GAP}${NAME}${GAP}(?:&${GAP}${NAME}${GAP})*)?(${DIRECTIVES})\{${GAP}`,
  "y",
);
const NAMED = new RegExp(`(?:${STRING})?(${NAME})${GAP}`, "y");
/** Its groups: a member's type, the sign of its default, and its directives. */
const TYPED = new RegExp(`(?::${GAP}(${TYPE})${GAP}(?:(=)${GAP}${VALUE})?)?(${DIRECTIVES})`, "y");
const BLANKS = new RegExp(GAP, "y");
const STRINGS_AND_COMMENTS = new RegExp(`${STRING}|#.*`, "g");
const NONE: readonly Member[] = [];

/** For an object, interface, input or enum type that is certainly free of syntax errors; otherwise undefined. */
export function sketchOf(text: string, { start, end, keyword }: Heading): Sketch | undefined {
  try {
    const reader = new MemberReader(text, start);
    const head = reader.take(HEAD);
    const hasFields = keyword === "type" || keyword === "interface";
    if (!head || (head[1] && !hasFields)) return undefined;
    // The outline, which gives the interfaces, takes one that is called "implements" for the keyword.
    if (head[1]?.includes("implements", 1)) return undefined;
    const members = reader.list("}", hasFields ? "field" : keyword === "enum" ? "value" : "input");
    if (!members || reader.at !== end) return undefined;
    return { members, isOneOf: hasDirective(head[2], "oneOf"), isDistinct: hasDistinctNames(members) };
  } catch (error) {
    // A pattern runs out of stack on a description of many megabytes.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

class MemberReader {
  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Reads one member or more, and the bracket that closes them. */
  list(closer: string, kind: MemberKind): Member[] | undefined {
    const members: Member[] = [];
    do {
      const start = this.at;
      const name = this.take(NAMED)?.[1];
      if (!name) return undefined;
      const args = kind === "field" && this.passes("(") ? this.list(")", "input") : NONE;
      const rest = this.take(TYPED);
      if (!args || !rest) return undefined;
      const written = rest[1] ?? "";
      const hasDefault = rest[2] !== undefined;
      const isValid = kind === "value" ? !written && !/^(?:true|false|null)$/.test(name) : written !== "";
      if (!isValid || (hasDefault && kind === "field")) return undefined;
      const type = written.includes(" ") ? written.replaceAll(" ", "") : written;
      const typeName = type.endsWith("!") || type.endsWith("]") ? type.replace(/[[\]!]/g, "") : type;
      const isDeprecated = hasDirective(rest[3], "deprecated");
      members.push({ name, type, typeName, args, hasDefault, isDeprecated, start, end: this.at });
    } while (!this.passes(closer));
    return members;
  }

  private passes(bracket: string): boolean {
    if (this.text[this.at] !== bracket) return false;
    this.at++;
    this.take(BLANKS);
    return true;
  }
}

function hasDirective(directives: string | undefined, name: string): boolean {
  if (!directives?.includes(name)) return false;
  return directives.replace(STRINGS_AND_COMMENTS, " ").match(/@\w+/g)?.includes(`@${name}`) === true;
}

/** Whether no two members, and no two arguments of one, share a name. */
export function hasDistinctNames(members: readonly Member[]): boolean {
  return (
    areDistinct(members, ({ name }) => name) && members.every(({ args }) => args.length < 2 || hasDistinctNames(args))
  );
}
