/** Names a project by one of its files, or by name and root. With neither, the first project or all of them. */
export interface ProjectSelector {
  uri?: string;
  project?: { name: string; rootUri: string };
}
