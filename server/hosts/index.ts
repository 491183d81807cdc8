/**
 * Host languages: the languages that GraphQL is written inside. Each finds the templates in a file's text, escapes new
 * text for them, and declares new ones. `compose` turns a template into GraphQL text with a map back to the host.
 * This file is the one list of them; code outside a language's folder uses only `HostLanguage`.
 */
import { astro, svelte, vue } from "./components";
import { graphql } from "./graphql";
import type { HostLanguage } from "./host";
import { glimmerJs, glimmerTs, javascript, typescript, typescriptWithJsx } from "./javascript";
import { julia } from "./julia";

export const LANGUAGES: readonly HostLanguage[] = [
  graphql,
  javascript,
  typescript,
  typescriptWithJsx,
  glimmerJs,
  glimmerTs,
  vue,
  svelte,
  astro,
  julia,
];

const BY_ENDING = new Map(LANGUAGES.flatMap((language) => language.endings.map((ending) => [ending, language])));

export const SOURCE_ENDINGS: readonly string[] = [...BY_ENDING.keys()];

export function languageOf(path: string): HostLanguage | undefined {
  return BY_ENDING.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
}

/** For buffers whose name does not tell, such as unsaved ones. */
export function languageWithEditorId(id: string): HostLanguage | undefined {
  return LANGUAGES.find(({ editorIds }) => editorIds.includes(id));
}
