import type { Import, Template } from "../types";

type Sender = NonNullable<Template["sender"]>;

interface Client {
  sender: Sender;
  /** Callees that are this API's wherever they stand. */
  calls: RegExp;
  /** Callees that are this API's in a file that imports one of `packages`. */
  imported?: { packages: RegExp; calls: RegExp };
}

const CLIENTS: readonly Client[] = [
  {
    sender: { name: "GitHub", types: ["RepositoryOwner", "PullRequestReview"] },
    calls: /(?:octokit\w*|github(?:client|api)?)\.graphql$|\bgraphqlWithAuth$|\.graphql\.paginate(?:\.iterator)?$/i,
    imported: { packages: /^(?:@octokit\/(?:core|rest|action)|octokit|@actions\/github|probot)$/, calls: /\.graphql$/ },
  },
  { sender: { name: "Shopify Admin", types: ["DraftOrder", "InventoryLevel"] }, calls: /\badmin\.graphql$/ },
  {
    sender: { name: "Shopify Storefront", types: ["CartLine", "ShopPolicy"] },
    calls: /\bstorefront\.(?:query|mutate)$/,
  },
  {
    sender: { name: "Linear", types: ["IssueLabel", "WorkflowState"] },
    calls: /linear\w*\.client\.(?:rawRequest|request)$/i,
    imported: { packages: /^@linear\/sdk$/, calls: /\.rawRequest$/ },
  },
];

/** How all those callees end. Most calls are told apart by this alone. */
const LAST_WORDS = /(?:graphql|WithAuth|paginate|iterator|query|mutate|request)$/i;
const WITH_DEFAULTS = /([\w$]{1,80}) = [\w$]+\.defaults\(/g;

/** Words of those callees that no tag covers. Code that holds one is never skimmed. */
export const SENDING_WORDS = String.raw`rawRequest|client\.request|storefront\.`;

/** Tells from a callee, such as `context.octokit.graphql`, which well-known API it sends to. */
export function senderFinder(text: string, imports: readonly Import[]): (callee: string) => Sender | undefined {
  const octokitNames = imports.flatMap(({ specifier, names }) =>
    specifier === "@octokit/graphql" ? names.filter(({ imported }) => imported === "graphql") : [],
  );
  const made = octokitNames.length > 0 ? Array.from(text.matchAll(WITH_DEFAULTS), ([, name]) => name) : [];
  const inUse = CLIENTS.filter(({ imported }) => imports.some(({ specifier }) => imported?.packages.test(specifier)));
  return (callee) => {
    if (octokitNames.length === 0 && !LAST_WORDS.test(callee)) return undefined;
    const spelling =
      octokitNames.some(({ local }) => local === callee) || made.includes(callee) ? "octokit.graphql" : callee;
    const client =
      CLIENTS.find(({ calls }) => calls.test(spelling)) ?? inUse.find(({ imported }) => imported?.calls.test(callee));
    return client?.sender;
  };
}
