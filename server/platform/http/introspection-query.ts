/** The parts of introspection that some servers lack, newest first, and how a refusal names each. */
const FEATURES = {
  oneOf: /\bisOneOf\b/,
  inputDeprecation: /\b(?:includeDeprecated|isDeprecated|deprecationReason)\b/,
  specifiedBy: /\bspecifiedByURL\b/i,
  repeatable: /\bisRepeatable\b/,
  schemaDescription: /\bdescription\b/,
  locations: /['"`]locations\b|\bfield locations\b/i,
  subscriptions: /\bsubscriptionType\b/,
};

type Feature = keyof typeof FEATURES;

/** The features to drop at each retry, when the server does not say which one it lacks. */
const FEATURE_GROUPS: Feature[][] = [
  ["oneOf"],
  ["inputDeprecation"],
  ["specifiedBy", "repeatable", "schemaDescription"],
];
const DEPTHS = [14, 11, 9, 8, 7, 6];

export interface QueryPlan {
  without: Feature[];
  /** The longest chain of nested fields. `[T!]!` takes 8 on a field and 9 on an argument. */
  depth: number;
}

export const FULL_PLAN: QueryPlan = { without: [], depth: 14 };

export function introspectionQuery({ without, depth }: QueryPlan): string {
  const ask = (feature: Feature, text: string): string => (without.includes(feature) ? "" : text);
  const all = ask("inputDeprecation", "(includeDeprecated: true)");
  const deprecation = "isDeprecated deprecationReason";
  const type = (level: number): string =>
    `type { kind name ${"ofType { kind name ".repeat(depth - level - 1)}${"} ".repeat(depth - level)}`;
  const input = (level: number): string =>
    `{ name description defaultValue ${ask("inputDeprecation", deprecation)} ${type(level + 1)} }`;
  const query = `query IntrospectionQuery { __schema {
    ${ask("schemaDescription", "description")}
    queryType { name } mutationType { name } ${ask("subscriptions", "subscriptionType { name }")}
    types {
      kind name description ${ask("specifiedBy", "specifiedByURL")} ${ask("oneOf", "isOneOf")}
      fields(includeDeprecated: true) { name description ${deprecation} args${all} ${input(4)} ${type(4)} }
      inputFields${all} ${input(3)}
      interfaces { kind name }
      possibleTypes { kind name }
      enumValues(includeDeprecated: true) { name description ${deprecation} }
    }
    directives {
      name description ${ask("repeatable", "isRepeatable")} args${all} ${input(3)}
      ${ask("locations", "locations") || "onOperation onFragment onField"}
    }
  } }`;
  return query.replace(/\s+/g, " ");
}

/** The plan to try after a refusal. Each is smaller than the last, so the attempts end. */
export function smallerPlan(plan: QueryPlan, refusal: string): QueryPlan | undefined {
  const isAsked = (feature: Feature): boolean => !plan.without.includes(feature);
  const drop = (features: Feature[]): QueryPlan => ({ ...plan, without: [...plan.without, ...features] });
  const depth = DEPTHS.find((candidate) => candidate < plan.depth);
  const shallower = depth === undefined ? undefined : { ...plan, depth };
  if (isAboutSize(refusal)) return shallower;
  const named = (Object.keys(FEATURES) as Feature[]).filter((name) => isAsked(name) && FEATURES[name].test(refusal));
  if (named.length > 0) return drop(named);
  const group = FEATURE_GROUPS.find((features) => features.some(isAsked));
  return group ? drop(group.filter(isAsked)) : shallower;
}

export function isAboutSize(refusal: string): boolean {
  return /depth|\bdeep|\bnest(?:ed|ing)|complex|\bcost|recursi|too (?:large|big|long)/i.test(refusal);
}
