/** Single-file components: markup around blocks of JavaScript or TypeScript. Only the blocks are found here. */
import type { HostLanguage } from "../host";
import { scriptHost } from "../javascript";
import { astroBlocks, graphqlBlocks, isInstanceBlock, scriptBlocks, withBoundAttributes } from "./blocks";

const vueScripts = scriptHost(
  (text) =>
    withBoundAttributes(
      text,
      scriptBlocks(text, (attributes) => /\ssetup\b/.test(attributes)),
    ),
  ["<script setup>", "</script>"],
);

export const vue: HostLanguage = {
  id: "vue",
  name: "Vue",
  endings: ["vue"],
  editorIds: ["vue"],
  ...vueScripts,
  // That test knows nothing of GraphQL blocks.
  mayHoldDocuments: undefined,
  quotings: { ...vueScripts.quotings, block: (text) => text },
  scan(text, tags) {
    const scan = vueScripts.scan(text, tags);
    return {
      ...scan,
      templates: [...scan.templates, ...graphqlBlocks(text)].sort((one, other) => one.start - other.start),
    };
  },
};

export const svelte: HostLanguage = {
  id: "svelte",
  name: "Svelte",
  endings: ["svelte"],
  editorIds: ["svelte"],
  ...scriptHost((text) => scriptBlocks(text, isInstanceBlock), ["<script>", "</script>"]),
};

export const astro: HostLanguage = {
  id: "astro",
  name: "Astro",
  endings: ["astro"],
  editorIds: ["astro"],
  ...scriptHost(astroBlocks, ["---", "---"]),
};
