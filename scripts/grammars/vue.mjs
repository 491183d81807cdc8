import { EMBEDDED } from "./graphql.mjs";

const re = String.raw;

/** Vue's own grammar colours blocks that have lang="graphql". This adds those that are known by their name. */
export function vueGrammar() {
  const punctuation = (side) => ({ name: `punctuation.definition.tag.${side}.html.vue` });
  const tag = { 1: punctuation("begin"), 2: { name: "entity.name.tag.html.vue" }, 3: punctuation("end") };
  const hosts = ["source.vue", "text.html.vue"];
  return {
    file: "vue-block",
    injectTo: hosts,
    embeddedLanguages: { [EMBEDDED]: "graphql" },
    grammar: {
      scopeName: "gqlens.block.vue",
      injectionSelector: hosts.map((host) => `L:${host} - comment - string - ${EMBEDDED}`).join(", "),
      patterns: [
        {
          begin: re`^(<)(graphql|gql|page-query|static-query)(?:\s[^>]*)?(?<!/)(>)`,
          beginCaptures: tag,
          end: re`(</)(\2)\s*(>)`,
          endCaptures: tag,
          contentName: EMBEDDED,
          patterns: [{ include: "source.graphql" }],
        },
      ],
    },
  };
}
