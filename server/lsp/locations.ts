import type { Location, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { isInside, normalizePath, relativePath } from "../base/paths";
import type { Span } from "../base/span";
import { nodeDisk } from "../platform/disk";
import type { Workspace } from "../workspace/workspace";

/** Undefined for other views of a file, such as `git:`, which must not be mistaken for the file. */
export function pathFromUri(uri: string): string | undefined {
  const { scheme, fsPath, path } = URI.parse(uri);
  if (scheme === "file") return nodeDisk.spelling(normalizePath(fsPath));
  // Without a dot, the name matches no ending, and so is never indexed.
  return scheme === "untitled" ? `/untitled/${encodeURIComponent(path).replaceAll(".", "%2E")}` : undefined;
}

/** Converts between our paths and offsets, and the protocol's addresses, lines and columns. */
export class Locations {
  /** The editor's documents by path. Its spelling of an address is the one that it recognises. */
  readonly open = new Map<string, TextDocument>();
  private last?: TextDocument;

  /** The editor's addresses of its folders, by path. */
  private readonly folders = new Map<string, string>();

  constructor(private readonly workspace: Workspace) {}

  /** Returns the folder's path. Addresses in it will start as this one does, whatever its case and escapes. */
  addFolder(uri: string): string | undefined {
    const path = pathFromUri(uri);
    if (path !== undefined) this.folders.set(path, uri);
    return path;
  }

  uriOf(path: string): string {
    const known = this.open.get(path)?.uri ?? this.folders.get(path);
    if (known) return known;
    for (const [folder, uri] of this.folders) {
      if (!isInside(folder, path)) continue;
      // The dot keeps a name such as "c:" from being read as a drive.
      const rest = URI.file(`/./${relativePath(folder, path)}`)
        .toString()
        .slice("file:///.".length);
      return uri.replace(/\/$/, "") + rest;
    }
    return URI.file(path).toString();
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
