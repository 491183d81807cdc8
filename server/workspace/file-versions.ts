import { LIMITS, megabytes } from "../base/limits";
import { languageOf } from "../hosts";
import type { HostLanguage } from "../hosts/host";
import type { Module } from "../hosts/types";
import { isGenerated } from "./generated";
import type { FileHost } from "./model";
import type { Reader } from "./reader";
import { FileVersion } from "./source-file";

interface Buffer {
  text: string;
  language?: HostLanguage;
}

/** Makes the current version of a file: from the editor's text where it is open, and otherwise from the disk. */
export class FileVersions {
  readonly buffers = new Map<string, Buffer>();
  /** Files that hold documents or may hold calls, are open, or were imported. The text of the rest is not kept. */
  readonly loaded = new Map<string, FileVersion>();

  constructor(
    private readonly host: FileHost,
    private readonly reader: Reader,
    private readonly tagsOf: (path: string) => readonly string[],
  ) {}

  readSaved(path: string): Module | undefined {
    const language = languageOf(path);
    const file = this.loaded.get(path);
    const text = language && (file && !this.buffers.has(path) ? file.text : this.reader.read(path, limitFor(language)));
    if (!language || text === undefined || isGenerated(path, text)) return undefined;
    return text === file?.text ? file.found : { path, text, scan: language.scan(text, this.tagsOf(path)) };
  }

  read(path: string, last?: FileVersion): FileVersion | undefined {
    const buffer = this.buffers.get(path);
    const language = languageOf(path) ?? buffer?.language;
    if (!language) return undefined;
    // An untitled buffer may be given another language.
    const previous = last?.language === language ? last : undefined;
    const text = this.readText(path, language);
    if (text === previous?.text) return previous;
    return text === undefined ? undefined : this.version(path, text, language, previous);
  }

  readText(path: string, language: HostLanguage): string | undefined {
    const text = this.buffers.get(path)?.text;
    const limit = limitFor(language);
    if (text === undefined) return this.reader.read(path, limit);
    if (text.length <= limit) return text;
    this.reader.refused.set(path, `It is larger than the limit of ${megabytes(limit)}.`);
    return undefined;
  }

  version(path: string, text: string, language: HostLanguage, previous?: FileVersion): FileVersion {
    return new FileVersion(this.host, path, text, language, this.tagsOf(path), previous);
  }
}

function limitFor(language: HostLanguage): number {
  return language.id === "graphql" ? LIMITS.schemaBytes : LIMITS.sourceBytes;
}
