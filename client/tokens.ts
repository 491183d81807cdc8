import type { SecretStorage } from "vscode";

/** Headers in the editor's secret storage. Each set belongs to one exact address, known by its `EndpointStatus.key`. */
export class Tokens {
  constructor(private readonly secrets: SecretStorage) {}

  async headersFor(key: string): Promise<Record<string, string>> {
    const stored = await this.secrets.get(entryOf(key));
    return stored ? JSON.parse(stored) : {};
  }

  /** Keeps the endpoint's other headers: some servers want a key and a token. */
  async store(key: string, name: string, value: string): Promise<void> {
    const stored = Object.entries(await this.headersFor(key));
    const others = stored.filter(([other]) => other.toLowerCase() !== name.toLowerCase());
    await this.secrets.store(entryOf(key), JSON.stringify(Object.fromEntries([...others, [name, value]])));
  }

  /** Returns whether there was anything to clear. */
  async clear(key: string): Promise<boolean> {
    const existed = (await this.secrets.get(entryOf(key))) !== undefined;
    await this.secrets.delete(entryOf(key));
    return existed;
  }
}

function entryOf(key: string): string {
  return `headers ${key}`;
}
