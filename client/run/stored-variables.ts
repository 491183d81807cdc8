import type { ExtensionContext, Uri } from "vscode";
import { VARIABLES_SCHEME } from "./operation-uri";

export interface Entry {
  text: string;
  mtime: number;
  /** Prefilled, and neither saved nor run by the user yet. */
  isDraft?: boolean;
  /** Made up by Build Operation, and neither saved nor run by the user yet. */
  isMadeUp?: boolean;
}

/** Variables may hold a password, so they are kept in the editor's secret storage, apart for each workspace. */
export class StoredVariables {
  /** The keychain is slow, and an entry must be readable as soon as it is set. */
  private readonly known = new Map<string, PromiseLike<Entry | undefined>>();

  constructor(private readonly context: Pick<ExtensionContext, "secrets" | "storageUri" | "workspaceState">) {}

  async get(uri: Uri): Promise<Entry | undefined> {
    const address = uri.toString();
    const entry = this.known.get(address) ?? this.read(address);
    this.known.set(address, entry);
    return entry;
  }

  async set(uri: Uri, entry: Entry): Promise<void> {
    this.known.set(uri.toString(), Promise.resolve(entry));
    await this.write(uri.toString(), entry);
  }

  /** Earlier releases kept variables in the workspace's state, which is not encrypted. */
  async moveFromState(): Promise<void> {
    const { workspaceState } = this.context;
    for (const address of workspaceState.keys().filter((key) => key.startsWith(`${VARIABLES_SCHEME}:`))) {
      const entry = workspaceState.get<Entry>(address);
      if (entry) await this.write(address, entry);
    }
  }

  private async read(address: string): Promise<Entry | undefined> {
    const { secrets, workspaceState } = this.context;
    const unmoved = workspaceState.get<Entry>(address);
    if (unmoved) return unmoved;
    const stored = await secrets.get(this.keyOf(address));
    return stored === undefined ? undefined : JSON.parse(stored);
  }

  private async write(address: string, entry: Entry): Promise<void> {
    const { secrets, workspaceState } = this.context;
    await secrets.store(this.keyOf(address), JSON.stringify(entry));
    if (workspaceState.get(address)) await workspaceState.update(address, undefined);
  }

  private keyOf(address: string): string {
    return `variables ${this.context.storageUri?.path ?? ""} ${address}`;
  }
}
