/**
 * Changes values in a graphql-config file, and leaves its comments, layout, quotes and line ends as they are.
 * It only returns edits. Each result is read back, and is refused unless exactly the wanted value has changed.
 */
import { isDeepStrictEqual } from "node:util";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { Edit } from "../../base/span";
import { ParseFault, parseData } from "../formats";
import { isScript } from "../names";
import { readStatically } from "../static-module";
import { formatKeys, isGiven, isTable, type Table, tableOf, valueAt } from "../values";
import { Changes } from "./changes";
import { jsonFormat } from "./json";
import { scriptFormat } from "./script";
import { tomlFormat } from "./toml";
import type { Format, Replacement, Value } from "./tree";
import { yamlFormat } from "./yaml";

/** `keys` start at the configuration's top, which in package.json is under "graphql". A string counts as a list of one. */
export type ConfigChange = { keys: readonly string[] } & ({ set: Value } | { append: string } | { remove: string });

/** The edits that make these changes, one after the other. Throws a `UserError` that says what to write by hand. */
export async function editConfig(path: string, text: string, changes: readonly ConfigChange[]): Promise<Edit[]> {
  let result = text;
  for (const change of changes) {
    const keys = [...topOf(path), ...change.keys];
    const changed = await applyChange(path, result, { ...change, keys }).catch(unlessParseFault);
    if (changed === undefined) {
      const steps = changes.map((each) => describe({ ...each, keys: [...topOf(path), ...each.keys] }));
      throw new UserError(`${baseName(path)} cannot be edited safely. By hand, ${steps.join(", and ")}.`);
    }
    result = changed;
  }
  return result === text ? [] : [{ path, ...difference(text, result) }];
}

/** The configuration as it is written, without running it or expanding variables. Empty where it does not parse. */
export async function writtenConfig(path: string, text: string): Promise<Table> {
  return tableOf(valueAt(await read(path, text).catch(unlessParseFault), topOf(path)));
}

/** The keys under which a project's own settings go. */
export function projectKeys(config: Table, name: string): string[] {
  return isTable(valueAt(config, ["projects", name])) ? ["projects", name] : [];
}

export function applyReplacements(text: string, replacements: readonly Replacement[]): string {
  return replacements.reduceRight(
    (result, each) => result.slice(0, each.start) + each.text + result.slice(each.end),
    text,
  );
}

async function applyChange(path: string, text: string, change: ConfigChange): Promise<string | undefined> {
  const { keys } = change;
  const before = await read(path, text);
  const isBlocked = keys.some((_, depth) => {
    const outer = valueAt(before, keys.slice(0, depth));
    return isGiven(outer) && !isTable(outer);
  });
  if (isBlocked) return undefined;
  const current = valueAt(before, keys);
  const items = (current === undefined || current === null ? [] : [current].flat()) as Value[];
  const changes = new Changes(text, formatFor(path, text));
  let wanted: Value;
  let replacements: Replacement[] | undefined;
  if ("set" in change) {
    if (isDeepStrictEqual(plain(current), change.set)) return text;
    [wanted, replacements] = [change.set, changes.set(keys, change.set)];
  } else if ("append" in change) {
    if (items.includes(change.append)) return text;
    [wanted, replacements] = [[...items, change.append], changes.append(keys, change.append, items)];
  } else {
    const index = items.indexOf(change.remove);
    if (index < 0) return undefined;
    [wanted, replacements] = [items.toSpliced(index, 1), changes.remove(keys, index)];
  }
  if (!replacements) return undefined;
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? "\n";
  const result = applyReplacements(
    text,
    replacements.map((each) => ({ ...each, text: each.text.replaceAll("\n", lineEnd) })),
  );
  return isDeepStrictEqual(plain(await read(path, result)), plain(withValue(before, keys, wanted)))
    ? result
    : undefined;
}

async function read(path: string, text: string): Promise<unknown> {
  return isScript(path) ? readStatically(path, text).value : (await parseData(path, text)).value;
}

function formatFor(path: string, text: string): Format {
  if (isScript(path)) return scriptFormat(path, text);
  if (path.endsWith(".toml")) return tomlFormat(text);
  const isJson = path.endsWith(".json") || (!/\.ya?ml$/.test(path) && /^\s*(?:\{\s*["/]|\/[/*])/.test(text));
  return isJson ? jsonFormat(text) : yamlFormat(text);
}

function topOf(path: string): string[] {
  return baseName(path) === "package.json" ? ["graphql"] : [];
}

function unlessParseFault(error: unknown): undefined {
  if (!(error instanceof ParseFault)) throw error;
}

function withValue(outer: unknown, [key, ...rest]: readonly string[], value: Value): unknown {
  return key === undefined ? value : { ...tableOf(outer), [key]: withValue(tableOf(outer)[key], rest, value) };
}

/** Parsers differ in the prototypes that they give to objects. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return isTable(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)])) : value;
}

function describe(change: ConfigChange): string {
  const place = formatKeys(change.keys);
  if ("set" in change) return `set ${place} to ${JSON.stringify(change.set)}`;
  return "append" in change
    ? `add ${JSON.stringify(change.append)} to ${place}`
    : `remove ${JSON.stringify(change.remove)} from ${place}`;
}

/** One replacement of whole lines, so that it splits no character and no line end. */
function difference(before: string, after: string): Replacement {
  const [old, fresh] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  let [start, end] = [0, before.length];
  while (old.length > 0 && old[0] === fresh[0]) {
    start += old.shift()?.length ?? 0;
    fresh.shift();
  }
  while (old.length > 0 && old.at(-1) === fresh.at(-1)) {
    end -= old.pop()?.length ?? 0;
    fresh.pop();
  }
  return { start, end, text: fresh.join("") };
}
