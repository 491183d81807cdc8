import type { ServerCapabilities } from "vscode-languageserver";
import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import type { ProjectSelector } from "../../protocol/selector";
import type { Project } from "../../workspace/model";
import type { Session } from "../session";
import { onRequest } from "./request";

export function schemaTypeRequests(session: Session): ServerCapabilities {
  onRequest(session, "gqlens/schemaTypes", async (selector) => {
    const project = await projectFor(session, selector);
    const { schema } = project.store;
    if (!schema) throw new UserError(schemaStatus(project).detail);
    const { TARGETS } = await import("../../codegen/targets");
    // The outline has all that a list needs, so a large schema stays unparsed.
    const headings = schema.texts.flatMap(({ definitions }) => definitions.map(({ heading }) => heading));
    const keywords = new Map(
      headings.filter(({ keyword }) => keyword !== "directive").map(({ name, keyword }) => [name, keyword]),
    );
    return {
      types: schema
        .typeNames()
        .sort()
        .map((name) => ({ name, keyword: keywords.get(name) ?? "type" })),
      targets: TARGETS.map(({ id, label }) => ({ id, label })),
    };
  });
  onRequest(session, "gqlens/generateTypes", async ({ names, target, depth, ...selector }) => {
    const { generateTypes } = await import("../../features/schema-types");
    const project = await projectFor(session, selector);
    return generateTypes(project, { names, target, depth, from: project.config.root });
  });
  return {};
}

async function projectFor(session: Session, selector: ProjectSelector): Promise<Project> {
  await session.settled();
  const [project] = session.projectsFor(selector ?? {});
  if (!project) throw new UserError("No folder is open.");
  return project;
}
