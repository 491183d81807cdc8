import {
  commands,
  type Disposable,
  EventEmitter,
  MarkdownString,
  Range,
  ThemeIcon,
  type TreeDataProvider,
  TreeItem,
  TreeItemCollapsibleState,
  type TreeView,
  Uri,
  window,
} from "vscode";
import type { ProjectStatus } from "../../server/protocol";
import type { BuildRoute, SchemaEntry } from "../../server/protocol/build";
import type { ProjectSelector } from "../../server/protocol/selector";
import { selectorOf } from "../commands/pick";
import { errorMessage, notify } from "../notify";
import { withoutLinks } from "../plain-text";
import { projectTitle } from "../project-title";
import { activeDocument } from "../selector";
import type { Server } from "../server";

export interface Row {
  /** The same after a refresh, so that open rows stay open. */
  key: string;
  selector: ProjectSelector;
  entry: SchemaEntry;
  /** The route through the rows above this one. Only rows under a root type have one. */
  route?: BuildRoute;
}

const ICONS: Record<SchemaEntry["kind"], string> = {
  root: "symbol-namespace",
  group: "folder",
  field: "symbol-field",
  argument: "symbol-parameter",
  inputField: "symbol-property",
  value: "symbol-enum-member",
  branch: "type-hierarchy-sub",
  directive: "mention",
  type: "symbol-class",
  interface: "symbol-interface",
  union: "symbol-misc",
  enum: "symbol-enum",
  input: "symbol-struct",
  scalar: "symbol-constant",
};
const BUILDABLE = ["root", "field", "branch", "type", "interface", "union"];

/** The schema of the active file's project, as a tree that is fetched a level at a time. */
export class Explorer implements TreeDataProvider<Row>, Disposable {
  private readonly changed = new EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;

  private readonly view: TreeView<Row>;
  private readonly subscriptions: Disposable[];
  private project?: ProjectStatus;
  private filter = "";
  private latestFollow = 0;
  private latestLoad = 0;

