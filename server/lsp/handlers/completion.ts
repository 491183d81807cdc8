import { setTimeout as delay } from "node:timers/promises";
import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type CompletionList,
  type CompletionParams,
  CompletionTriggerKind,
  type InitializeParams,
  InsertTextFormat,
  InsertTextMode,
  type Range,
  type ServerCapabilities,
  type TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { inertMarkdown } from "../../analysis/markdown";
import { complete, documentationOf, type Item, type ItemKind, isDeprecated } from "../../features/completion";
import type { Session } from "../session";
import { MAX_WAIT_MS } from "./cursor";
import { isFullyTyped, lineBreaker } from "./fully-typed";

/** Not `{`, `,` or a line break: Enter often follows them, and would accept an item. */
const TRIGGERS = ["@", "$", ".", "(", " "];
/** The list that an editor shows need not be the last that it asked for. */
const KEPT_LISTS = 8;
const SUGGEST_AGAIN = { title: "Suggest", command: "editor.action.triggerSuggest" };

const KINDS: Record<ItemKind, CompletionItemKind> = {
  field: CompletionItemKind.Field,
  argument: CompletionItemKind.Property,
  inputField: CompletionItemKind.Property,
  enumValue: CompletionItemKind.EnumMember,
  value: CompletionItemKind.Value,
  variable: CompletionItemKind.Variable,
  fragment: CompletionItemKind.Reference,
  type: CompletionItemKind.Class,
  directive: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
};

type Abilities = Record<
  | "snippets"
  | "transforms"
  | "markdown"
  | "tags"
  | "deprecates"
  | "preselects"
  | "indents"
  | "laterKinds"
  | "resolves"
  | "resolvesEdits"
  | "sharesRange"
  | "retriggers",
  boolean
>;

interface Offered {
  /** An item's `data` is its index plus this, so that no two lists share a number. */
  first: number;
  items: Item[];
  /** The file as it was: the user may have typed on before an item is resolved. */
  document: TextDocument;
}

export function completion(session: Session): ServerCapabilities {
  const { workspace } = session;
  const abilities = abilitiesOf(session.params);
  /** The latest first. */
  let lists: Offered[] = [];

  const indexForAWhile = (): void => {
    const deadline = performance.now() + MAX_WAIT_MS;
    while (performance.now() < deadline && workspace.indexSome());
  };

  const editsOf = (item: Item, { document }: Offered): TextEdit[] | undefined =>
    item.edits?.().map(({ start, end, text }) => ({
      range: { start: document.positionAt(start), end: document.positionAt(end) },
      newText: text,
    }));

  const answer = async (params: CompletionParams): Promise<CompletionList | null> => {
    const cursor = session.cursorAt(params);
    // What a call means may be declared in another file.
    if (cursor?.file.language.calls && !cursor.file.documentAt(cursor.offset)) indexForAWhile();
    if (!cursor?.file.documentAt(cursor.offset)) return null;
    const { file, offset } = cursor;
    const store = file.project?.store;
    const isLoading = (): boolean => store !== undefined && !store.schema && store.status.state === "loading";
    if (isLoading()) {
      await Promise.race([store?.fetched(), delay(MAX_WAIT_MS, undefined, { ref: false })]);
      // The file was edited during the wait.
      if (session.fileOf(params.textDocument.uri)?.text !== file.text) return { isIncomplete: true, items: [] };
    }
    let found = complete(file, offset);
    if (found?.usesIndex && !workspace.isIndexed) {
      indexForAWhile();
      found = complete(file, offset);
    }
    if (!found || (params.context?.triggerCharacter === " " && !found.isExpected)) return null;
    const closesWhenTyped = found.mayEndLine === true && !abilities.transforms;
    const isTypingOn = params.context?.triggerKind === CompletionTriggerKind.TriggerForIncompleteCompletions;
    if (closesWhenTyped && isTypingOn && isFullyTyped(found, file.text)) return { isIncomplete: true, items: [] };
    const fit = found.mayEndLine && abilities.transforms ? lineBreaker(file.text, found.start) : undefined;
    const range = session.locations.rangeOf(file.path, found);
    const first = lists[0] ? lists[0].first + lists[0].items.length : 0;
    const offered = { first, items: found.items, document: TextDocument.create("", "", 0, file.text) };
    lists = [offered, ...lists].slice(0, KEPT_LISTS);
    const items = found.items.map((item, index) => {
      const converted = toProtocol(fit?.(item) ?? item, range, abilities);
      converted.sortText = String(index).padStart(5, "0");
      if (item.about && abilities.resolves) converted.data = first + index;
      else converted.documentation = documentation(item, abilities);
      // A variable must not be left undeclared because Enter came before the answer to a resolve request.
      if (item.edits && abilities.resolvesEdits && item.kind !== "variable") converted.data = first + index;
      else converted.additionalTextEdits = editsOf(item, offered);
      return converted;
    });
    const itemDefaults = abilities.sharesRange ? { editRange: range } : undefined;
    const isIncomplete =
      found.isIncomplete || closesWhenTyped || isLoading() || (found.usesIndex && !workspace.isIndexed);
    return { isIncomplete, itemDefaults, items };
  };

  session.connection.onCompletion(session.guard(answer));
  session.connection.onCompletionResolve(
    session.guard((sent: CompletionItem): CompletionItem => {
      const list = lists.find(({ first }) => first <= sent.data);
      const item = list?.items[sent.data - list.first];
      return list && item
        ? { ...sent, documentation: documentation(item, abilities), additionalTextEdits: editsOf(item, list) }
        : sent;
    }),
  );
  return { completionProvider: { triggerCharacters: TRIGGERS, resolveProvider: true } };
}

