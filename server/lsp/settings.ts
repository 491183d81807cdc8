import type { Connection } from "vscode-languageserver";
import { messageOf } from "../base/errors";
import type { Log } from "../base/platform";
import type { Overrides } from "../config/types";
import type { Rules } from "../features/diagnostics";
import type { Settings } from "../protocol";
import { type ByFolder, valueFor } from "./by-folder";

const ANSWER_MS = 2000;

/** Which output the server writes unasked. */
export type Generation = "none" | "existing" | "all";

/** The editor's settings, asked for where the client answers, and otherwise as it last sent them. */
export class EditorSettings {
  pushed: Settings = {};
  proxy?: { url?: string; noProxy?: string[] };
  private byFolder = new Map<string, Settings>();

  constructor(
    private readonly connection: Connection,
    private readonly canPull: boolean,
    private readonly log: Log,
  ) {}

  async refresh(folders: { path: string; uri: string }[]): Promise<void> {
    const items = [{ section: "http" }, ...folders.map(({ uri }) => ({ scopeUri: uri, section: "gqlens" }))];
    const [http, ...sections] = this.canPull ? await this.pull(items) : [];
    this.proxy = {
      url: typeof http?.proxy === "string" && http.proxy ? http.proxy : undefined,
      noProxy: strings(http?.noProxy),
    };
    this.byFolder = new Map(folders.map(({ path }, index) => [path, { ...this.pushed, ...sections[index] }]));
  }

  of(path: string): Settings {
    return valueFor({ folders: this.byFolder, elsewhere: this.pushed }, path);
  }

  /** In any folder. */
  get hasInlayHints(): boolean {
    return [this.pushed, ...this.byFolder.values()].some(({ inlayHints }) => inlayHints === true);
  }

  overridesFor(folder: string): Overrides | undefined {
    const settings = this.of(folder);
    const schema = strings(settings.schema);
    const headers = Object.entries(settings.headers ?? {}).filter(([, value]) => typeof value === "string");
    if (schema.length === 0 && headers.length === 0) return undefined;
    return {
      schema: schema.length > 0 ? schema : undefined,
      headers: Object.fromEntries(headers),
      base: folder,
      origin: "the gqlens.schema setting",
    };
  }

  generationFor(path: string): Generation {
    return generationOf(this.of(path));
  }

  get generations(): ByFolder<Generation> {
    const folders = new Map([...this.byFolder].map(([folder, settings]) => [folder, generationOf(settings)]));
    return { folders, elsewhere: generationOf(this.pushed) };
  }

  rulesFor(path: string): Rules {
    const entries = Object.entries(this.of(path).rules ?? {});
    return Object.fromEntries(
      entries.filter(([, value]) => ["error", "warning", "info", "hint", "off"].includes(value)),
    ) as Rules;
  }

  private async pull(items: { section: string }[]): Promise<(Record<string, unknown> | null)[]> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it did not answer")), ANSWER_MS);
    });
    try {
      const answer: unknown = await Promise.race([this.connection.workspace.getConfiguration(items), silence]);
      return Array.isArray(answer) ? answer : [];
    } catch (error) {
      this.log.warn(`The editor's settings could not be read: ${messageOf(error)}`);
      return [];
    } finally {
      clearTimeout(timer);
    }
  }
}

function generationOf({ generateOnSave }: Settings): Generation {
  return generateOnSave === true ? "all" : generateOnSave === false ? "none" : "existing";
}

function strings(value: unknown): string[] {
  return [value].flat().filter((each): each is string => typeof each === "string" && each.trim() !== "");
}
