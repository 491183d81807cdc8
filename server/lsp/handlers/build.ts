import type { ServerCapabilities } from "vscode-languageserver";
import { findRootField } from "../../analysis/root-fields";
import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import type { BuildParams, BuildResult } from "../../protocol/build";
import type { ProjectSelector } from "../../protocol/selector";
import { ClientSchema } from "../../schema/client-schema";
import type { LazySchema } from "../../schema/lazy-schema";
import type { Project } from "../../workspace/model";
import { toTextEdit } from "../edits";
import type { Session } from "../session";
import { onRequest } from "./request";
import { useProject } from "./scratch";

export function buildRequests(session: Session): ServerCapabilities {
  const explorer = (): Promise<typeof import("../../features/explorer")> => import("../../features/explorer");
  const clientOf = async (selector: ProjectSelector): Promise<ClientSchema> =>
    ClientSchema.of((await loaded(session, selector)).schema, []);

  onRequest(session, "gqlens/schemaChildren", async (params) =>
    (await explorer()).childrenOf(await clientOf(params), params?.id),
  );
  onRequest(session, "gqlens/schemaSearch", async (params) =>
    (await explorer()).searchSchema(await clientOf(params), params.query),
  );
  onRequest(session, "gqlens/schemaDocumentation", async (params) =>
    (await explorer()).entryDocumentation(await clientOf(params), params.id),
  );
  onRequest(session, "gqlens/schemaLocation", async (params) => {
    const { locateSchemaElement } = await import("../../analysis/schema-element");
    const [place] = locateSchemaElement(session, await clientOf(params), params.id);
    return place ? session.locations.locationOf(place.path, place) : null;
  });
  onRequest(session, "gqlens/rootFields", async (params) => (await explorer()).rootFields(await clientOf(params)));
  onRequest(session, "gqlens/routesTo", async (params) =>
    (await explorer()).routesTo((await clientOf(params)).base, params.id),
  );
  onRequest(session, "gqlens/buildChoices", async (params) =>
    (await explorer()).choicesAt((await clientOf(params)).base, params),
  );
  onRequest(session, "gqlens/operationName", async (params) => {
    const [{ wantedName }, { isNameTaken, operationNamer }] = await Promise.all([
      import("../../features/build"),
      import("../../features/build/insert"),
    ]);
    const { project, schema } = await loaded(session, params);
    await session.indexed();
    const { operation, field } = findRootField(schema, params.field);
    const file = params.into === undefined ? undefined : session.fileOf(params.into);
    return {
      suggested: operationNamer(project, file)(wantedName(field.name, operation), operation),
      isTaken: params.name !== undefined && isNameTaken(params.name, project, file),
    };
  });
  onRequest(session, "gqlens/build", (params) => build(session, params));
  return {};
}

async function build(session: Session, params: BuildParams): Promise<BuildResult> {
  const { workspace, locations } = session;
  const { cursor, field, fields, alias, name, depth } = params;
  const [{ buildOperation }, { insertOperation, operationNamer }, format] = await Promise.all([
    import("../../features/build"),
    import("../../features/build/insert"),
    import("../../features/format"),
  ]);
  const { project, schema } = await loaded(session, params);
  // The name must differ from those in files that are not open.
  await session.indexed();
  const target = cursor && session.cursorAt({ textDocument: cursor, position: cursor.position });
  const useTabs = typeof cursor?.insertSpaces === "boolean" ? !cursor.insertSpaces : undefined;
  const options = {
    ...format.validOptions({ tabWidth: cursor?.tabSize, useTabs }),
    ...(target && (await format.projectOptions(workspace.platform.disk, target.file.path))),
  };
  const built = buildOperation(schema, {
    field,
    fields,
    alias,
    name,
    depth,
    alsoPassed: params.arguments,
    scalars: project.config.options.scalars,
    nameFor: operationNamer(project, target?.file),
  });
  const edits = target && (await insertOperation(target.file, target.offset, built, options));
  if (target && workspace.textOf(target.file.path) !== target.file.text)
    throw new UserError("The file changed while the operation was being built. Build it again.");
  const text = await format.formatGraphql(built.text, options);
  if (!edits) session.lastBuilt = { text, project };
  else if (target && workspace.isScratch(target.file.path)) useProject(session, target.file.path, project);
  return {
    text,
    operationName: built.name,
    variables: built.variables,
    notes: built.notes,
    edits: edits?.map((edit) => toTextEdit(locations, edit)),
  };
}

/** Waits for neither the index nor another project's endpoint. */
async function loaded(session: Session, selector: ProjectSelector): Promise<{ project: Project; schema: LazySchema }> {
  session.workspace.reloadSchemas();
  const [project] = session.projectsFor(selector ?? {});
  if (!project) throw new UserError("No project has been found. Open a file that holds GraphQL first.");
  if (!project.store.schema) await project.store.fetched();
  const { schema } = project.store;
  if (!schema) throw new UserError(schemaStatus(project).detail);
  return { project, schema };
}
