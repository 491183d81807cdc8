import { scriptTexts } from "../../analysis/sources";
import { isInside } from "../../base/paths";
import { isFreeOfSecrets } from "../../config/plain-address";
import { isGenerated } from "../../workspace/generated";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";

const MOST_OFFERED = 5;
const CLIENT_LIBRARY = /["'][\w@/-]*(?:apollo|urql|graphql-request|graphql-hooks)[\w/-]*["']/;
/** A client's `uri` or `url`, its first argument, or a constant for one, also as the fallback of a variable. */
const CLIENT_ADDRESS =
  /(?:\b\w*(?:ur[il]|endpoint)\s*[:=]|\b(?:GraphQLClient|request)\()\s*(?:[\w.]+\s*(?:\?\?|\|\|)\s*)?["'`](https?:\/\/[^"'`\s]+)["'`]/gi;

/** The addresses that a project's code connects to, and that are safe to show and to store. None is contacted. */
export function addressesInCode(workspace: Workspace, project: Project): string[] {
  const ofCalls = project.filesWithAddresses.flatMap((file) => file.host.calls.addressesIn(file));
  const ofClients = [...scriptTexts(workspace)].flatMap(({ path, text }) => {
    if (!isInside(project.config.root, path) || !CLIENT_LIBRARY.test(text) || isGenerated(path, text)) return [];
    // The file that makes the client often holds no GraphQL, and then no project checks it.
    const owner = workspace.indexedFiles.get(path)?.project ?? project;
    return owner === project ? [...text.matchAll(CLIENT_ADDRESS)].flatMap(([, address]) => address ?? []) : [];
  });
  return [...new Set([...ofCalls, ...ofClients].filter(isFreeOfSecrets))].slice(0, MOST_OFFERED);
}
