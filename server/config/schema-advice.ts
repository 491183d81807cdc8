/** Says how to get a schema that is not there. Nothing is read until one is missed. */
import { messageOf } from "../base/errors";
import { ancestors, baseName, childPath, isInside, parentPath, relativePath, resolvePath } from "../base/paths";
import { remember } from "../base/remember";
import type { Draft } from "./draft";
import { manifestIn, scriptsIn } from "./package-scripts";
import type { Search } from "./search";
import type { SchemaAdvice } from "./types";
import { tableOf } from "./values";

const CODE_FIRST_PACKAGES = Object.entries({
  "@keystone-6/core": "Keystone",
  "@keystone-next/keystone": "Keystone",
  postgraphile: "PostGraphile",
  "@nestjs/graphql": "NestJS",
  "@pothos/core": "Pothos",
  nexus: "Nexus",
  "@nexus/schema": "Nexus",
  "type-graphql": "TypeGraphQL",
  grats: "Grats",
  "graphql-compose": "graphql-compose",
  "@strapi/plugin-graphql": "Strapi",
  "@neo4j/graphql": "Neo4j",
});
const SERVER_PACKAGE = /^(?:@apollo\/server|apollo-server.*|express-graphql|graphql-yoga|mercurius)$/;
const PYTHON = ["pyproject.toml", "requirements.txt", "Pipfile"];
const OTHER_SERVERS: [name: string, manifests: string[], dependency: RegExp][] = [
  ["Strawberry", PYTHON, /\bstrawberry-graphql/],
  ["Graphene", PYTHON, /\bgraphene\b/],
  ["graphql-ruby", ["Gemfile"], /\bgem\s+["']graphql["']/],
  ["Absinthe", ["mix.exs"], /:absinthe/],
  ["async-graphql", ["Cargo.toml"], /^async-graphql\b/m],
  ["Juniper", ["Cargo.toml"], /^juniper\b/m],
];
const MAKES_SCHEMA =
  /(?:generate|print|download|fetch|update|export|dump|get)[-_: ]?(?:(?:graphql|gql)[-_: ]?)?(?:schema|sdl)|schema[-_: ]?(?:updat|download|dump|print|export|gen)|introspect/i;
/** These may make the schema too, but are not what one runs to get it. */
const OTHER_PURPOSE = /^(?:pre(?!pare:)|post)|watch|test|lint|clean|format|check|^(?:dev|start)\b/;

export function schemaAdvice(search: Search, { root, detected }: Draft): SchemaAdvice {
  const answers = new Map<string, string>();
  const origin = (): string => remember(answers, "", () => describeOrigin(search, root, detected?.graphName));
  return {
    origin,
    remedyFor(path: string): string {
      if (path.includes("/node_modules/")) return "Install the project's dependencies, or correct the path.";
      const script = remember(answers, path, () => scriptThatMakes(search, root, path));
      if (isInside(search.input.folder, path) && search.input.isIgnored?.(path)) {
        return script
          ? `Git ignores it, and ${script} seems to make it: run that first.`
          : `Git ignores it, so it has to be generated or downloaded first. ${origin()}`.trim();
      }
      return `Create it, or correct the path. ${script ? `It seems to be made by ${script}.` : origin()}`.trim();
    },
  };
}

function scriptThatMakes(search: Search, root: string, path: string): string {
  const name = baseName(path);
  const folders = new Set([...withinRepository(search, parentPath(path)), root]);
  const scored = [...folders].flatMap((folder) =>
    scriptsIn(search, folder).flatMap((script) => {
      if (OTHER_PURPOSE.test(script.name)) return [];
      const command = script.words.join(" ");
      const files = script.words.filter((word) => /\.(?:[cm]?[jt]s|sh|py|ya?ml)$/.test(word));
      const code = files.map((file) => textAt(search, resolvePath(folder, file))).join("\n");
      const saysSo = MAKES_SCHEMA.test(`${script.name} ${command}`);
      if (!saysSo && !MAKES_SCHEMA.test(code) && !/schema/i.test(script.name) && !writesTo(script.words, name))
        return [];
      const signs = [
        command.includes(name),
        code.includes(name),
        saysSo,
        /schema|graphql|relay|gen/i.test(script.name),
      ];
      return { folder, name: script.name, score: signs.filter(Boolean).length };
    }),
  );
  const [best] = scored.sort((one, other) => other.score - one.score);
  return best ? `the script "${best.name}" in ${relativePath(root, childPath(best.folder, "package.json"))}` : "";
}

function writesTo(words: string[], name: string): boolean {
  return words.some((word, at) => word.endsWith(name) && /^(?:>|-o$|--out)/.test(`${words[at - 1]}`));
}

function describeOrigin(search: Search, root: string, graphName: string | undefined): string {
  if (graphName) return `Apollo's registry holds it: download it with "rover graph fetch ${graphName}".`;
  const { disk, input } = search;
  const around = withinRepository(search, root);
  const packages = input.files.filter((path) => baseName(path) === "package.json").map(parentPath);
  const below = disk.list(root).flatMap(({ kind, name }) => (kind === "folder" ? childPath(root, name) : []));
  const folders = [...new Set([...around, ...below.sort(), ...packages.sort()])];
  const dependenciesIn = (folder: string): string[] => {
    const { dependencies, devDependencies } = manifestIn(search, folder);
    return Object.keys({ ...tableOf(dependencies), ...tableOf(devDependencies) });
  };
  const has = (...names: string[]): boolean =>
    folders.some((folder) => names.some((name) => disk.kindOf(resolvePath(folder, name))));
  if (dependenciesIn(root).includes("gatsby"))
    return 'Gatsby builds it: run "gatsby develop", and use http://localhost:8000/___graphql.';
  if (has("metadata/actions.graphql", "metadata/databases", "metadata/tables.yaml"))
    return "Hasura builds it from the database: use its /v1/graphql endpoint, with your role's headers.";
  if (has("amplify/backend/api", "amplify/data"))
    return 'Amplify builds it from the models: use the AppSync endpoint, or download it with "aws appsync get-introspection-schema".';
  const dependencies = folders.flatMap(dependenciesIn);
  if (dependencies.some((name) => /^@apollo\/(?:subgraph|gateway|federation)$/.test(name)) || has("supergraph.yaml"))
    return 'It is composed from federated services: use the gateway\'s address, or the result of "rover supergraph compose".';
  const isUsed = ([, manifests, dependency]: (typeof OTHER_SERVERS)[number]): boolean =>
    folders.some((folder) => manifests.some((name) => dependency.test(textAt(search, childPath(folder, name)))));
  const builder =
    CODE_FIRST_PACKAGES.find(([name]) => dependencies.includes(name))?.[1] ??
    OTHER_SERVERS.find(isUsed)?.[0] ??
    (dependencies.some((name) => SERVER_PACKAGE.test(name)) ? "The server" : undefined);
  return builder ? `${builder} builds it as it runs: print it to a file, or use the server's address.` : "";
}

/** The folder and those above it, as far as the repository's root, or else the workspace's. */
function withinRepository({ disk, input }: Search, folder: string): string[] {
  const all = [...ancestors(folder)];
  const top = all.find((path) => disk.kindOf(childPath(path, ".git"))) ?? input.folder;
  return all.filter((path) => isInside(top, path));
}

function textAt({ disk, platform }: Search, path: string): string {
  try {
    return disk.kindOf(path) === "file" ? (disk.readText(path) ?? "") : "";
  } catch (error) {
    platform.log.info(`${path} is passed over: ${messageOf(error)}`);
    return "";
  }
}
