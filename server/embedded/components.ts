import { type ScriptRegion, scanScripts } from "./javascript/language";
import type { HostLanguage } from "./types";

/** Single-file components: markup around blocks of JavaScript or TypeScript. */
export const vue: HostLanguage = { id: "vue", scan: (text, tags) => scanScripts(text, tags, scriptBlocks) };
export const svelte: HostLanguage = { id: "svelte", scan: vue.scan };
export const astro: HostLanguage = { id: "astro", scan: (text, tags) => scanScripts(text, tags, astroBlocks) };

function scriptBlocks(text: string, from = 0): ScriptRegion[] {
  const regions: ScriptRegion[] = [];
  // Attribute values may hold ">", as in generic="T extends List<U>".
  const opening = /<!--|<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^<>"'])*)>/g;
  opening.lastIndex = from;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const attributes = match[1];
    if (attributes?.endsWith("/")) continue;
    const start = opening.lastIndex;
    const close = text.indexOf(attributes === undefined ? "-->" : "</script", start);
    const end = close < 0 ? text.length : close;
    if (attributes !== undefined && !/\btype\s*=\s*["'](?!module|ts|\w+\/(?:java|type)script)/.test(attributes)) {
      regions.push({ start, end, jsx: /\blang\s*=\s*["']?[jt]sx/.test(attributes) });
    }
    opening.lastIndex = end;
  }
  return regions;
}

function astroBlocks(text: string): ScriptRegion[] {
  const fence = /^\s*(?:<!--[\s\S]*?-->\s*)?---/.exec(text);
  if (!fence) return scriptBlocks(text);
  const start = fence[0].length;
  const length = text.slice(start).search(/^---/m);
  const end = length < 0 ? text.length : start + length;
  return [{ start, end, jsx: false }, ...scriptBlocks(text, end)];
}
