import type { ServerCapabilities } from "vscode-languageserver";
import { UserError } from "../../base/errors";
import { isInside } from "../../base/paths";
import type { AdoptResult } from "../../protocol";
import type { Session } from "../session";
import { onRequest } from "./request";

export function adoptRequests(session: Session): ServerCapabilities {
  const { workspace, locations } = session;
  onRequest(session, "gqlens/adopt", async (params): Promise<AdoptResult> => {
    const { adopt, describeNotes, placeName, summarize, textAfter } = await import("../../features/adopt");
    await session.settled();
    const projects = session.projectsFor(params);
    const root = projects[0]?.config.root;
    if (root === undefined) throw new UserError("Open the app's folder first.");
    const broken = workspace.layout.problems.find(({ severity }) => severity === "error");
    if (broken) throw new UserError(`${workspace.layout.show(broken.file)}: ${broken.message}`);
    // A new configuration makes new projects, so the files are remembered instead.
    const paths = new Set(projects.flatMap(({ files }) => [...files.keys()]));
    const adoption = await adopt(workspace, {
      folder: session.folders.find(({ path }) => isInside(path, root))?.path ?? root,
      includes: (path) => paths.has(path),
      isDryRun: params.dryRun,
      reload: () => session.reconfigure().then(() => session.settled()),
    });
    const changes = [...adoption.configured, ...adoption.annotated];
    if (!params.dryRun) session.diskChanged([...changes.map(({ path }) => path), ...adoption.generated]);
    return {
      changes: changes.map((each) => ({
        uri: locations.uriOf(each.path),
        before: each.before,
        after: textAfter(each),
      })),
      hasWork: changes.length + adoption.generated.length > 0,
      summary: summarize(workspace, adoption),
      notes: [
        ...adoption.problems.map(({ path, start, message }) => `${placeName(workspace, path, start)}: ${message}`),
        ...describeNotes(workspace, adoption),
      ],
      wirings: adoption.wirings.map(({ where, lines, place }) => ({
        where,
        lines,
        place: place && {
          uri: locations.uriOf(place.path),
          line: locations.documentOf(place.path).positionAt(place.offset).line,
        },
      })),
    };
  });
  return {};
}
