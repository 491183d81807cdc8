/** Definitions that a server adds by itself, so that the schema's author uses them without declaring them. */
import { languageOf } from "../hosts";
import { SchemaText } from "./definitions";

const AWS_SCALARS = "Date Time DateTime Timestamp Email JSON Phone URL IPAddress".split(" ");
const ON_TYPES = "on OBJECT | FIELD_DEFINITION";

/** A schema that uses one definition of a set without declaring it gets the whole set. */
const SETS: string[][] = [
  // https://docs.aws.amazon.com/appsync/latest/devguide/scalars.html
  [
    ...AWS_SCALARS.map((name) => `scalar AWS${name}`),
    ...["api_key", "iam", "oidc", "lambda"].map((name) => `directive @aws_${name} ${ON_TYPES}`),
    ...["auth", "cognito_user_pools"].map((name) => `directive @aws_${name}(cognito_groups: [String]) ${ON_TYPES}`),
    "directive @aws_subscribe(mutations: [String]) on FIELD_DEFINITION",
    "directive @aws_publish(subscriptions: [String]) on FIELD_DEFINITION",
  ],
  // Apollo's directives may go undeclared like any other, but a declaration of one names these types.
  ...["_Any", "_FieldSet", "FieldSet", "federation__FieldSet", "link__Import"].map((name) => [`scalar ${name}`]),
  ["enum link__Purpose { SECURITY EXECUTION }"],
  ["enum CacheControlScope { PUBLIC PRIVATE }"],
];

/** Frameworks such as Redwood add these to type definitions in code. In a schema file, a missing one is a fault. */
const COMMON_SCALAR = /[:[]\s*(BigInt|Byte|Date|DateTime|File|JSON|JSONObject|Time|Upload)\b/g;

const nameIn = (definition: string): string => /^\w+ @?(\w+)/.exec(definition)?.[1] ?? "";
const USE = new RegExp(`[:[@]\\s*(${SETS.flat().map(nameIn).join("|")})\\b`, "g");

/** What these texts lack. An introspected schema lacks nothing. */
export function suppliedTexts(texts: readonly SchemaText[]): SchemaText[] {
  const uses = texts.flatMap(({ body }) => Array.from(body.matchAll(USE), ([, name = ""]) => name));
  const inCode = texts.filter(({ path }) => path && (languageOf(path)?.id ?? "graphql") !== "graphql");
  const scalars = new Set(
    inCode.flatMap(({ body }) => Array.from(body.matchAll(COMMON_SCALAR), ([, name = ""]) => name)),
  );
  uses.push(...scalars);
  if (uses.length === 0) return [];
  const declared = new Set(texts.flatMap(({ definitions }) => definitions.map(({ heading }) => heading.name)));
  const lacking = new Set(uses.filter((name) => !declared.has(name)));
  const sets = [...SETS, ...Array.from(scalars, (name) => [`scalar ${name}`])];
  return sets
    .filter((set) => set.some((definition) => lacking.has(nameIn(definition))))
    .map((set) => new SchemaText(set.filter((definition) => !declared.has(nameIn(definition))).join("\n")));
}
