import { parentPath } from "../paths";
import type { Platform } from "../platform";
import { buildProject } from "./build-project";
import { draftOf } from "./draft";
import { readGraphqlConfig } from "./graphql-config";
import { isConfigFile } from "./names";
import { Search } from "./search";
import type { Discovery, DiscoveryInput } from "./types";

export { isConfigInput } from "./names";

export async function discoverProjects(input: DiscoveryInput, platform: Platform): Promise<Discovery> {
  const search = new Search(input, platform);
  const folders = new Set([input.folder, ...input.files.filter(isConfigFile).map(parentPath)]);
  const drafts = (await Promise.all([...folders].map((folder) => readGraphqlConfig(search, folder)))).flat();
  if (!drafts.some(({ root }) => root === input.folder)) {
    drafts.push(
      draftOf({ root: input.folder, origin: "no configuration", report: (_, text) => platform.log.warn(text) }),
    );
  }
  const projects = drafts
    .map((draft) => buildProject(search, draft))
    .sort((a, b) => b.root.length - a.root.length || Number(b.hasExplicitDocuments) - Number(a.hasExplicitDocuments));
  return { projects, problems: search.problems, inputs: [...search.inputs] };
}
