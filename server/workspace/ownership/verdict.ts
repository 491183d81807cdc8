import type { ProjectConfig } from "../../config/types";

/** Which project checks a file, or why none does. */
export type Verdict = Owned | Unowned;

export interface Owned {
  owner: ProjectConfig;
  reason?: undefined;
  /**
   * "claimed": its configuration names the file. "fits": the nearest schema that the file fits.
   * "neighbours": the schema of the files around it. "nearest": nothing speaks for another.
   * "borrowed": it is a scratch buffer.
   */
  basis: "claimed" | "fits" | "neighbours" | "nearest" | "borrowed";
  /** Every project that may use the file's fragments, the owner included. */
  users: readonly ProjectConfig[];
}

export type Unowned = { owner?: undefined; users: readonly ProjectConfig[] } & (
  | { reason: "outside" }
  /**
   * "left-out": the patterns of `config` do not take the file. "tag": `config` has several schemas, and the file's tag
   * comes from none or several. "other-api": the file does not fit the schema of `config`, the likeliest.
   */
  | { reason: "left-out" | "tag" | "other-api"; config: ProjectConfig }
);
