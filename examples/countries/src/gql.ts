/** Stands in for the tag of a GraphQL client, so that the example needs no packages. */
export function gql(parts: TemplateStringsArray, ...fragments: string[]): string {
  return String.raw({ raw: parts }, ...fragments);
}
