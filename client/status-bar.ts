import {
  type Disposable,
  EventEmitter,
  languages,
  StatusBarAlignment,
  type TextDocument,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import type { FileStatus, ProjectStatus } from "../server/protocol";
import { errorMessage } from "./notify";
import { projectTitle } from "./project-title";
import { operationOf } from "./run/operation-uri";
import { activeDocument } from "./selector";
import type { Server } from "./server";
import { type StatusText, statusText } from "./status-text";

const AGE_REFRESH_MS = 30_000;

/** The state of the active file's project. Hidden where there is no sign of GraphQL. */
export class StatusBar implements Disposable {
  private readonly item = window.createStatusBarItem("status", StatusBarAlignment.Right, 100);
  private readonly shown = new EventEmitter<ProjectStatus>();
  readonly onDidShowProject = this.shown.event;

  private readonly timer = setInterval(() => this.update(), AGE_REFRESH_MS);
  private readonly subscriptions: Disposable[];
  private latestUpdate = 0;

  constructor(private readonly server: Server) {
    this.item.name = "gqlens";
    this.item.command = "gqlens.showActions";
    this.subscriptions = [
      this.item,
      this.shown,
      server.onDidChange(() => this.update()),
      window.onDidChangeActiveTextEditor(() => this.update()),
      workspace.onDidSaveTextDocument(() => this.update()),
      // A file's diagnostics are sent anew when it gains or loses a project, which the projects' own status does not show.
      languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === activeDocument()?.uri.toString())) void this.update();
      }),
    ];
  }

  dispose(): void {
    clearInterval(this.timer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async update(): Promise<void> {
    const update = ++this.latestUpdate;
    const document = activeDocument();
    try {
      const project = await this.projectOf(document);
      if (update === this.latestUpdate) this.show(document, project);
    } catch (error) {
      if (update === this.latestUpdate)
        this.render({ text: "$(error) gqlens", tooltip: errorMessage(error), level: "error" });
    }
  }

  private async projectOf(document: TextDocument | undefined): Promise<FileStatus | null | undefined> {
    if (!this.server.isRunning) return undefined;
    // Variables and results belong to the project of their operation.
    const view = window.activeTextEditor?.document.uri;
    const uri = document?.uri.toString() ?? (view && operationOf(view)?.uri);
    if (uri) return this.server.request("gqlens/projectOf", { uri });
    const configured = this.server.projects.filter(({ state }) => state !== "none");
    return configured.find(({ state }) => state !== "ready") ?? configured[0];
  }

  private show(document: TextDocument | undefined, project: FileStatus | null | undefined): void {
    const { failure, projects, isRunning, hasStarted } = this.server;
    // Before a schema is found, every JavaScript project is "loading" or "none", GraphQL or not.
    const hasSchema = project && project.state !== "none" && project.state !== "loading";
    if (failure) {
      this.render({ text: "$(error) gqlens: server stopped", tooltip: failure, level: "error" });
    } else if (!hasStarted) {
      this.item.hide();
    } else if (!hasSchema && !project?.endpoints.length && !(document && mentionsGraphql(document))) {
      this.item.hide();
    } else if (project) {
      this.render(statusText(project, projects.length > 1 ? projectTitle(project, projects) : undefined, Date.now()));
      if (!project.notChecked) this.shown.fire(project);
    } else if (isRunning) {
      this.render({ text: "$(info) gqlens: no project", tooltip: 'Run "gqlens: Explain This File" to see why.' });
    } else {
      this.render({ text: "$(sync~spin) gqlens: starting", tooltip: "The language server is starting." });
    }
  }

  private render({ text, tooltip, level }: StatusText): void {
    this.item.text = text;
    this.item.tooltip = tooltip;
    this.item.backgroundColor = level && new ThemeColor(`statusBarItem.${level}Background`);
    this.item.show();
  }
}

function mentionsGraphql(document: TextDocument): boolean {
  return document.languageId === "graphql" || /\b(?:gql|graphql)\b/i.test(document.getText());
}
