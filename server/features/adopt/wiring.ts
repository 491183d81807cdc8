// The one line that a user adds to put the adapter into the client. It is only ever shown, never written.
import { scriptTexts } from "../../analysis/sources";
import { parentPath, sharedDepth } from "../../base/paths";
import type { Integration } from "../../config/types";
import { isGenerated } from "../../workspace/generated";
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
const TEST_FILE = /[./](?:tests?|specs?|stor(?:y|ies)|__tests__|__mocks__|mocks?)[./]/;

export function clientPlaces(workspace: Workspace, client: Integration): ClientPlace[] {
  return [...scriptTexts(workspace)].flatMap(({ path, text }) => {
    const offset = text.toLowerCase().includes(client) ? text.search(MAKES_CLIENT[client]) : -1;
    return offset < 0 || isGenerated(path, text) ? [] : { path, text, offset };
  });
}

/** Undefined where the client has the adapter already. `adapter` is the path of its file. */
export function wiringFor(
  workspace: Workspace,
  outputs: Outputs,
  client: Integration,
  adapter: string,
): Wiring | undefined {
  const name = ADAPTERS[client];
  const rank = ({ path }: ClientPlace): number =>
    sharedDepth(path, adapter) - (TEST_FILE.test(`/${workspace.layout.show(path)}`) ? 100 : 0);
  const [place] = clientPlaces(workspace, client).sort((one, other) => rank(other) - rank(one));
  // The links or exchanges may be put together in another file than the client.
  const homes = [adapter, place?.path ?? adapter].map((path) => outputs.hints.packageOf(parentPath(path)));
  const usesAdapter = ({ path, text }: { path: string; text: string }): boolean =>
    text.includes(`${name}(`) && !isGenerated(path, text) && homes.includes(outputs.hints.packageOf(parentPath(path)));
  if ([...scriptTexts(workspace)].some(usesAdapter)) return undefined;
  const file = place && workspace.file(place.path);
  const from = file ? outputs.specifierOf(adapter, file) : `./${workspace.layout.show(adapter).replace(/\.\w+$/, "")}`;
  const options = place?.text.slice(place.offset, place.offset + 2000) ?? "";
  const [line, position] = client === "apollo" ? apolloLine(options) : urqlLine(options);
  const where = place
    ? `${workspace.layout.show(place.path)}:${place.text.slice(0, place.offset).split("\n").length}`
    : "the file where the client is made";
  return { place, where: `In ${where}, ${position}`, lines: [`import { ${name} } from "${from}";`, line] };
}

/** Only names are taken from the user's code, since its strings may hold secrets. */
function apolloLine(options: string): [string, string] {
  const found = /[{,]\s*link\s*(?::\s*([\w$.]+)\s*)?[,}]/.exec(options);
  const hasUri = !/\blink\b/.test(options) && /\buri\b/.test(options);
  if (hasUri) return ["link: decoderLink().concat(new HttpLink({ uri })),", "replace the client's uri with a link"];
  const link = found ? (found[1] ?? "link") : "yourLink";
  return [`link: decoderLink().concat(${link}),`, "put the decoders before the client's link"];
}

function urqlLine(options: string): [string, string] {
  const listed = /\bexchanges\s*:\s*\[([\w$.,\s]+)\]/.exec(options)?.[1] ?? "cacheExchange, fetchExchange";
  const names = listed.match(/[\w$.]+/g) ?? [];
  const afterCache = names.findLastIndex((name) => /cache/i.test(name)) + 1;
  const line = `exchanges: [${names.toSpliced(afterCache, 0, "decoderExchange()").join(", ")}],`;
  return [line, "put the decoders after the cache, and before the exchanges that send"];
}
