/** Turns one change into replacements of text. Each function returns undefined where the file's form does not allow it. */

import { indentAt } from "../../base/lines";
import { addInBrackets, indentUnit, insertAt, lineEnd, removeItem } from "./lines";
import type { Format } from "./tree";
import {
  type Entry,
  inline,
  inlinePair,
  isList,
  nested,
  type Replacement,
  type Value,
  type Written,
  type WrittenMap,
} from "./tree";
import { blockLines } from "./yaml";

/** The deepest value that is written on the way to a key, and the keys that are missing below it. */
interface Place {
  node: Written;
  rest: readonly string[];
  /** Where the value stands in an indented map. */
  blockEntry?: Entry;
}

export class Changes {
  constructor(
    private readonly text: string,
    private readonly format: Format,
  ) {}

  set(keys: readonly string[], value: Value): Replacement[] | undefined {
    const place = this.find(keys);
    if (!place) return this.format.create?.(keys, value);
    const { node, rest, blockEntry } = place;
    const [key, ...deeper] = rest;
    if (node.kind === "map" && key !== undefined) return this.addEntry(node, key, nested(deeper, value));
    if (node.kind === "computed") return undefined;
    const whole = nested(rest, value);
    const isInPlace = node.start < node.end && typeof whole !== "object" && !("isBlock" in node && node.isBlock);
    if (!blockEntry || isInPlace)
      return [{ start: node.start, end: node.end, text: inline(whole, this.format.spelling) }];
    const [first = "", ...lines] = this.block({ [blockEntry.key]: whole }, blockEntry.start);
    return [
      { start: blockEntry.start, end: blockEntry.end, text: first.trimStart() },
      insertAt(lineEnd(this.text, blockEntry.end), lines.join("")),
    ];
  }

  /** `current` is what the key holds, which YAML may have merged in from elsewhere. */
  append(keys: readonly string[], item: string, current: readonly Value[]): Replacement[] | undefined {
    const { text } = this;
    const place = this.find(keys);
    if (!place || place.rest.length > 0 || (current.length === 0 && place.node.kind === "scalar"))
      return this.set(keys, [...current, item]);
    const { node, blockEntry } = place;
    const member = this.format.spelling.string(item);
    if (node.kind === "list") {
      if (!node.isBlock) return addInBrackets(text, node, node.items.at(-1), member);
      return [insertAt(lineEnd(text, node.end), `\n${indentAt(text, node.start)}- ${member}`)];
    }
    if (node.kind !== "scalar") return undefined;
    if (!blockEntry) return [insertAt(node.start, "["), insertAt(node.end, `, ${member}]`)];
    const dash = `\n${indentAt(text, blockEntry.start)}${indentUnit(text)}- `;
    const start = text.slice(0, node.start).trimEnd().length;
    return [{ start, end: node.start, text: dash }, insertAt(lineEnd(text, node.end), dash + member)];
  }

  remove(keys: readonly string[], index: number): Replacement[] | undefined {
    const place = this.find(keys);
    if (!place || place.rest.length > 0) return undefined;
    const { node } = place;
    if (node.kind !== "list" || node.items.length === 1) return this.set(keys, []);
    const item = node.items[index];
    return item && removeItem(this.text, item, node.items[index - 1]);
  }

  private find(keys: readonly string[]): Place | undefined {
    let place: Place | undefined = this.format.enter(keys);
    while (place?.node.kind === "map" && place.rest.length > 0) {
      const [key, ...rest] = place.rest;
      const entry: Entry | undefined = place.node.entries.findLast((each) => each.key === key);
      if (!entry) break;
      place = { node: entry.value, rest, blockEntry: place.node.isBlock ? entry : undefined };
    }
    return place;
  }

  private addEntry(map: WrittenMap, key: string, value: Value): Replacement[] | undefined {
    const { text } = this;
    const last = map.entries.at(-1);
    if (map.isOpen) return undefined;
    if (map.isBlock) return [insertAt(lineEnd(text, map.end), this.block({ [key]: value }, map.start).join(""))];
    const { spelling } = this.format;
    const isTall = last && spelling.separator === ": " && lineEnd(text, last.end) < map.end;
    const member = isTall ? this.tallPair(key, value, indentAt(text, last.start)) : inlinePair(key, value, spelling);
    return addInBrackets(text, map, last, member);
  }

  /** With a line for each key of a map. */
  private tallPair(key: string, value: Value, indent: string): string {
    const { spelling } = this.format;
    if (typeof value !== "object" || isList(value) || Object.keys(value).length === 0)
      return inlinePair(key, value, spelling);
    const inner = indent + indentUnit(this.text);
    const pairs = Object.entries(value).map(([name, item]) => `\n${inner}${this.tallPair(name, item, inner)}`);
    return `${spelling.key(key)}: {${pairs.join(",")}\n${indent}}`;
  }

  /** Lines that each start with a line end, indented like the line at `offset`. */
  private block(value: Value, offset: number): string[] {
    const indent = indentAt(this.text, offset);
    return blockLines(value, this.format.spelling, indentUnit(this.text)).map((line) => `\n${indent}${line}`);
  }
}
