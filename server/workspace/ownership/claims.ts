import { isInside } from "../../base/paths";
import { remember } from "../../base/remember";
import type { ProjectConfig } from "../../config/types";

/** What the configurations say of one file. */
export interface FileClaims {
  /** In order of precedence. */
  claimants: ProjectConfig[];
  /** Where there is no claimant, the configuration that wants the file left alone, if any. */
  refuser?: ProjectConfig;
  /** The project whose options apply where the schema has to be searched for. Undefined outside every project. */
  home?: ProjectConfig;
  tags: readonly string[];
}

const NO_TAGS: readonly string[] = [];

/** Applies every configuration's patterns to a path. It looks at no file's text. */
export class Claims {
  private readonly byPath = new Map<string, FileClaims>();
  private readonly all: readonly ProjectConfig[];
  private readonly hasTags: boolean;

  /** Both lists have the deepest root first. */
  constructor(
    private readonly configs: readonly ProjectConfig[],
    private readonly reserves: readonly ProjectConfig[],
  ) {
    this.all = [...configs, ...reserves];
    this.hasTags = this.all.some(({ options }) => options.tags.length > 0);
  }

  of(path: string): FileClaims {
    return remember(this.byPath, path, () => this.read(path));
  }

  /** Asked of every file before it is scanned, so it applies no pattern where that could make no difference. */
  tagsOf(path: string): readonly string[] {
    return this.hasTags ? this.of(path).tags : NO_TAGS;
  }

  private read(path: string): FileClaims {
    const around = this.all.filter(({ root }) => isInside(root, path));
    const nearest = around.find((config) => this.configs.includes(config));
    const own = around.filter(({ kind }) => kind === "graphql-config");
    const isExcluded = own.some(({ documents }) => documents.excludes(path));
    const claimants = this.all.filter((config) => {
      const isReserve = this.reserves.includes(config);
      if (!config.documents.has(path) || config.claimsNothing || (isReserve && config.schema.length === 0))
        return false;
      if (config.hasExplicitDocuments) return true;
      // A project that takes everything stops where another configuration begins, and at what the user has excluded.
      if (config.kind !== "graphql-config" && isExcluded) return false;
      return config.root.length >= (nearest ?? config).root.length;
    });
    const leavesOut = own.every(({ root, documents }) => root !== own[0]?.root || !documents.has(path));
    const excluder = around.find(({ documents }) => documents.excludes(path));
    const isClaimed = claimants.some(({ kind }) => kind !== "none");
    const refuser = isClaimed ? undefined : ((leavesOut ? own[0] : undefined) ?? excluder);
    const home = claimants[0] ?? nearest;
    const tagging = [...claimants, ...around.filter(({ root }) => root.length >= (nearest?.root.length ?? 0))];
    const tags = [...new Set(tagging.flatMap(({ options }) => options.tags))];
    return { claimants: refuser ? [] : claimants, refuser, home, tags };
  }
}
