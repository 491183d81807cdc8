import {
  type Connection,
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as LspDiagnostic,
  type PublishDiagnosticsClientCapabilities,
} from "vscode-languageserver";
import { describeFault, messageOf } from "../base/errors";
import type { Severity } from "../config/types";
import { diagnosablePaths, diagnoseDocument, diagnoseFile, isDiagnosable, type Rules } from "../features/diagnostics";
import type { Code, Diagnostic } from "../features/diagnostics/diagnostic";
import { plain } from "../features/diagnostics/set-up";
import { undecidedNotice } from "../features/scratch";
import type { GqlDocument } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import type { Locations } from "./locations";

const SEVERITY: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};
const TAGS: Partial<Record<Code, DiagnosticTag[]>> = {
  deprecated: [DiagnosticTag.Deprecated],
  "unused-variable": [DiagnosticTag.Unnecessary],
  "unused-fragment": [DiagnosticTag.Unnecessary],
  "unreferenced-fragment": [DiagnosticTag.Unnecessary],
  "unread-field": [DiagnosticTag.Unnecessary],
  "repeated-field": [DiagnosticTag.Unnecessary],
};

/** Sends a file's diagnostics when they differ from what the editor has. */
export class Publisher {
  private readonly shown = new Map<string, { uri: string; json: string }>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly locations: Locations,
    private readonly rulesFor: (path: string) => Rules,
    private readonly aboutOutput: { paths(): string[]; diagnosticsOf(path: string): Diagnostic[] },
    private readonly abilities: PublishDiagnosticsClientCapabilities = {},
  ) {}

  /** The files whose diagnostics may have to be sent or taken back. */
  paths(): string[] {
    return [...new Set([...this.shown.keys(), ...diagnosablePaths(this.workspace), ...this.aboutOutput.paths()])];
  }

  /** With `always`, as after an edit, the editor hears even that nothing changed. */
  publish(path: string, always = false): void {
    const diagnostics = this.diagnose(path).map((diagnostic) => this.toLsp(path, diagnostic));
    const previous = this.shown.get(path);
    if (!always && !previous && diagnostics.length === 0) return;
    const json = JSON.stringify(diagnostics);
    const open = this.locations.open.get(path);
    const uri = open?.uri ?? previous?.uri ?? this.locations.uriOf(path);
    if (!always && previous?.json === json) return;
    if (previous && previous.uri !== uri) void this.connection.sendDiagnostics({ uri: previous.uri, diagnostics: [] });
    if (diagnostics.length > 0) this.shown.set(path, { uri, json });
    else this.shown.delete(path);
    const version = this.abilities.versionSupport ? open?.version : undefined;
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** Validates a document ahead of its file. False if that failed, which publishing the file then tells the user. */
  prepare(document: GqlDocument): boolean {
    try {
      diagnoseDocument(document);
      return true;
    } catch (error) {
      this.workspace.platform.log.error(`Checking a document of ${document.file.path} failed: ${describeFault(error)}`);
      return false;
    }
  }

  toLsp(path: string, { code, severity, message, related, ...span }: Diagnostic): LspDiagnostic {
    const relatedInformation = related.map((place) => ({
      location: this.locations.locationOf(place.path, place),
      message: place.message,
    }));
    return {
      range: this.locations.rangeOf(path, span),
      severity: SEVERITY[severity],
      code,
      source: "gqlens",
      message,
      tags: this.abilities.tagSupport && TAGS[code],
      ...(related.length > 0 && this.abilities.relatedInformation && { relatedInformation }),
    };
  }

  private diagnose(path: string): Diagnostic[] {
    const { workspace } = this;
    try {
      const notice = undecidedNotice(workspace, path);
      if (notice) {
        const severity = this.rulesFor(path)[notice.code] ?? notice.severity;
        return severity === "off" ? [] : [{ ...notice, severity }];
      }
      const aboutOutput = this.aboutOutput.diagnosticsOf(path);
      return workspace.isOpen(path) || aboutOutput.length > 0 || isDiagnosable(workspace, path)
        ? diagnoseFile(workspace, path, this.rulesFor(path), aboutOutput)
        : [];
    } catch (error) {
      workspace.platform.log.error(`Checking ${path} failed: ${describeFault(error)}`);
      return [
        {
          ...plain("not-checked", `gqlens failed while checking this file: ${messageOf(error)}. See its log.`),
          severity: "warning",
        },
      ];
    }
  }
}
