/** Apollo Server on other releases of graphql than ours, since the release decides what a server parses and how it defers. */
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { serveApollo } from "./servers";

export const DEFER = `
directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
directive @stream(if: Boolean! = true, label: String, initialCount: Int = 0) on FIELD`;

/** Each takes only its own draft of incremental delivery. */
export const RELEASES = {
  "Apollo Server 5": { server: "@apollo/server", graphql: "graphql-17-alpha-9", draft: "incrementalSpec=v0.2" },
  "Apollo Server 4": { server: "apollo-server-4", graphql: "graphql-17-alpha-2", draft: "deferSpec=20220824" },
};

const loaded = new Map();

/** Bundled, because that is the one way to give a package another graphql than the installed one. */
function load({ server, graphql }) {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const contents = `export { ApolloServer, HeaderMap } from "${server}";
    export { ApolloServerPluginUsageReportingDisabled } from "${server}/plugin/disabled";
    export { buildSchema } from "graphql";`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    alias: { graphql },
    bundle: true,
    platform: "node",
    write: false,
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

export function startRelease(name: string, sdl: string, rootValue: object) {
  if (!loaded.has(name)) loaded.set(name, load(RELEASES[name]));
  const library = loaded.get(name);
  return serveApollo(library, { schema: library.buildSchema(sdl), rootValue });
}
