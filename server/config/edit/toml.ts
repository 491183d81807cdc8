/** smol-toml keeps no positions, so this finds them. It is only given text that smol-toml has accepted. */
import { parse } from "smol-toml";
import { insertAt, lineEnd } from "./lines";
import type { Format } from "./tree";
import { type Entry, inline, quoterFor, type Written } from "./tree";

const STRING = String.raw`"(?:\\.|[^"\\])*"|'[^']*'`;
const KEY = new RegExp(String.raw`(?:${STRING}|[\w. \t-])+`, "y");
const SCALAR = new RegExp(
  String.raw`"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|${STRING}|[^\s,\]}#]+(?: \d[^\s,\]}#]*)?`,
  "sy",
);
const BLANK = /(?:[\s,]|#.*)*/y;

interface Section {
  keys: string[];
  /** Where its header or its last value ends. */
  end: number;
  pairs: { keys: string[]; value: Written }[];
}

export function tomlFormat(text: string): Format {
  const sections = new Scanner(text).sections();
  const string = quoterFor(text);
  const key = (name: string): string => (/^[\w-]+$/.test(name) ? name : string(name));
  const spelling = { key, string, separator: " = " };
  return {
    spelling,
    enter(keys) {
      const pair = sections.flatMap(({ pairs }) => pairs).find((each) => startsWith(keys, each.keys));
      return pair && { node: pair.value, rest: keys.slice(pair.keys.length) };
    },
    create(keys, value) {
      const around = sections.filter((each) => each.keys.length < keys.length && startsWith(keys, each.keys));
      const [section] = around.sort((one, other) => other.keys.length - one.keys.length);
      if (!section) return undefined;
      const depth = section.keys.length;
      const line = (from: number): string => `${keys.slice(from).map(key).join(".")} = ${inline(value, spelling)}`;
      if (keys.length === depth + 1 || section.pairs.some((pair) => pair.keys[depth] === keys[depth]))
        return [
          section.end > 0 ? insertAt(lineEnd(text, section.end), `\n${line(depth)}`) : insertAt(0, `${line(0)}\n`),
        ];
      const gap = text === "" ? "" : text.endsWith("\n") ? "\n" : "\n\n";
      return [insertAt(text.length, `${gap}[${keys.slice(0, -1).map(key).join(".")}]\n${line(-1)}\n`)];
    },
  };
}

function startsWith(keys: readonly string[], start: readonly string[]): boolean {
  return start.every((key, index) => key === keys[index]);
}

class Scanner {
  private at = 0;

  constructor(private readonly text: string) {}

  sections(): Section[] {
    let section: Section = { keys: [], end: 0, pairs: [] };
    const sections = [section];
    while (this.next()) {
      if (this.take(/\[+/y)) {
        section = { keys: this.keys(), end: 0, pairs: [] };
        sections.push(section);
        this.take(/\]+/y);
      } else section.pairs.push({ keys: [...section.keys, ...this.keys()], value: this.value() });
      section.end = this.at;
    }
    return sections;
  }

  private keys(): string[] {
    const keys: string[] = [];
    let value: unknown = parse(`${this.take(KEY)} = 0`);
    while (typeof value === "object" && value) {
      keys.push(...Object.keys(value));
      [value] = Object.values(value);
    }
    this.take(/=\s*/y);
    return keys;
  }

  private value(): Written {
    const start = this.at;
    if (this.take(/\[/y)) {
      const items: Written[] = [];
      while (this.next() && !this.take(/\]/y)) items.push(this.value());
      return { kind: "list", start, end: this.at, items };
    }
    if (this.take(/\{/y)) {
      const entries: Entry[] = [];
      while (this.next() && !this.take(/\}/y))
        entries.push({ start: this.at, key: this.keys().join("."), value: this.value(), end: this.at });
      return { kind: "map", start, end: this.at, entries };
    }
    if (!this.take(SCALAR)) this.at++;
    return { kind: "scalar", start, end: this.at };
  }

  /** Moves to the next token, if there is one. */
  private next(): boolean {
    this.take(BLANK);
    return this.at < this.text.length;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }
}
