import { UserError } from "../../base/errors";
import { isInside } from "../../base/paths";
import type { Requests } from "../../protocol";
import { pathFromUri } from "../locations";
import type { Session } from "../session";

type SetSchema = Requests["gqlens/setSchema"];

export async function setSchema(
  session: Session,
  { source, ...selector }: SetSchema["params"],
): Promise<SetSchema["result"]> {
  const { planSetSchema } = await import("../../features/init/set-schema");
  const { workspace, folders } = session;
  await session.indexed();
  const [project] = session.projectsFor(selector);
  if (!project) throw new UserError("The project has changed since. Name its schema again.");
  const file = pathFromUri(source);
  if (file === undefined && !/^https?:\/\/\S+$/i.test(source))
    throw new UserError("A schema is a file on this machine, or an http:// or https:// address.");
  const plan = await planSetSchema(workspace, project, file === undefined ? { address: source } : { file });
  if (!plan || !folders.some((folder) => isInside(folder.path, plan.path))) return null;
  const { disk } = workspace.platform;
  if (workspace.isOpen(plan.path) && workspace.textOf(plan.path) !== disk.readText(plan.path))
    throw new UserError(`Save ${workspace.layout.show(plan.path)} first.`);
  disk.writeText(plan.path, plan.text);
  session.diskChanged([plan.path]);
  await session.caughtUp();
  return { configUri: session.locations.uriOf(plan.path) };
}
