import type { Location, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { normalizePath } from "../base/paths";
import type { Span } from "../base/span";
import type { Workspace } from "../workspace/workspace";

/** Undefined for other views of a file, such as `git:`, which must not be mistaken for the file. */
export function pathFromUri(uri: string): string | undefined {
  const { scheme, fsPath, path } = URI.parse(uri);
  if (scheme === "file") return normalizePath(fsPath);
  // Without a dot, the name matches no ending, and so is never indexed.
  return scheme === "untitled" ? `/untitled/${encodeURIComponent(path).replaceAll(".", "%2E")}` : undefined;
}

/** Converts between our paths and offsets, and the protocol's addresses, lines and columns. */
export class Locations {
  /** The editor's documents by path. Its spelling of an address is the one that it recognises. */
  readonly open = new Map<string, TextDocument>();
  private last?: TextDocument;

  constructor(private readonly workspace: Workspace) {}

  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? URI.file(path).toString();
  }

  rangeOf(path: string, { start, end }: Span): Range {
    const document = this.documentOf(path);
    return { start: document.positionAt(start), end: document.positionAt(end) };
  }

  locationOf(path: string, span: Span): Location {
    return { uri: this.uriOf(path), range: this.rangeOf(path, span) };
  }

  documentOf(path: string): TextDocument {
    const open = this.open.get(path);
    if (open) return open;
    const text = this.workspace.textOf(path) ?? "";
    if (this.last?.getText() !== text) this.last = TextDocument.create("", "", 0, text);
    return this.last;
  }
}
