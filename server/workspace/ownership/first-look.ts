/** The first step of ownership: what a file's own path and text say. doubts.ts takes the files that this leaves open. */
import { isInside } from "../../base/paths";
import type { ProjectConfig } from "../../config/types";
import type { LazySchema } from "../../schema/lazy-schema";
import { storeKeyOf } from "../stores";
import type { Candidates } from "./candidates";
import type { FileClaims } from "./claims";
import type { Evidence } from "./evidence";
import { type Fit, fitOf } from "./fit";
import type { FoundSchema } from "./found-schemas";
import type { Verdict } from "./verdict";

export interface Surroundings {
  candidates: Candidates;
  packageOf(path: string): string;
  isSubgraph(config: ProjectConfig): boolean;
  found(): readonly FoundSchema[];
  /** Undefined while it is loading, and where it cannot be had. */
  schemaOf(config: ProjectConfig): LazySchema | undefined;
}

/** A file that fits no schema wholly, or several equally, or that has no documents yet. */
export interface Doubt {
  home: ProjectConfig;
  /** The projects that may take it, and those of them that are likeliest. */
  choices: ProjectConfig[];
  likeliest: ProjectConfig[];
  /** The projects that may use its fragments, whichever takes it. */
  users: ProjectConfig[];
  /** What to ask the user about, where no project may take it unasked. */
  suggestions?: ProjectConfig[];
  evidence?: Evidence;
  /** The share of its definitions that fit the likeliest. */
  share: number;
}

const MOST_SUGGESTIONS = 3;

interface Trial {
  config: ProjectConfig;
  /** Undefined where the schema is not at hand. */
  fit?: Fit;
}

export function firstLook(
  path: string,
  claims: FileClaims,
  saved: () => Evidence | undefined,
  around: Surroundings,
): Verdict | Doubt {
  const { claimants, refuser, home } = claims;
  if (refuser) return { reason: "left-out", config: refuser, users: [] };
  if (!home) return { reason: "outside", users: [] };
  const named = claimants.filter(({ schema, guess }) => schema.length > 0 && !guess);
  const [first] = named;
  // The common case costs no reading. With gql.tada's several schemas, the tag decides later.
  if (first && (first.typesFile || (first.hasExplicitDocuments && named.every((each) => isAlike(each, first)))))
    return { owner: first, basis: "claimed", users: claimants };
  const look = new Look(path, home, saved(), around);
  if (look.isSchemaOnly)
    return { owner: first ?? home, basis: first ? "claimed" : "nearest", users: first ? claimants : [home] };
  return first ? look.amongClaimants(named) : look.amongAll();
}

/** Several tools often name one schema, and then no reading could choose between them. */
function isAlike(one: ProjectConfig, other: ProjectConfig): boolean {
  return one === other || storeKeyOf(one) === storeKeyOf(other);
}

class Look {
  private readonly hasDocuments: boolean;

  constructor(
    private readonly path: string,
    private readonly home: ProjectConfig,
    private readonly evidence: Evidence | undefined,
    private readonly around: Surroundings,
  ) {
    this.hasDocuments = evidence !== undefined && (evidence.footprints.length > 0 || evidence.conditionals.length > 0);
  }

  get isSchemaOnly(): boolean {
    return !this.hasDocuments && Boolean(this.evidence?.isSchemaOnly);
  }

  /** The first claimant whose schema the file fits. Later ones are not even loaded then. */
  amongClaimants(claimants: ProjectConfig[]): Verdict | Doubt {
    if (!this.hasDocuments) return this.doubt(claimants, claimants.slice(0, 1), 0, claimants);
    const trials: Trial[] = [];
    const users = (): ProjectConfig[] =>
      claimants.filter((config) => !trials.some((each) => each.config === config && each.fit?.share === 0));
    for (const config of claimants) {
      const fit = this.fit(config);
      if (fit?.share === 1) return { owner: config, basis: "claimed", users: users() };
      trials.push({ config, fit });
    }
    const [best] = bestOf(trials);
    if (best?.fit?.share) return this.doubt([best.config], [best.config], best.fit.share, users());
    const awaited = trials.filter(({ fit }) => !fit).map(({ config }) => config);
    // Where no schema can be had, the nearest configuration is the likeliest to be the one that is kept up.
    const [deepest] = awaited.toSorted((one, other) => other.root.length - one.root.length);
    if (deepest && awaited[0] === claimants[0]) return { owner: deepest, basis: "claimed", users: users() };
    // A project that takes everything in its folder may lie above another API's schema.
    const elsewhere = claimants.some(({ hasExplicitDocuments }) => hasExplicitDocuments) ? undefined : this.amongAll();
    if (elsewhere && "owner" in elsewhere && elsewhere.owner && elsewhere.basis === "fits") return elsewhere;
    return this.doubt(claimants, claimants.slice(0, 1), 0, claimants);
  }

