import { type Disposable, EventEmitter, Uri, ViewColumn, window, workspace } from "vscode";

const SCHEME = "gqlens";

/** Text from the server, shown in editors that cannot be changed and never ask to be saved. */
export class ReadOnlyDocuments implements Disposable {
  private readonly views = new Map<string, { text: string; load: () => Promise<string> }>();
  private readonly changed = new EventEmitter<Uri>();
  private readonly subscriptions = [
    this.changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: (uri) => this.views.get(uri.toString())?.text,
    }),
    workspace.onDidCloseTextDocument((document) => this.views.delete(document.uri.toString())),
  ];

  /** `name` is the tab's title, and its ending picks the language. `key` tells views of one name apart. */
  async show(name: string, key: string, load: () => Promise<string>, viewColumn = ViewColumn.Active): Promise<void> {
    await window.showTextDocument(await this.add(name, key, load), { viewColumn });
  }

  /** The address of a view that the caller opens itself, as in a diff. */
  async add(name: string, key: string, load: () => Promise<string>): Promise<Uri> {
    const uri = Uri.from({ scheme: SCHEME, path: `/${name}`, query: key });
    this.views.set(uri.toString(), { text: await load(), load });
    this.changed.fire(uri);
    return uri;
  }

  /** Loads the open views again. One that fails keeps its text: the status bar already gives the cause. */
  async refresh(): Promise<void> {
    const reloads = [...this.views].map(async ([uri, view]) => {
      view.text = await view.load();
      this.changed.fire(Uri.parse(uri));
    });
    await Promise.allSettled(reloads);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}
