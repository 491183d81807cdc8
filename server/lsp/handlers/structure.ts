import {
  type DocumentSymbol,
  type FoldingRange,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { OutlineItem } from "../../features/symbols";
import type { Session } from "../session";

const KINDS: Record<string, SymbolKind> = {
  query: SymbolKind.Function,
  mutation: SymbolKind.Function,
  subscription: SymbolKind.Event,
  fragment: SymbolKind.Struct,
  schema: SymbolKind.Module,
  scalar: SymbolKind.TypeParameter,
  interface: SymbolKind.Interface,
  union: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  directive: SymbolKind.Operator,
  field: SymbolKind.Field,
  value: SymbolKind.EnumMember,
};

/** Outline, workspace symbols and folding. With nothing to add they answer null, which leaves the editor's own in place. */
export function structureRequests(session: Session): ServerCapabilities {
  const { connection, locations } = session;
  const { textDocument, workspace } = session.params.capabilities;
  const { hierarchicalDocumentSymbolSupport: isNested, labelSupport, symbolKind } = textDocument?.documentSymbol ?? {};
  const hasGraphql = (uri: string): boolean => Boolean(session.fileOf(uri)?.scan.templates.length);
  const symbolAt = (
    path: string,
    item: Omit<OutlineItem, "nameSpan" | "children">,
    kinds = symbolKind,
  ): SymbolInformation => ({
    name: item.name,
    kind: kindOf(item.kind, kinds),
    location: locations.locationOf(path, item),
  });

  connection.onDocumentSymbol(
    session.guard(async ({ textDocument: { uri } }) => {
      if (!hasGraphql(uri)) return null;
      const { outlineOf } = await import("../../features/symbols");
      const file = session.fileOf(uri);
      const items = file ? outlineOf(file) : [];
      if (!file || items.length === 0) return null;
      const nested = (item: OutlineItem): DocumentSymbol => ({
        name: item.name,
        detail: ["field", "value", item.name].includes(item.kind) ? undefined : item.kind,
        kind: kindOf(item.kind, symbolKind),
        range: locations.rangeOf(file.path, item),
        selectionRange: locations.rangeOf(file.path, item.nameSpan),
        children: item.children.map(nested),
      });
      return isNested ? items.map(nested) : items.map((item) => symbolAt(file.path, item));
    }),
  );
  connection.onWorkspaceSymbol(
    session.guard(async ({ query }) => {
      const [{ searchSymbols }] = await Promise.all([import("../../features/symbols"), session.indexed()]);
      return searchSymbols(session.workspace, query).map((each) =>
        symbolAt(each.path, each, workspace?.symbol?.symbolKind ?? {}),
      );
    }),
  );
  connection.onFoldingRanges(
    session.guard(async ({ textDocument: { uri } }) => {
      if (!hasGraphql(uri)) return null;
      const { foldsOf } = await import("../../features/folding");
      const file = session.fileOf(uri);
      const byLine = new Map<number, FoldingRange>();
      for (const { start, end } of file ? foldsOf(file).map((span) => locations.rangeOf(file.path, span)) : []) {
        // The closing line stays visible.
        if (end.line - 1 > start.line && !byLine.has(start.line))
          byLine.set(start.line, { startLine: start.line, endLine: end.line - 1 });
      }
      return byLine.size > 0 ? [...byLine.values()] : null;
    }),
  );
  return {
    documentSymbolProvider: labelSupport ? { label: "GraphQL" } : true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
  };
}

/** An editor that lists no kinds knows only those of LSP's first version, which end at `Array`. */
function kindOf(kind: string, known: { valueSet?: SymbolKind[] } | undefined): SymbolKind {
  const wanted = KINDS[kind] ?? SymbolKind.Class;
  if (known?.valueSet || wanted <= SymbolKind.Array) return wanted;
  return kind === "value" ? SymbolKind.Constant : kind === "subscription" ? SymbolKind.Function : SymbolKind.Class;
}