function abilitiesOf({ capabilities, clientInfo }: InitializeParams): Abilities {
  const { completionItem, completionItemKind, completionList } = capabilities.textDocument?.completion ?? {};
  const isVscode = /code|codium|cursor|windsurf/i.test(clientInfo?.name ?? "");
  return {
    snippets: completionItem?.snippetSupport === true,
    transforms: isVscode && completionItem?.snippetSupport === true,
    markdown: completionItem?.documentationFormat?.includes("markdown") === true,
    tags: completionItem?.tagSupport?.valueSet.includes(CompletionItemTag.Deprecated) === true,
    deprecates: completionItem?.deprecatedSupport === true,
    preselects: completionItem?.preselectSupport === true,
    indents: completionItem?.insertTextModeSupport?.valueSet.includes(InsertTextMode.adjustIndentation) === true,
    laterKinds: completionItemKind?.valueSet !== undefined,
    resolves: completionItem?.resolveSupport?.properties.includes("documentation") === true,
    resolvesEdits: completionItem?.resolveSupport?.properties.includes("additionalTextEdits") === true,
    sharesRange: completionList?.itemDefaults?.includes("editRange") === true,
    // The command belongs to VS Code and its forks; other editors would report it as unknown.
    retriggers: isVscode,
  };
}

function toProtocol(item: Item, range: Range, abilities: Abilities): CompletionItem {
  const { label, detail, filterText } = item;
  const snippet = abilities.snippets ? item.snippet : undefined;
  const newText = snippet ?? item.text;
  // The only kind of ours that LSP's first version lacks.
  const kind = item.kind === "enumValue" && !abilities.laterKinds ? CompletionItemKind.Enum : KINDS[item.kind];
  const converted: CompletionItem = { label, kind, detail, filterText };
  if (!abilities.sharesRange) converted.textEdit = { range, newText };
  else if (newText !== label) converted.textEditText = newText;
  if (item.isPreferred && abilities.preselects) converted.preselect = true;
  if (snippet) converted.insertTextFormat = InsertTextFormat.Snippet;
  if (snippet?.includes("\n") && abilities.indents) converted.insertTextMode = InsertTextMode.adjustIndentation;
  if (isDeprecated(item) && (abilities.tags || abilities.deprecates))
    Object.assign(converted, abilities.tags ? { tags: [CompletionItemTag.Deprecated] } : { deprecated: true });
  // In a new block our extension opens the list itself, a moment later; client/suggest.ts says why.
  const landsInBlock = snippet?.includes("\n") && !snippet.includes("$1");
  if (abilities.retriggers && (item.continues === "always" || (item.continues && snippet && !landsInBlock)))
    converted.command = SUGGEST_AGAIN;
  return converted;
}

function documentation(item: Item, { markdown }: Abilities): CompletionItem["documentation"] {
  const value = documentationOf(item);
  return value && markdown ? { kind: "markdown", value: inertMarkdown(value) } : value;
}
