import { UserError } from "../../base/errors";
import type { Platform } from "../../base/platform";
import { Workspace } from "../../workspace/workspace";
import { answerKey, type News, type Reply, type Start } from "./messages";

export function ignore(): void {
  // The editor's workspace logs and caches the same things.
}

/**
 * A second workspace that knows only the disk, so that no unsaved text can reach generated files and typing never
 * restarts a plan. It runs no script and asks no endpoint that the editor's workspace has.
 */
export class SavedWorkspace {
  private readonly workspace: Workspace;
  private readonly answers: News["answers"] = new Map();
  private scripts: News["scripts"] = new Map();

  constructor(real: Platform, { trusted, project }: Start) {
    const platform: Platform = {
      ...real,
      schemaCache: { read: (endpoint) => real.schemaCache.read(endpoint), write: ignore },
      // An endpoint that has not answered yet counts as failed until it has, so that it holds up no other project.
      introspect: (endpoint) =>
        replay(this.answers.get(answerKey(endpoint)) ?? { failure: `${endpoint.label} has not answered yet.` }),
      runConfig: (path, env) => {
        const reply = this.scripts.get(path);
        return reply ? replay(reply) : real.runConfig(path, env);
      },
    };
    this.workspace = new Workspace(platform, trusted, ({ name }) => name === (project ?? name));
  }

  /** Calls must not overlap. */
  async sync({ folders, changed, answers, scripts }: News): Promise<Workspace> {
    const { workspace } = this;
    for (const [key, answer] of answers) this.answers.set(key, answer);
    this.scripts = scripts;
    if (changed.size > 0) await workspace.diskChanged([...changed]);
    if (folders) await workspace.configure(folders);
    while (workspace.indexSome());
    const asked = workspace.schemaStores.filter(({ triedAt }) => answers.size > 0 && triedAt !== undefined);
    await Promise.all(asked.map((store) => store.fetch()));
    await workspace.settle();
    return workspace;
  }
}

async function replay<Value>(reply: Reply<Value>): Promise<Value> {
  if ("failure" in reply) throw new UserError(reply.failure);
  return reply.value;
}
