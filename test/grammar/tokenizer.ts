import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { grammars as published } from "tm-grammars";
import { allGrammars } from "../../scripts/grammars/all.mjs";
import { remember } from "../../server/base/remember";

const require = createRequire(import.meta.url);
const textmate = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");
/** Compiling patterns is most of the work, and the hosts have most of theirs in common. */
const scanners = new Map();
const onigLib = oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
  createOnigString: oniguruma.createOnigString,
  createOnigScanner(patterns) {
    const scanner = remember(scanners, JSON.stringify(patterns), () => oniguruma.createOnigScanner(patterns));
    // Without `dispose`, since another grammar may still use it.
    return { findNextMatchSync: (...args) => scanner.findNextMatchSync(...args) };
  },
}));

export const EMBEDDED = "meta.embedded.block.graphql";
export const SCOPES = {
  js: "source.js",
  jsx: "source.js.jsx",
  ts: "source.ts",
  tsx: "source.tsx",
  vue: "text.html.vue",
  svelte: "source.svelte",
  astro: "source.astro",
  julia: "source.julia",
  markdown: "text.html.markdown",
  graphql: "source.graphql",
};
const LANGUAGES = ["host", "graphql", "javascript", "javascriptreact", "typescript", "typescriptreact", "julia"];
const HOSTS = new Set([...Object.values(SCOPES), "text.html.basic", "text.html.derivative", "source.css"]);
HOSTS.delete(SCOPES.graphql);

/** Files that stand in for published host grammars, by scope. Set one before that grammar is first used. */
export const hostGrammarFiles = new Map();

const withOurs = loader(allGrammars().map(({ contribution }) => contribution));
const withoutOurs = loader([]);

/** Loads grammars as VS Code does: an injection, and its embedded languages, apply to the roots that it names. */
function loader(contributions) {
  const injections = (root) =>
    contributions.filter(({ injectTo }) => injectTo?.some((scope) => `${root}.`.startsWith(`${scope}.`)));
  const registry = new textmate.Registry({
    onigLib,
    getInjections: (root) => injections(root).map(({ scopeName }) => scopeName),
    async loadGrammar(scope) {
      const ours = contributions.find(({ scopeName }) => scopeName === scope);
      if (ours) return JSON.parse(readFileSync(new URL(`../../${ours.path}`, import.meta.url), "utf8"));
      if (hostGrammarFiles.has(scope)) return JSON.parse(readFileSync(hostGrammarFiles.get(scope), "utf8"));
      const host = HOSTS.has(scope) && published.find(({ scopeName }) => scopeName === scope);
      return host ? JSON.parse(readFileSync(require.resolve(`tm-grammars/grammars/${host.name}.json`), "utf8")) : null;
    },
  });
  const load = (host) => {
    const pairs = injections(SCOPES[host]).flatMap(({ embeddedLanguages }) => Object.entries(embeddedLanguages));
    const embeddedLanguages = Object.fromEntries(pairs.map(([scope, id]) => [scope, LANGUAGES.indexOf(id) + 1]));
    return registry.loadGrammarWithConfiguration(SCOPES[host], 1, { embeddedLanguages });
  };
  // The registry walks every rule again each time that it is asked.
  const loaded = new Map();
  return (host) => remember(loaded, host, () => load(host));
}

/** By grammar: the states that lines have ended in, each with what it made of the lines that followed. */
const states = new Map();

/** As in the editor, a line is not tokenized again after an equal state. Most lines come up many times. */
function tokenize(grammar, line, state) {
  const alike = remember(
    remember(states, grammar, () => new Map()),
    String(state),
    () => [],
  );
  let known = alike.find((each) => each.state.equals(state));
  if (!known) {
    known = { state, lines: new Map() };
    alike.push(known);
  }
  return remember(known.lines, line, () => grammar.tokenizeLine(line, state));
}

/** The scopes of each character of `text`, by offset, outermost first and joined by spaces. A line break has none. */
export async function scopesOf(host, text, { plain = false } = {}) {
  const grammar = await (plain ? withoutOurs : withOurs)(host);
  const scopes = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = tokenize(grammar, line, state);
    for (const { startIndex, endIndex, scopes: stack } of tokens) {
      const joined = stack.join(" ");
      for (let at = startIndex; at < Math.min(endIndex, line.length); at++) scopes.push(joined);
    }
    scopes.push("");
    state = ruleStack;
  }
  return scopes;
}

/** The runs of GraphQL in `text`, white space aside, each as its text and its innermost scope. */
export async function graphqlTokens(host, text) {
  const scopes = await scopesOf(host, text);
  const runs = [];
  for (const [at, stack] of scopes.entries()) {
    if (!stack || (host !== "graphql" && !stack.includes(EMBEDDED))) continue;
    if (stack === scopes[at - 1]) runs.at(-1)[0] += text[at];
    else runs.push([text[at], stack.replace(/^.* |\.graphql$/g, "")]);
  }
  return runs.map(([run, scope]) => [run.trim(), scope]).filter(([run]) => run);
}

/** What the editor believes of the character at `offset`, which decides suggestions and comment toggling. */
export async function editorView(host, text, offset) {
  const grammar = await withOurs(host);
  const lines = text.split("\n");
  const before = text.slice(0, offset).split("\n");
  let result = { ruleStack: textmate.INITIAL };
  for (const line of lines.slice(0, before.length)) result = grammar.tokenizeLine2(line, result.ruleStack);
  const index = result.tokens.findLastIndex((start, at) => at % 2 === 0 && start <= before.at(-1).length);
  const metadata = result.tokens[index + 1];
  return { language: LANGUAGES[(metadata & 0xff) - 1], kind: ["code", "comment", "string"][(metadata >> 8) & 3] };
}

/**
 * `marked` holds its GraphQL between « and ». Returns the characters outside whose scopes we changed, and those inside
 * that we did not take for GraphQL.
 */
export async function compareWithHost(host, marked) {
  const parts = marked.split(/[«»]/);
  const text = parts.join("");
  const inside = parts.flatMap((part, index) => Array(part.length).fill(index % 2 === 1));
  const [ours, plain] = [await scopesOf(host, text), await scopesOf(host, text, { plain: true })];
  const where = (test) => inside.map((within, at) => (/[\n]/.test(text[at]) || !test(within, at) ? "" : text[at]));
  return {
    changed: where((within, at) => !within && ours[at] !== plain[at]).join(""),
    missed: where((within, at) => within && /\S/.test(text[at]) && !ours[at].includes(EMBEDDED)).join(""),
  };
}
