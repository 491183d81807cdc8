import { remember } from "../../base/remember";
import type { Span } from "../../base/span";
import { type NamedPlaces, namedPlaces } from "../../config/named-places";
import type { ProjectConfig } from "../../config/types";
import { DIALECTS } from "../../syntax/dialects";
import { suggestion } from "../../syntax/suggest";
import type { Workspace } from "../../workspace/workspace";
import { SEVERITIES } from "./diagnostic";

export interface IdleSetting {
  /** The text to underline in the configuration. */
  word: string;
  message: string;
}

const CODES = Object.keys(SEVERITIES);
const CLIENTS = DIALECTS.map((dialect) => dialect.name);
const places = new WeakMap<ProjectConfig, NamedPlaces>();
const matched = new WeakMap<ReadonlySet<string>, Map<ProjectConfig, boolean>>();

/** Settings that are well formed but have no effect, which would otherwise pass in silence. */
export function idleSettings(workspace: Workspace, config: ProjectConfig): IdleSetting[] {
  const { rules, clients = [], lint, maxDepth } = config.options;
  const unknown = (words: string[], known: string[], kind: string, otherwise: string): IdleSetting[] =>
    words
      .filter((word) => !known.includes(word))
      .map((word) => ({ word, message: `Unknown ${kind} "${word}".${suggestion(word, known) || otherwise}` }));
  const idle = [
    ...unknown(Object.keys(rules), CODES, "diagnostic code", " Each diagnostic shows its code."),
    ...unknown(clients, CLIENTS, "client", ` The known ones are ${CLIENTS.join(", ")}.`),
  ];
  if (maxDepth !== undefined && !lint && !rules["selection-depth"])
    idle.push({
      word: "maxDepth",
      message: 'maxDepth has no effect until "selection-depth" is in rules, or lint is true.',
    });
  if ((rules["unread-field"] ?? "off") !== "off" && workspace.codeWords.whenRead()?.hasCode === false)
    idle.push({
      word: "unread-field",
      message: "unread-field is skipped, as there is no code here in a language that gqlens reads. Turn it off.",
    });
  const { tooWide } = remember(places, config, () => namedPlaces(config.documents, workspace.platform.disk));
  const { written, shown: patterns = [] } = config.documents;
  for (const expanded of tooWide) {
    const word = patterns[written?.patterns.indexOf(expanded) ?? 0] ?? "";
    const message = `${word} is not followed into node_modules, as all of that would have to be searched. Name the package, as in node_modules/kit/**/*.graphql.`;
    idle.push({ word, message });
  }
  // One empty project among several is often on purpose, such as one kept for a schema that is yet to come.
  const siblings = workspace.layout.configs.filter(({ configFile }) => configFile === config.configFile);
  // What another tool's patterns miss is found in other ways.
  if (
    config.kind === "graphql-config" &&
    tooWide.length === 0 &&
    siblings.every((each) => each.hasExplicitDocuments && !matchesAny(workspace.layout.files, each))
  ) {
    const message = `No file matches ${patterns.join(", ")}, so nothing is checked. Patterns start at this file's folder, and wildcards leave out what git ignores.`;
    idle.push({ word: patterns[0] ?? "", message });
  }
  return idle;
}

/** The first place where a text has this as a whole word. */
export function spanOfWord(text: string, word: string): Span | undefined {
  for (let start = word ? text.indexOf(word) : -1; start >= 0; start = text.indexOf(word, start + 1)) {
    const end = start + word.length;
    if (!/[\w-]/.test(text.charAt(start - 1) + text.charAt(end))) return { start, end };
  }
  return undefined;
}

function matchesAny(files: ReadonlySet<string>, config: ProjectConfig): boolean {
  const known = matched.get(files) ?? new Map<ProjectConfig, boolean>();
  const matches = known.get(config) ?? [...files].some((path) => config.documents.has(path));
  matched.set(files, known.set(config, matches));
  return matches;
}
