/**
 * Cheap signs that a project has GraphQL. They err towards yes: a needless start costs only memory, while a missed one
 * leaves mistakes unreported.
 */
const re = String.raw;

/** Files whose name is a sign. */
export const TELLING_FILES =
  "**/{*.graphql,*.graphqls,*.gql,.graphqlrc*,.graphqlconfig*,graphql.config.*,relay.config.*,houdini.config.*,apollo.config.*,codegen.*,.codegenrc*}";
/** Files whose text may be one. */
export const FILES_TO_READ =
  "**/{package.json,Project.toml,JuliaProject.toml,*[sS]chema*.json,*[iI]ntrospect*.json,*[gG]raph[qQ][lL]*.json}";

const LIBRARY = /graphql|gql|apollo|urql|relay|houdini|gatsby|villus|genql|gqty|\bDiana\b/i;
const GAP = re`(?:\s|\\[nrt])`;
const LEAD = re`(?:${GAP}|#[^\n]{0,300}\n|\$\{[^{}]{1,80}\}|"""[^"]{0,2000}"""){0,500}`;
const OPENINGS = [
  re`(?:query|mutation|subscription)(?:${GAP}+[\w$]{1,100})?${GAP}*[({@]`,
  re`fragment\s+\w+\s+on\s`,
  re`(?:extend\s+)?(?:(?:type|interface|input|enum)\s+\w+\s*(?:[{@]|implements\s)|schema\s*[{@]|scalar\s+[A-Z]|union\s+\w+\s*=|directive\s+@)`,
  // "{name}" is a placeholder, and "{ color: red }" is CSS.
  re`\{(?:${GAP}*(?:\w+: ?)?\w+${GAP}*[({]|(?:${GAP}+\w+){1,20}${GAP}*[({}])`,
];
const IN_SOURCE = new RegExp(re`["'\x60]${LEAD}(?:${OPENINGS.join("|")})`);

export function sourceShowsGraphql(text: string): boolean {
  return /gql|graphql|<(?:page|static)-query/i.test(text) || IN_SOURCE.test(text);
}

/** For one of `FILES_TO_READ`. */
export function fileShowsGraphql(path: string, text: string): boolean {
  return /(?:\/package\.json|\.toml)$/.test(path) ? LIBRARY.test(text) : text.includes('"__schema"');
}
