import { languageOf } from "../../hosts";
import { holdsGeneratedTypes, isGenerated } from "../generated";

/** Templates in files of their own. Components are host languages already. */
export const MARKUP = /\.(?:html?|mdx|hbs|handlebars|mustache|ejs|pug|jade|njk|liquid|twig|erb|marko)$/i;
const TEST_WORD = "(?:[fF]ixtures?|[mM]ocks?|[tT]ests?|[sS]tories)";
const TEST_PATH = new RegExp(`(?:^|/)_*${TEST_WORD}_*/|(?:^|[/.])(?:${TEST_WORD}|spec)\\.\\w+$`);
/** Code Generator's helpers for Apollo's cache name every field, and its client preset copies every document. */
const UNMARKED_OUTPUT = /^export type \w+KeySpecifier = \(|^const documents(?:: Documents)? = \{\s*["'].*: types\./m;

export function isProgram(path: string): boolean {
  return ![undefined, "graphql"].includes(languageOf(path)?.id);
}

export function isCode(path: string): boolean {
  return languageOf(path) !== undefined || MARKUP.test(path);
}

/** Tests, stories and their data. The path starts at the workspace's folder. */
export function isTestCode(relativePath: string): boolean {
  return TEST_PATH.test(relativePath);
}

export function isOutput(path: string, text: string): boolean {
  return isGenerated(path, text) || holdsGeneratedTypes(text) || UNMARKED_OUTPUT.test(text);
}
