import type { SecretStorage } from "vscode";

/** Headers in the editor's secret storage. Each set belongs to one exact endpoint address. */
export class Tokens {
  constructor(private readonly secrets: SecretStorage) {}

  async headersFor(endpoint: string): Promise<Record<string, string>> {
    const stored = await this.secrets.get(keyOf(endpoint));
    return stored ? JSON.parse(stored) : {};
  }

  /** Keeps the endpoint's other headers: some servers want a key and a token. */
  async store(endpoint: string, name: string, value: string): Promise<void> {
    const stored = Object.entries(await this.headersFor(endpoint));
    const others = stored.filter(([other]) => other.toLowerCase() !== name.toLowerCase());
    await this.secrets.store(keyOf(endpoint), JSON.stringify(Object.fromEntries([...others, [name, value]])));
  }

  /** Returns whether there was anything to clear. */
  async clear(endpoint: string): Promise<boolean> {
    const existed = (await this.secrets.get(keyOf(endpoint))) !== undefined;
    await this.secrets.delete(keyOf(endpoint));
    return existed;
  }
}

function keyOf(endpoint: string): string {
  return `headers ${endpoint}`;
}
