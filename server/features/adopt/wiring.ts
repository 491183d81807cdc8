// The one line that a user adds to put the adapter into the client. It is only ever shown, never written.
import { scriptTexts } from "../../analysis/sources";
import { parentPath, sharedDepth } from "../../base/paths";
import { remember } from "../../base/remember";
import { endingFor } from "../../codegen/targets/typescript/paths";
import type { Integration } from "../../config/types";
import { isGenerated } from "../../workspace/generated";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { Outputs } from "./outputs";

export interface Wiring {
  /** Where the client is made, if that was found. */
  place?: ClientPlace;
  /** A sentence that says where the lines go. */
  where: string;
  /** The import, and then the line itself. */
  lines: [string, string];
}

export interface Adapter {
  path: string;
  client: Integration;
  project: Project;
}

interface ClientPlace {
  path: string;
  text: string;
  offset: number;
}

const MAKES_CLIENT: Record<Integration, RegExp> = {
  apollo: /\bnew Apollo\w*Client\b|\bprovideApollo\(|\bprovide: APOLLO_OPTIONS\b/,
  urql: /\bexchanges\s*:|\b(?:new Client|createClient)\(\{\s*url\b(?![^)]*\bws)/,
};
const ADAPTERS: Record<Integration, string> = { apollo: "decoderLink", urql: "decoderExchange" };
/** The most widely importable first. */
const ENDINGS = ["ts", "js", "mts", "mjs", "cts", "cjs"];
/** A comment, a string, a word or any other character. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|(["'`])(?:\\.|(?!\1)[^\\])*\1|[\w$]+|\S/g;
const TEST_FILE = /[./](?:tests?|specs?|stor(?:y|ies)|__tests__|__mocks__|mocks?)[./]/;

export function clientPlaces(workspace: Workspace, client: Integration): ClientPlace[] {
  return [...scriptTexts(workspace)].flatMap(({ path, text }) => {
    const offset = text.toLowerCase().includes(client) ? text.search(MAKES_CLIENT[client]) : -1;
    return offset < 0 || isGenerated(path, text) ? [] : { path, text, offset };
  });
}

/** One for each client that lacks the adapter. Several adapters may lead to one client, which takes the nearest. */
export function wiringsFor(workspace: Workspace, outputs: Outputs, adapters: readonly Adapter[]): Wiring[] {
  const places = new Map<Integration, ClientPlace[]>();
  const best = new Map<string, { adapter: Adapter; place?: ClientPlace; fit: number }>();
  for (const adapter of adapters) {
    const { path, client, project } = adapter;
    const rank = (each: ClientPlace): number =>
      sharedDepth(each.path, path) - (TEST_FILE.test(`/${workspace.layout.show(each.path)}`) ? 100 : 0);
    const candidates = remember(places, client, () => clientPlaces(workspace, client));
    const [place] = candidates.toSorted((one, other) => rank(other) - rank(one));
    const file = place && workspace.file(place.path);
    const ending = path.slice(path.lastIndexOf(".") + 1);
    const endings = [...(file ? [endingFor(outputs.sourceOf(file, project))] : []), ...ENDINGS];
    // Nearness counts first, and then the ending.
    const fit = (place ? sharedDepth(place.path, path) : 0) - endings.indexOf(ending) / endings.length;
    const key = `${client} ${place?.path ?? parentPath(path)}`;
    if (fit > (best.get(key)?.fit ?? -Infinity)) best.set(key, { adapter, place, fit });
  }
  return [...best.values()].flatMap(({ adapter, place }) => wiringFor(workspace, outputs, adapter, place) ?? []);
}

/** Undefined where the client has the adapter already. */
function wiringFor(
  workspace: Workspace,
  outputs: Outputs,
  { path: adapter, client }: Adapter,
  place: ClientPlace | undefined,
): Wiring | undefined {
  const name = ADAPTERS[client];
  // The links or exchanges may be put together in another file than the client.
  const homes = [adapter, place?.path ?? adapter].map((path) => outputs.hints.packageOf(parentPath(path)));
  const usesAdapter = ({ path, text }: { path: string; text: string }): boolean =>
    text.includes(`${name}(`) && !isGenerated(path, text) && homes.includes(outputs.hints.packageOf(parentPath(path)));
  if ([...scriptTexts(workspace)].some(usesAdapter)) return undefined;
  const file = place && workspace.file(place.path);
  const from = file
    ? outputs.specifierOf(adapter, file)
    : `./${workspace.layout.show(adapter).replace(/\.[jt]s$/, "")}`;
  const options = place?.text.slice(place.offset, place.offset + 2000) ?? "";
  const [line, position] = client === "apollo" ? apolloLine(options) : urqlLine(options);
  const where = place
    ? `${workspace.layout.show(place.path)}:${place.text.slice(0, place.offset).split("\n").length}`
    : "the file where the client is made";
  const loading = file?.scan.isCommonJs()
    ? `const { ${name} } = require("${from}");`
    : `import { ${name} } from "${from}";`;
  return { place, where: `In ${where}, ${position}`, lines: [loading, line] };
}

/** Only names are taken from the user's code, since its strings may hold secrets. */
function apolloLine(text: string): [string, string] {
  const options = optionNames(text);
  if (!options.has("link") && options.has("uri")) {
    // Apollo Client 3 ignores these once it has a link, so requests would lose their credentials.
    const moved = ["uri", "headers", "credentials"].filter((name) => options.has(name));
    return [
      `link: decoderLink().concat(new HttpLink({ ${moved.join(", ")} })),`,
      `import HttpLink from Apollo Client, and move the client's ${moved.join(" and ")} into a link`,
    ];
  }
  const found = /[{,]\s*link\s*(?::\s*([\w$.]+)\s*)?[,}]/.exec(text);
  const link = found ? (found[1] ?? "link") : "yourLink";
  return [`link: decoderLink().concat(${link}),`, "put the decoders before the client's link"];
}

/** The keys of the first object in the text. */
function optionNames(text: string): Set<string> {
  const names = new Set<string>();
  let depth = 0;
  let previous = "";
  for (const [token] of text.slice(text.indexOf("{")).matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    if (depth === 1 && (previous === "{" || previous === ",")) names.add(token.replace(/^["']|["']$/g, ""));
    if ("{[(".includes(token)) depth++;
    else if ("}])".includes(token) && --depth === 0) break;
    previous = token;
  }
  return names;
}

function urqlLine(options: string): [string, string] {
  const listed = /\bexchanges\s*:\s*\[([\w$.,\s]+)\]/.exec(options)?.[1] ?? "cacheExchange, fetchExchange";
  const names = listed.match(/[\w$.]+/g) ?? [];
  const afterCache = names.findLastIndex((name) => /cache/i.test(name)) + 1;
  const line = `exchanges: [${names.toSpliced(afterCache, 0, "decoderExchange()").join(", ")}],`;
  return [line, "put the decoders after the cache, and before the exchanges that send"];
}