  /** The nearest schema that the file fits. */
  amongAll(): Verdict | Doubt {
    const { path, home, around } = this;
    const tiers = around.candidates.around(path, home, around.found()).map((tier) => this.withoutSubgraphs(tier));
    const shared = home.schema.length === 0 || home.guess ? [home] : [];
    const holds = (config: ProjectConfig): boolean => isInside(config.root, path);
    // Only a whole schema of the file's own surroundings is trusted with a file that does not fit it.
    const takesAny = (config: ProjectConfig): boolean =>
      holds(config) && !config.guess?.isPartial && (!config.guess || isOf(home, config));
    const partly: Trial[] = [];
    for (const tier of this.hasDocuments ? tiers : []) {
      const trials = tier.map((config): Trial => ({ config, fit: this.fit(config) }));
      const whole = this.preferred(trials.filter(({ fit }) => fit?.share === 1).map(({ config }) => config));
      const [owner] = whole;
      const awaited = trials.find(
        ({ config, fit }) => !fit && holds(config) && !around.candidates.homeOf(config),
      )?.config;
      if (awaited && !(owner && !owner.guess)) return { owner: awaited, basis: "nearest", users: [awaited, ...shared] };
      if (owner && whole.length === 1) return { owner, basis: "fits", users: [owner, ...shared] };
      if (owner) return this.doubt(whole, whole, 1, shared);
      const takers = trials.filter(({ config, fit }) => fit?.share && takesAny(config));
      partly.push(...bestOf(takers));
      // One name that a nearer schema lacks is a mistake, though a schema further off may have it.
      if (takers.some(({ fit }) => (fit?.share ?? 0) > 0.5)) break;
    }
    const best = bestOf(partly).map(({ config }) => config);
    const nearest = (among: (config: ProjectConfig) => boolean): ProjectConfig[] =>
      this.preferred(tiers.map((tier) => tier.filter(among)).find((tier) => tier.length > 0) ?? []);
    if (best.length > 0)
      return this.doubt(
        best,
        nearest((config) => best.includes(config)),
        bestOf(partly)[0]?.fit?.share ?? 0,
        shared,
      );
    const whole = tiers.flat().filter(({ guess }) => !guess?.isPartial);
    return {
      ...this.doubt(whole, nearest(takesAny), 0, shared),
      suggestions: home.schemaCandidates.length > 0 ? whole.slice(0, MOST_SUGGESTIONS) : [],
    };
  }

  /** A client of several federated services talks to the graph that joins them, never to one of them. */
  private withoutSubgraphs(tier: ProjectConfig[]): ProjectConfig[] {
    const subgraphs = tier.length > 1 ? tier.filter((config) => config.guess && this.around.isSubgraph(config)) : [];
    return subgraphs.length > 1 ? tier.filter((config) => !subgraphs.includes(config)) : tier;
  }

  private fit(config: ProjectConfig): Fit | undefined {
    const schema = this.around.schemaOf(config);
    if (!schema || !this.evidence) return undefined;
    const { footprints, conditionals } = this.evidence;
    if (footprints.length > 0) return fitOf(footprints, schema);
    return { share: Number(conditionals.some((each) => each.suits(schema))), misfits: [] };
  }

  /** Of equally near schemas, a configured one wins, then files over code. Copies count once. */
  private preferred(configs: ProjectConfig[]): ProjectConfig[] {
    if (configs.length < 2) return configs;
    const configured = configs.filter(({ guess }) => !guess);
    const [first] = [...configured.filter(({ root }) => isInside(root, this.path)), ...configured];
    const rank = (config: ProjectConfig): number => this.around.candidates.rankOf(config);
    const lowest = Math.min(...configs.map(rank));
    const texts = (config: ProjectConfig): string[] =>
      this.around.schemaOf(config)?.texts.map(({ body }) => body) ?? [];
    const isCopy = (one: ProjectConfig, other: ProjectConfig): boolean =>
      texts(one).length === texts(other).length && texts(one).every((text, index) => text === texts(other)[index]);
    const left = first ? [first] : configs.filter((config) => rank(config) === lowest);
    return left.filter((config, index) => !left.slice(0, index).some((earlier) => isCopy(earlier, config)));
  }

  private doubt(choices: ProjectConfig[], likeliest: ProjectConfig[], share: number, users: ProjectConfig[]): Doubt {
    return { home: this.home, choices, likeliest, users, share, evidence: this.evidence };
  }
}

/** Whether a guessed schema lies in the folder of `home`, or was chosen for it. */
function isOf(home: ProjectConfig, config: ProjectConfig): boolean {
  const [first] = config.schema;
  return config === home || (first?.kind === "file" && isInside(home.root, first.path));
}

/** Those that fit best, in the order given. */
function bestOf(trials: readonly Trial[]): Trial[] {
  const share = Math.max(...trials.map(({ fit }) => fit?.share ?? 0));
  return trials.filter(({ fit }) => fit?.share === share);
}
