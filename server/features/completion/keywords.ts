import type { SyntaxContext } from "../../analysis/syntax-context";
import type { Item } from "./item";

/** The words that begin a definition: all of them with no schema, otherwise those that it has a root for. */
export function definitionKeywords({ document, next }: SyntaxContext): Item[] {
  const { schema, isLoaded } = document.file.clientSchema;
  const roots = {
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  };
  const operations = Object.entries(roots).flatMap(([word, root]) => (root || !isLoaded ? word : []));
  return [...operations, "fragment"].map((word) => ({
    label: word,
    kind: "keyword",
    text: word,
    snippet: next ? undefined : `${word} $1${word === "fragment" ? " on $2" : ""} {\n\t$0\n}`,
  }));
}

export function onKeyword({ next }: SyntaxContext): Item[] {
  const hasType = next?.role === "typeCondition";
  return [{ label: "on", kind: "keyword", text: hasType ? "on" : "on ", continues: hasType ? undefined : "always" }];
}
