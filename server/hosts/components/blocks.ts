import type { ScriptRegion, Template } from "../types";

/** The `<script>` blocks that hold code. `isMain` tells from its attributes whether a block is the place for new code. */
export function scriptBlocks(text: string, isMain: (attributes: string) => boolean, from = 0): ScriptRegion[] {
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
      const lang = /\slang\s*=\s*["']?(\w+)/.exec(attributes)?.[1] ?? "";
      const takesCode = close >= 0 && !/\ssrc\s*=/.test(attributes);
      const rank = takesCode ? 1 + Number(isMain(attributes)) : 0;
      regions.push({ start, end, jsx: /^[jt]sx/.test(lang), isTypeScript: /^(?:ts|typescript)/.test(lang), rank });
    }
    opening.lastIndex = end;
  }
  return regions;
}

/** Adds the values of Vue's attributes that hold a tagged template, as `<ApolloQuery :query="gql => gql`…`">` does. */
export function withBoundAttributes(text: string, scripts: ScriptRegion[]): ScriptRegion[] {
  if (!text.includes(':query="') && !text.includes(':mutation="') && !text.includes(':document="')) return scripts;
  const bound = [...text.matchAll(/(?<=:(?:query|mutation|document)=")[^"`]*`[^"]*(?=")/g)]
    .map(({ index, 0: code }) => ({ start: index, end: index + code.length, jsx: false, isTypeScript: false, rank: 0 }))
    .filter(({ start }) => !scripts.some((script) => script.start <= start && start < script.end));
  return [...scripts, ...bound].sort((one, other) => one.start - other.start);
}

/** Svelte's and Astro's module blocks run once, apart from the component. */
export function isInstanceBlock(attributes: string): boolean {
  return !/\bmodule\b/.test(attributes);
}

/** The code between the opening `---` lines, and the script blocks after it. */
export function astroBlocks(text: string): ScriptRegion[] {
  const fence = /^\s*(?:<!--[\s\S]*?-->\s*)?---/.exec(text);
  if (!fence) return scriptBlocks(text, isInstanceBlock);
  const start = fence[0].length;
  const length = text.slice(start).search(/^---/m);
  const end = length < 0 ? text.length : start + length;
  return [
    { start, end, jsx: false, isTypeScript: true, rank: length < 0 ? 0 : 3 },
    ...scriptBlocks(text, isInstanceBlock, end),
  ];
}

/** Vue's custom blocks that hold GraphQL, by their name or their `lang`. Gridsome's are the two queries. */
export function graphqlBlocks(text: string): Template[] {
  const blocks: Template[] = [];
  if (!/<(?:graphql|gql|page-query|static-query)|lang\s*=\s*["']?(?:graphql|gql)/.test(text)) return blocks;
  const tag = /<!--|<(\/?[\w-]+)(?=[\s>])((?:"[^"]*"|'[^']*'|[^<>"'])*)>/g;
  let markupDepth = 0;
  for (let match = tag.exec(text); match; match = tag.exec(text)) {
    const [, name, attributes = ""] = match;
    if (attributes.endsWith("/")) continue;
    if (name === "template") markupDepth++;
    else if (name === "/template") markupDepth = Math.max(0, markupDepth - 1);
    if (name !== undefined && (markupDepth > 0 || name.startsWith("/"))) continue;
    const start = tag.lastIndex;
    const close = text.indexOf(name === undefined ? "-->" : `</${name}`, start);
    const span = { start, end: close < 0 ? text.length : close };
    tag.lastIndex = span.end;
    const kind = /\slang\s*=\s*["']?(\w+)/.exec(attributes)?.[1] ?? name ?? "";
    if (!/^(?:graphql|gql|page-query|static-query)$/.test(kind) || /\ssrc\s*=/.test(attributes)) continue;
    const parts: Template["parts"] = [{ kind: "text", ...span }];
    blocks.push({ ...span, quoting: "block", parts, closed: close >= 0, isString: false, listed: [] });
  }
  return blocks;
}
