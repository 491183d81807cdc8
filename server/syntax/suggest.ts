import { didYouMean } from "graphql/jsutils/didYouMean";
import { suggestionList } from "graphql/jsutils/suggestionList";

export function similarNames(name: string, names: readonly string[]): string[] {
  return suggestionList(name, names);
}

/** A sentence to append to a message, worded like graphql's own, which names five at most. Empty where nothing is close. */
export function suggestion(name: string, names: readonly string[], most = 3): string {
  return didYouMean(similarNames(name, names).slice(0, most));
}
