/** The second step of ownership: a file that its own text does not place is judged by the files around it. */
import type { ProjectConfig } from "../../config/types";
import type { Doubt, Surroundings } from "./first-look";
import { fitOf, isAkin } from "./fit";
import { type Footprint, leadingName } from "./footprint";
import type { Neighbourhood } from "./neighbourhood";
import type { Owned, Verdict } from "./verdict";

/** How many definitions that fit nothing are a sign of another API: in one file, and spread over several. */
const SEVERAL_IN_A_FILE = 2;
const SEVERAL = 3;
const KNOWN_ADDRESS =
  /api\.github\.com\/graphql|\.myshopify\.com\/|api\.linear\.app|gitlab\.com\/api\/graphql|graphql\.contentful\.com/;

export function settleDoubt(path: string, doubt: Doubt, neighbours: Neighbourhood, around: Surroundings): Verdict {
  const { home, choices, likeliest, evidence } = doubt;
  const owned = (owner: ProjectConfig, basis: Owned["basis"]): Owned => ({
    owner,
    basis,
    users: [...new Set([owner, ...doubt.users])],
  });
  const beside = neighbours.beside(path, choices);
  const target = beside ?? (likeliest.length > 1 ? neighbours.around(path, likeliest) : likeliest[0]);
  if (!target)
    return owned(
      around.candidates.withoutSchema(home, likeliest.length > 0 ? likeliest : doubt.suggestions),
      "nearest",
    );
  const isClaimed = !target.guess && doubt.users.includes(target);
  const verdict = owned(target, isClaimed ? "claimed" : beside || likeliest.length > 1 ? "neighbours" : "nearest");
  const schema = around.schemaOf(target);
  if (!schema || !evidence?.footprints.length || doubt.share === 1) return verdict;

  const { misfits } = fitOf(evidence.footprints, schema);
  const strangers = misfits.filter((footprint) => !isAkin(footprint, schema));
  const noneIsKnown = strangers.length === evidence.footprints.length;
  if (noneIsKnown && !beside) {
    const awaited = isClaimed ? choices.find((config) => !around.schemaOf(config)) : undefined;
    if (awaited) return owned(awaited, "claimed");
    // The schema that the configuration names is missing, and what was found in its place is not it.
    if (target.guess?.named.length && !neighbours.isUsed(target))
      return owned(around.candidates.withoutSchema(home), "claimed");
  }
  // If a schema was named and nothing fits it, that is for the user to see, as errors.
  if (!target.guess && ((isClaimed && target.hasExplicitDocuments) || !neighbours.isUsed(target))) return verdict;
  // Fragments on unknown types prove little, as clients have types of their own.
  const several = distinct(strangers) - (strangers.some(({ rootFields }) => rootFields.length > 0) ? 0 : 1);
  let isForeign: boolean;
  if (beside) isForeign = noneIsKnown && several >= SEVERAL_IN_A_FILE && !spreadsOthers(evidence.footprints);
  else if (!noneIsKnown) isForeign = several >= SEVERAL && doubt.share < 0.75;
  else {
    const strays = neighbours.isUsed(target) ? neighbours.straysBeside(path) : neighbours.totalStrays;
    // A package of its own, in which nothing fits a schema that serves other packages, is one more sign.
    const isApart = several > 0 && neighbours.isUsed(target) && !neighbours.hasOwnedFiles(around.packageOf(path));
    isForeign = isApart || several >= SEVERAL_IN_A_FILE || strays >= SEVERAL;
  }
  isForeign ||= noneIsKnown && KNOWN_ADDRESS.test(evidence.module.text);
  return isForeign ? { reason: "other-api", config: target, users: [] } : verdict;
}

/** The same mistake made twice is one mistake. */
function distinct(footprints: readonly Footprint[]): number {
  return new Set(footprints.map(leadingName)).size;
}

/** A file that uses the fragments of other files is part of their project. */
function spreadsOthers(footprints: readonly Footprint[]): boolean {
  return footprints.some(({ spreads }) => spreads.some((spread) => !footprints.some(({ name }) => name === spread)));
}
