import { isInside, parentPath, relativePath, sharedDepth } from "../../base/paths";
import { remember } from "../../base/remember";
import type { ProjectConfig } from "../../config/types";
import type { SchemaSource } from "../../schema/source";
import type { Layout } from "../layout";
import type { FoundSchema } from "./found-schemas";

const MOST_CHOICES = 5;

/** Lists the projects that could take a file which no configuration claims, and makes projects of found schemas. */
export class Candidates {
  private readonly made = new Map<string, ProjectConfig>();
  private readonly origins = new Map<ProjectConfig, { home: ProjectConfig; found?: FoundSchema }>();

  constructor(private readonly layout: Layout) {}

  /** Grouped by distance from the file, the nearest first. */
  around(path: string, home: ProjectConfig, found: readonly FoundSchema[]): ProjectConfig[][] {
    const configured = [...this.layout.configs, ...this.layout.reserves].filter(({ schema }) => schema.length > 0);
    const all = [...configured, ...(home.isSchemaOverridden ? [] : found).map((each) => this.projectFor(each, home))];
    if (all.length < 2) return all.map((config) => [config]);
    const tiers = new Map<number, ProjectConfig[]>();
    for (const config of all)
      remember(tiers, this.origins.get(config)?.found?.isMerged ? -1 : nearness(config, path), () => []).push(config);
    return [...tiers].sort(([one], [other]) => other - one).map(([, tier]) => tier);
  }

  /** The project that takes its options from `home`, and has a schema that was found. */
  projectFor(found: FoundSchema, home: ProjectConfig): ProjectConfig {
    return this.derive(home, JSON.stringify(found), found, () => ({
      name: relativePath(home.root, found.files[0] ?? "") + (found.isMerged || found.isExtended ? " and more" : ""),
      origin: found.isInCode ? "type definitions in the code" : "a schema file nearby",
      schema: found.files.map((path): SchemaSource => ({ kind: "file", path })),
      schemaCandidates: [],
      guess: { isPartial: found.isPartial, named: [] },
      // They belong to another API.
      ...(home.schema.length > 0 && !home.guess && { endpoints: {} }),
    }));
  }

  /** The project for files that have no schema, or several equally likely ones. */
  withoutSchema(home: ProjectConfig, choices: readonly ProjectConfig[] = []): ProjectConfig {
    const paths = choices.flatMap(({ schema: [first] }) => (first?.kind === "file" ? first.path : [])).sort();
    const schemaCandidates = paths.slice(0, MOST_CHOICES);
    if (home.schema.length === 0 && home.schemaCandidates.join() === schemaCandidates.join()) return home;
    return this.derive(home, schemaCandidates.join("\n"), undefined, () => ({
      name: paths.length > 0 ? `${relativePath(home.root, paths[0] ?? "")} or another` : "no schema",
      origin: home.configFile ? relativePath(home.root, home.configFile) : "no configuration",
      schema: paths.length > 0 ? [] : (home.guess?.named ?? []),
      schemaCandidates,
      guess: undefined,
    }));
  }

  /** For a project that was made here, the one that it took its options from. */
  homeOf(config: ProjectConfig): ProjectConfig | undefined {
    return this.origins.get(config)?.home;
  }

  /** Of guessed schemas that are equally near, the lowest wins: whole before partial, and files before code. */
  rankOf(config: ProjectConfig): number {
    const found = this.origins.get(config)?.found;
    return 2 * Number(config.guess?.isPartial) + Number(found?.isInCode ?? false) - Number(found?.isExtended ?? false);
  }

  private derive(
    home: ProjectConfig,
    key: string,
    found: FoundSchema | undefined,
    changes: () => Partial<ProjectConfig>,
  ): ProjectConfig {
    return remember(this.made, `${home.root}\n${home.name}\n${home.configFile}\n${key}`, () => {
      const config = { ...home, ...changes() };
      this.origins.set(config, { home, found });
      return config;
    });
  }
}

/** Of two that part from the file's path at the same folder, one that lies in that very folder is nearer. */
function nearness({ root, schema, guess }: ProjectConfig, path: string): number {
  const [first] = schema;
  const file = first?.kind === "file" ? first.path : undefined;
  if (file === path) return Infinity;
  const folders = [...(file ? [parentPath(file)] : []), ...(guess && file ? [] : [root])];
  return Math.max(...folders.map((folder) => 2 * sharedDepth(folder, path) + Number(isInside(folder, path))));
}
