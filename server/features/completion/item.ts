import type { Edit, Span } from "../../base/span";

export type ItemKind =
  | "field"
  | "argument"
  | "inputField"
  | "enumValue"
  | "value"
  | "variable"
  | "fragment"
  | "type"
  | "directive"
  | "keyword";

export interface Item {
  label: string;
  kind: ItemKind;
  /** Replaces the list's span. */
  text: string;
  /** The same with what must follow it, and tab stops, in LSP's snippet syntax. */
  snippet?: string;
  /** What the typed text is matched against, where that is not the label. */
  filterText?: string;
  /** Whether it is selected among items that match equally well. */
  isPreferred?: boolean;
  detail?: string;
  /** Read it only for the item on show, because reading a type's description parses the type. */
  about?: { readonly description?: string | null; readonly deprecationReason?: string | null };
  /** Whether there is more to suggest where the cursor lands: after `text` too, or only inside `snippet`. */
  continues?: "always" | "snippet";
  /** What must change elsewhere in the file, such as an import. Called late, because it is costly for a long list. */
  edits?: () => Edit[];
}

/** Its span is in the host file, lies on one line and holds the cursor. */
export interface Completions extends Span {
  /** In the order to show them. */
  items: Item[];
  /** Whether typing on may bring other items. */
  isIncomplete: boolean;
  /** Whether the syntax requires a name here, so that the list may open without being asked for. */
  isExpected: boolean;
  /** Whether it draws on the project's other files. */
  usesIndex: boolean;
  /** Whether Enter after a whole name here is meant as a line break. */
  mayEndLine?: boolean;
}

export function isDeprecated({ about }: Item): boolean {
  return typeof about?.deprecationReason === "string";
}

/** Markdown, as GraphQL descriptions are. */
export function documentationOf(item: Item): string | undefined {
  const deprecation = isDeprecated(item) && `Deprecated: ${item.about?.deprecationReason}`;
  return [deprecation, item.about?.description].filter(Boolean).join("\n\n") || undefined;
}
