import { childPath, relativePath } from "../base/paths";
import type { SchemaSource } from "../schema/source";
import { labelOf, type SchemaStatus } from "../schema/store";
import type { Project } from "../workspace/model";
import { offeredEndpoints } from "./offered-endpoints";

/** A project's schema status, with a remedy where there is no schema. */
export function schemaStatus(project: Project): SchemaStatus {
  const { store, config } = project;
  const { status } = store;
  if (status.state === "failed" && store.isMissing) {
    const missing = store.missingSources.filter(({ isAddition }) => !isAddition);
    return { ...status, detail: describeMissing(project, missing) };
  }
  if (status.state !== "none") return status;
  const candidates = config.schemaCandidates.map((path) => relativePath(config.root, path));
  const detail =
    candidates.length > 0
      ? `Several files could be the schema: ${candidates.join(", ")}.`
      : `No schema was found. ${config.advice.origin()}`.trim();
  const offered = offeredEndpoints(project);
  const offer =
    offered.length > 0
      ? ` The ${project.filesWithAddresses[0]?.language.name} code connects to ${offered.join(" and ")}, which can serve as one.`
      : "";
  return {
    ...status,
    detail: `${detail} Name one in .graphqlrc.yml, in the gqlens.schema setting or with --schema.${offer}`,
  };
}

/** Names configured sources that are not there, and says how to get the first. */
export function describeMissing({ config }: Project, sources: readonly SchemaSource[]): string {
  const names = sources.map((source) =>
    source.kind === "file" ? relativePath(config.root, source.path) : labelOf(source),
  );
  const [first] = sources;
  const base = first?.kind === "glob" ? first.files.bases[0] : undefined;
  // A pattern names no file, so the advice is that for a schema in its folder.
  const path = first?.kind === "file" ? first.path : base && childPath(base, "schema.graphql");
  const remedy = path ? config.advice.remedyFor(path) : "Create it, or correct the path.";
  return `The schema ${names.join(", ")} was not found. ${remedy}`;
}

export function age(then: number, now: number): string {
  const units = Object.entries({ day: 86_400_000, hour: 3_600_000, minute: 60_000 });
  const [unit, size] = units.find(([, length]) => now - then >= length) ?? [];
  if (!size) return "less than a minute ago";
  const count = Math.floor((now - then) / size);
  return `${count} ${unit}${count === 1 ? "" : "s"} ago`;
}