  constructor(private readonly server: Server) {
    this.view = window.createTreeView("gqlens.explorer", { treeDataProvider: this, showCollapseAll: true });
    this.subscriptions = [
      this.view,
      this.changed,
      this.view.onDidChangeVisibility(() => this.follow()),
      server.onDidChange(() => this.follow()),
      window.onDidChangeActiveTextEditor(() => this.follow()),
    ];
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) {
      const entries = await this.server.request("gqlens/schemaChildren", { ...parent.selector, id: parent.entry.id });
      return entries.map((entry) => rowUnder(parent, entry));
    }
    const load = ++this.latestLoad;
    const { rows, message } = await this.top().catch((error) => ({ rows: [], message: errorMessage(error) }));
    if (load === this.latestLoad) this.view.message = message && withoutLinks(message);
    return rows;
  }

  getTreeItem({ key, entry }: Row): TreeItem {
    const { Collapsed, None } = TreeItemCollapsibleState;
    const item = new TreeItem(labelOf(entry), entry.hasChildren ? Collapsed : None);
    item.id = key;
    item.description = [entry.detail, entry.isDeprecated && "deprecated"].filter(Boolean).join(" · ");
    item.iconPath = new ThemeIcon(ICONS[entry.kind]);
    if (entry.kind !== "group") item.contextValue = BUILDABLE.includes(entry.kind) ? "buildable" : "element";
    return item;
  }

  async resolveTreeItem(item: TreeItem, { selector, entry: { id } }: Row): Promise<TreeItem> {
    const markdown = await this.server.request("gqlens/schemaDocumentation", { ...selector, id });
    if (markdown) item.tooltip = new MarkdownString(markdown);
    return item;
  }

  async goToDefinition({ selector, entry: { id } }: Row): Promise<void> {
    const location = await this.server.request("gqlens/schemaLocation", { ...selector, id });
    if (!location) return notify("info", `${id} is built into GraphQL, so it has no definition to show.`);
    const { start, end } = location.range;
    const selection = new Range(start.line, start.character, end.line, end.character);
    await window.showTextDocument(Uri.parse(location.uri), { selection });
  }

  /** Filters the tree as the user types. Enter keeps the result, and Escape brings back the one before. */
  async askForFilter(): Promise<void> {
    const before = this.filter;
    await this.server.connected();
    await commands.executeCommand("gqlens.explorer.focus");
    const filter = await window.showInputBox({
      prompt: "Search the schema's types and fields",
      value: before,
      validateInput: (text) => void this.setFilter(text),
    });
    this.setFilter(filter ?? before);
  }

  setFilter(filter: string): void {
    if (filter.trim() === this.filter) return;
    this.filter = filter.trim();
    void commands.executeCommand("setContext", "gqlens.explorer.isFiltered", this.filter !== "");
    this.changed.fire(undefined);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async top(): Promise<{ rows: Row[]; message?: string }> {
    const { project, filter, server } = this;
    if (!project) return { rows: [], message: server.failure ?? "Open a file that holds GraphQL to see its schema." };
    if (project.state === "loading") return { rows: [], message: "Loading the schema…" };
    // With neither rows nor a message, VS Code shows the buttons of `viewsWelcome` in package.json.
    if (project.state === "none" || project.state === "failed") return { rows: [] };
    const selector = selectorOf(project);
    const rowOf = (entry: SchemaEntry): Row => ({
      key: `${project.name} ${project.rootUri} ${filter && "found"} ${entry.id}`,
      selector,
      entry,
    });
    if (!filter) return { rows: (await server.request("gqlens/schemaChildren", selector)).map(rowOf) };
    const { entries, total } = await server.request("gqlens/schemaSearch", { ...selector, query: filter });
    const count = total > entries.length ? `The best ${entries.length} of ${total}` : total || "No";
    return { rows: entries.map(rowOf), message: `${count} ${total === 1 ? "match" : "matches"} for "${filter}"` };
  }

  /** Shows the active editor's project, if it has one. Redraws only if the project or its schema changed. */
  private async follow(): Promise<void> {
    if (!this.view.visible) return;
    const followId = ++this.latestFollow;
    const { server } = this;
    const uri = server.isRunning ? activeDocument()?.uri.toString() : undefined;
    try {
      const active = uri ? await server.request("gqlens/projectOf", { uri }) : undefined;
      if (followId !== this.latestFollow) return;
      const same = server.projects.find(
        ({ name, rootUri }) => name === this.project?.name && rootUri === this.project.rootUri,
      );
      const project = active ?? same ?? server.projects.find(({ state }) => state !== "none") ?? server.projects[0];
      if (project && JSON.stringify(project) === JSON.stringify(this.project)) return;
      this.project = project;
      void commands.executeCommand("setContext", "gqlens.explorer.needsSchema", project?.state === "none");
      void commands.executeCommand("setContext", "gqlens.explorer.hasFailed", project?.state === "failed");
      // The only view of its container shows no description, so the project goes in the title.
      this.view.title =
        project && server.projects.length > 1 ? `Schema of ${projectTitle(project, server.projects)}` : "Schema";
      this.changed.fire(undefined);
    } catch (error) {
      this.view.message = withoutLinks(errorMessage(error));
    }
  }
}

function rowUnder(parent: Row, entry: SchemaEntry): Row {
  const row = { key: `${parent.key} ${entry.id}`, selector: parent.selector, entry };
  if (entry.kind !== "field" && entry.kind !== "branch") return row;
  if (parent.entry.kind === "root") return { ...row, route: { field: entry.id, path: [] } };
  return { ...row, route: parent.route && { ...parent.route, path: [...parent.route.path, entry.label] } };
}

function labelOf({ kind, label }: SchemaEntry): string {
  if (kind === "argument") return `(${label}:)`;
  return kind === "branch" ? `... on ${label}` : label;
}
