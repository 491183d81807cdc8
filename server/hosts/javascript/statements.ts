// A large file's tokens, kept by top-level statement, so that after an edit only the statements there are read again.
import type { ScriptRegion } from "../types";
import { mentionsOf } from "./context";
import { statementReader } from "./tokenizer";
import type { Token } from "./tokens";

/** From a line that starts with a word such as `export` or `const`, outside all brackets, to the next such line. */
interface Statement {
  start: number;
  end: number;
  /** Whether it may hold a document or an import. */
  hasMention: boolean;
  /** Whether a wrong guess was undone in it, which may have read any of the later text. */
  looksAhead: boolean;
  /** Empty for one that declares nothing that a document could use. */
  tokens: Token[];
  /** How far the statement has moved since its tokens were read. */
  shift: number;
}

export interface Statements {
  text: string;
  list: Statement[];
}

/** The tokenizer peeks this far past a token. */
const MARGIN = 100;
const BLOCK = 4096;
const NO_CONSTANT =
  /^(?:export )?(?:default )?(?:(?:async )?function|class|interface|type|const [\w$]+(?:: [^=\n]+)? = (?:async )?(?:function|\([^()]*\)(?::[^=\n]+)? =>)) /;

export function readStatements(text: string, region: ScriptRegion, tags: Set<string>, before?: Statements): Statements {
  const read = statementReader(text, region, tags);
  const mentions = mentionsOf(tags, true);
  const reusable = before ? untouched(before, text) : [];
  const list: Statement[] = [];
  for (let start = region.start, next = 0; start < text.length; start = list.at(-1)?.end ?? text.length) {
    while ((reusable[next]?.start ?? start) < start) next++;
    const known = reusable[next];
    if (known?.start === start) {
      list.push(known);
      continue;
    }
    const { end, tokens, looksAhead } = read(start);
    const source = text.slice(start, end);
    const hasMention = source.search(mentions) >= 0;
    const matters = hasMention || !NO_CONSTANT.test(source);
    list.push({ start, end, hasMention, looksAhead, tokens: matters ? tokens : [], shift: 0 });
  }
  return { text, list };
}

/** As from a skimming `tokenize`, but without the functions, classes and types that mention no document. */
export function tokensOf({ list }: Statements): Token[] {
  const all: Token[] = [];
  for (const { tokens, shift } of list.slice(0, list.findLastIndex(({ hasMention }) => hasMention) + 1)) {
    const first = all.length;
    for (const token of tokens) all.push(moved(token, shift, first));
  }
  return all;
}

/** The statements that an edit cannot have changed, at their new places. */
function untouched({ text: old, list }: Statements, text: string): Statement[] {
  const shorter = Math.min(old.length, text.length);
  const head = sharedLength(shorter, (from, to) => old.slice(from, to) === text.slice(from, to));
  const fromEnd = (whole: string, from: number, to: number): string =>
    whole.slice(whole.length - to, whole.length - from);
  const tail = sharedLength(shorter - head, (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to));
  const growth = text.length - old.length;
  const kept: Statement[] = [];
  for (const statement of list) {
    const { start, end, hasMention, looksAhead, tokens, shift } = statement;
    if (looksAhead) continue;
    if (end + MARGIN <= head) kept.push(statement);
    else if (start > old.length - tail)
      kept.push({ start: start + growth, end: end + growth, hasMention, looksAhead, tokens, shift: shift + growth });
  }
  return kept;
}

/** Compares blocks first, as that is many times faster than a loop over characters. */
function sharedLength(most: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = BLOCK; step >= 1; step /= 2)
    while (length + step <= most && isSame(length, length + step)) length += step;
  return length;
}

/** `first` is the index that the first token of its list gets. */
function moved(token: Token, shift: number, first: number): Token {
  const { kind, text, start, end, template } = token;
  if (!template) return shift === 0 ? token : { kind, text, start: start + shift, end: end + shift };
  const interpolations = template.interpolations.map((each) => ({
    start: each.start + shift,
    end: each.end + shift,
    tokens: each.tokens.map((inner) => moved(inner, shift, 0)),
  }));
  const label = template.label && { form: template.label.form, first: template.label.first + first };
  return {
    kind,
    text,
    start: start + shift,
    end: end + shift,
    template: { closed: template.closed, interpolations, label },
  };
}
