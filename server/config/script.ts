import { isCredentialName } from "../base/endpoint";
import { messageOf, UserError } from "../base/errors";
import { baseName, parentPath } from "../base/paths";
import { type Env, expand } from "../base/variables";
import { locateByText, type Parsed } from "./formats";
import { localModules } from "./local-imports";
import type { Search } from "./search";
import { readStatically } from "./static-module";
import type { Needs } from "./values";
import { COMPUTED, formatKeys, isTable, type KeyPath, MORE_KEYS, tableOf } from "./values";

const MAX_VALUES = 100_000;

/** Reads a script's literal values, and runs it only if something that is needed is not among them. */
export async function readScript(search: Search, path: string, text: string, needs: Needs): Promise<Parsed> {
  const module = readStatically(path, text);
  const literal = settle(module.value, { left: MAX_VALUES });
  const env = search.envIn(parentPath(path));
  const needed = needs.flatMap((need) => [...leaves(literal, need.split("."), [])]);
  const unknown = needed.filter(({ value }) => value === COMPUTED).map(({ keys }) => keys);
  const isIncomplete = unknown.length > 0 || module.isUncertain;
  const mayGainVariables = module.hasEffects && needed.some(({ value }) => usesUnset(value, env));
  const parsed = (value: unknown): Parsed => ({ value, locate: (keys) => locateByText(text, keys) });
  if (!isIncomplete && !mayGainVariables) return parsed(literal);

  let reason = "is not run in Restricted Mode";
  if (env) {
    try {
      return parsed(await run(search, path, literal, env));
    } catch (error) {
      reason = `could not be run (${hideValues(messageOf(error), env)})`;
    }
  }
  if (isIncomplete) {
    const span = unknown[0] && locateByText(text, unknown[0]);
    const message = `${baseName(path)} ${reason}, so only its literal values are used.${describeUnknown(unknown)}`;
    search.report({ file: path, severity: "warning", message, ...(span && { span }) });
  }
  return parsed(literal);
}

/** A plain tree, without cycles or stand-ins for parts of Node. */
function settle(value: unknown, budget: { left: number }, depth = 0): unknown {
  if (budget.left-- < 0) throw new UserError(`it holds more than ${MAX_VALUES} values.`);
  if (typeof value === "symbol" || depth > 16) return COMPUTED;
  if (Array.isArray(value)) return value.map((item) => settle(item, budget, depth + 1));
  if (!isTable(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, settle(item, budget, depth + 1)]));
}

function* leaves(value: unknown, need: string[], keys: KeyPath): Generator<{ keys: KeyPath; value: unknown }> {
  if (typeof value !== "object" || value === null) {
    yield { keys, value };
    return;
  }
  const [wanted = "*", ...rest] = need;
  for (const [key, item] of Object.entries(value)) {
    if (key === MORE_KEYS || Array.isArray(value)) yield* leaves(item, rest, keys);
    else if (wanted === "*" || wanted === key) yield* leaves(item, rest, [...keys, key]);
  }
}

function usesUnset(value: unknown, env: Env | undefined): boolean {
  return typeof value === "string" && [...value.matchAll(/\$\{(\w+)/g)].some(([, name = ""]) => !env?.[name]);
}

function describeUnknown(unknown: KeyPath[]): string {
  // A key may be an address with a credential in it.
  const names = unknown.map((keys) => formatKeys(keys.filter((key) => /^[\w-]+$/.test(String(key)))));
  const unique = [...new Set(names)].filter(Boolean);
  return unique.length > 0 ? ` Not known in full: ${unique.join(", ")}.` : "";
}

async function run(search: Search, path: string, literal: unknown, env: Env): Promise<unknown> {
  const modules = localModules(path, search.disk);
  for (const file of modules.keys()) search.inputs.add(file);
  const computed = await search.platform.runConfig(path, env);
  const mentioned = new Set([...modules.values()].flatMap(({ text }) => text.match(/\w+/g) ?? []));
  const names = Object.keys(env).filter(
    (name) => /^\w+$/.test(name) && (mentioned.has(name) || isCredentialName(name)),
  );

  // Values from the environment turn back into references, so that they are known as secrets.
  const restoreText = (written: unknown, text: string | undefined): string | undefined => {
    if (typeof written === "string" && written.includes("${")) {
      const expansion = expand(written, env);
      const found = matchReferences(expansion.text, text ?? "undefined");
      for (const [name, value] of found ?? []) {
        if (value !== "undefined") search.define(parentPath(path), name, value);
      }
      if (found) return written;
    }
    return text === undefined || text === written ? text : hideValues(text, env, names);
  };
  const restore = (written: unknown, value: unknown): unknown => {
    if (typeof value === "string" || value === undefined) return restoreText(written, value);
    if (Array.isArray(value))
      return value.map((item, index) => restore(Array.isArray(written) && written[index], item));
    if (!isTable(value)) return value;
    const table = tableOf(written);
    const templates = Object.keys(table).filter((key) => key.includes("${"));
    const entries = Object.entries(value).map(([key, item]) => {
      const template = key in table ? key : templates.find((text) => matchReferences(expand(text, env).text, key));
      return [restoreText(template, key), restore(table[template ?? key], item ?? undefined)];
    });
    return Object.fromEntries(entries);
  };
  return restore(literal, computed);
}

/** The values that the references in `template` must have for it to give `text`. */
function matchReferences(template: string, text: string): [string, string][] | undefined {
  const parts = template.split(/\$\{(\w+)\}/);
  const source = parts.map((part, index) => (index % 2 ? "(.*?)" : part.replace(/\W/g, "\\$&"))).join("");
  const match = new RegExp(`^${source}$`, "s").exec(text);
  return match?.slice(1).map((value, index) => [parts[index * 2 + 1] ?? "", value]);
}

/** Very short values would match by chance. */
function hideValues(text: string, env: Env, names = Object.keys(env)): string {
  const pairs = names.map((name): [string, string] => [env[name] ?? "", name]).filter(([value]) => value.length >= 4);
  if (pairs.length === 0) return text;
  const byValue = new Map(pairs.sort(([a], [b]) => b.length - a.length));
  const pattern = new RegExp([...byValue.keys()].map((value) => value.replace(/\W/g, "\\$&")).join("|"), "g");
  return text.replace(pattern, (value) => `\${${byValue.get(value)}}`);
}
