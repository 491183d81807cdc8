/**
 * Schemas: every source becomes SDL, and a `LazySchema` builds each type when a document first reaches it.
 * A store loads one schema and keeps the last good one. Nothing here knows which files use it.
 */
import type { Endpoint } from "../base/endpoint";
import { isCredentialName } from "../base/endpoint";
import { describeFault, messageOf, UserError } from "../base/errors";
import { baseName } from "../base/paths";
import type { CachedSchema, Platform } from "../base/platform";
import type { Span } from "../base/span";
import { expand } from "../base/variables";
import { languageOf } from "../hosts";
import type { Importer } from "../hosts/evaluate";
import type { Module } from "../hosts/types";
import { SchemaText } from "./definitions";
import { findFaults, screenAll } from "./inspect";
import { LazySchema } from "./lazy-schema";
import { schemaTextsIn } from "./read";
import type { FileSet, SchemaSource } from "./source";

export interface SchemaStatus {
  /** "stale": a cached or last good schema is in use. "none": no schema is configured. */
  state: "loading" | "ready" | "stale" | "failed" | "none";
  /** Where the schema is from, or the cause of the failure and the remedy. */
  detail: string;
  loadedAt?: number;
}

export interface FileProblem {
  path: string;
  span: Span;
  kind: "syntax" | "unreadable" | "fault";
  message: string;
}

export interface StoreHost {
  platform: Platform;
  /** Unsaved text where the file is open. */
  readSchema(path: string): string | undefined;
  filesIn(set: FileSet): string[];
  resolveImport(specifier: string, from: string): string | undefined;
  changed(): void;
}

interface Remote {
  endpoint: Endpoint;
  result?: CachedSchema;
  failure?: string;
  pending?: Promise<void>;
}

/** Below this size, parsing everything at once costs less than showing results that a later fault takes back. */
const EAGER_CHARACTERS = 100_000;
const GARBLED = "Some characters here could not be decoded. Save the file as UTF-8.";

/** Loads one schema from its files and endpoints, and keeps the last good one. Projects with equal sources share it. */
export class SchemaStore {
  /** The files that it was read from, under each of their names. */
  files = new Set<string>();
  /** Configured files or patterns that match nothing. */
  missing: string[] = [];

  /** When its endpoints were last asked. */
  triedAt?: number;

  /** The files whose constants are interpolated into SDL in tags. */
  private imported = new Map<string, Module | undefined>();
  private good?: { schema: LazySchema; loadedAt: number };
  private latest?: LazySchema;
  private unreadable: FileProblem[] = [];
  private garbled: FileProblem[] = [];
  private inspection?: Generator<void>;
  private readonly remotes: Remote[];

  constructor(
    readonly sources: readonly SchemaSource[],
    private readonly tags: readonly string[],
    private readonly host: StoreHost,
  ) {
    this.remotes = sources.flatMap((source) => (source.kind === "endpoint" ? { endpoint: source.endpoint } : []));
    // A blocked endpoint's headers still hold their `${TOKEN}`, which finds the entry of `withTokensUnset`.
    for (const remote of this.remotes) remote.result = host.platform.schemaCache.read(remote.endpoint);
    this.reload();
  }

  get schema(): LazySchema | undefined {
    return this.good?.schema.syntaxError ? undefined : this.good?.schema;
  }

  get endpoints(): Endpoint[] {
    return this.remotes.map((remote) => remote.endpoint);
  }

  get isUnfetched(): boolean {
    return this.remotes.length > 0 && this.triedAt === undefined;
  }

  get status(): SchemaStatus {
    if (this.sources.length === 0) return { state: "none", detail: "No schema is configured." };
    const detail = this.sources.map(labelOf).join(", ");
    const loadedAt = this.schema && this.good?.loadedAt;
    if (this.remotes.some((remote) => remote.pending && !remote.failure)) return { state: "loading", detail, loadedAt };
    const failure = this.failure();
    if (!failure) return { state: "ready", detail, loadedAt };
    return { state: this.schema ? "stale" : "failed", detail: failure, loadedAt };
  }

  /** Whether a change to this path may change the schema. */
  dependsOn(path: string): boolean {
    if (this.imported.has(path)) return true;
    return this.files.has(path) || this.sources.some((source) => source.kind === "glob" && source.files.has(path));
  }

  /** Introspects the endpoints. Never rejects: a failure shows in `status`. */
  async fetch(): Promise<void> {
    this.triedAt = Date.now();
    for (const remote of this.remotes) remote.pending ??= this.fetchOne(remote);
    this.host.changed();
    await this.fetched();
  }

  async fetched(): Promise<void> {
    await Promise.all(this.remotes.map((remote) => remote.pending));
  }

  /** Reads the files again; endpoints are not contacted. */
  reload(): void {
    const texts = [
      ...this.remotes.flatMap(({ result }) => (result ? new SchemaText(result.sdl) : [])),
      ...this.readFiles(),
    ];
    const loadedAt = Math.min(Date.now(), ...this.remotes.map((remote) => remote.result?.fetchedAt ?? Date.now()));
    const schema = new LazySchema(texts);
    const size = texts.reduce((sum, text) => sum + text.body.length, 0);
    // Faults in a schema that has no SDL file are not the user's to mend.
    const hasFile = texts.some((text) => text.path);
    const inspection = inspect(schema, hasFile);
    const isEager = this.schema !== undefined || size < EAGER_CHARACTERS;
    while (isEager && !inspection.next().done);
    this.inspection = hasFile && !isEager ? inspection : undefined;
    this.latest = schema;
    const isWhole = this.unreadable.length === 0 && this.remotes.every((remote) => remote.result);
    if (isWhole && !schema.syntaxError && schema.typeNames().length > 0) this.good = { schema, loadedAt };
    else if (texts.length === 0 && this.unreadable.length === 0) this.good = undefined;
  }

  /** Does a little of the full check that loading put off. Returns false when none is left. */
  inspectSome(): boolean {
    if (!this.inspection) return false;
    if (this.inspection.next().done) {
      this.inspection = undefined;
      this.host.changed();
    }
    return true;
  }

  problems(): FileProblem[] {
    const error = this.latest?.syntaxError;
    const found = error ? [error] : this.inspection || this.latest !== this.schema ? [] : (this.latest?.faults ?? []);
    const located = found.flatMap(({ text, span, message }): FileProblem[] =>
      text.path ? [{ path: text.path, span: text.spanToHost(span), kind: error ? "syntax" : "fault", message }] : [],
    );
    return [...this.unreadable, ...this.garbled, ...located];
  }

  private failure(): string | undefined {
    const remote = this.remotes.find((each) => each.failure)?.failure;
    if (remote) return remote;
    const [unreadable] = this.unreadable;
    if (unreadable) return unreadable.message;
    const error = this.latest?.syntaxError;
    if (error) {
      const { path } = error.text;
      if (!path) return `Syntax error in the introspected schema: ${error.message}`;
      const before = this.host.readSchema(path)?.slice(0, error.text.spanToHost(error.span).start) ?? "";
      return `Syntax error in ${baseName(path)}, line ${before.split("\n").length}: ${error.message}`;
    }
    if (this.latest === this.schema) return undefined;
    if (this.files.size > 0 && this.missing.length < this.sources.length) {
      return `${this.sources.map(labelOf).join(", ")} defines no types. Point the schema at SDL or an introspection result.`;
    }
    return `The schema ${this.missing.join(", ")} was not found. Create it, or correct the path.`;
  }

  private async fetchOne(remote: Remote): Promise<void> {
    const { platform } = this.host;
    const previous = remote.result?.sdl;
    try {
      remote.result = { sdl: await platform.introspect(remote.endpoint), fetchedAt: Date.now() };
      remote.failure = undefined;
      platform.schemaCache.write(remote.endpoint, remote.result);
      const tokenless = withTokensUnset(remote.endpoint);
      if (tokenless) platform.schemaCache.write(tokenless, remote.result);
      if (remote.result.sdl !== previous) this.reload();
      else if (this.good) this.good.loadedAt = remote.result.fetchedAt;
    } catch (error) {
      remote.failure = messageOf(error);
      if (!(error instanceof UserError)) platform.log.error(describeFault(error));
    }
    remote.pending = undefined;
    this.host.changed();
  }

  private readFiles(): SchemaText[] {
    this.files = new Set();
    this.imported = new Map();
    this.missing = [];
    this.unreadable = [];
    this.garbled = [];
    return this.sources.flatMap((source) => {
      if (source.kind === "endpoint") return [];
      const paths = source.kind === "file" ? [source.path] : this.host.filesIn(source.files);
      const found = paths.map((path) => this.readFile(path)).filter((texts) => texts !== undefined);
      if (found.length === 0) this.missing.push(labelOf(source));
      return found.flat();
    });
  }

  private readonly importer: Importer = (specifier, from) => {
    const path = this.host.resolveImport(specifier, from.path);
    if (path === undefined) return undefined;
    if (!this.imported.has(path)) {
      const text = this.host.readSchema(path);
      const scan = text === undefined ? undefined : languageOf(path)?.scan(text, this.tags);
      this.imported.set(path, scan && { path, text: text ?? "", scan });
    }
    return this.imported.get(path);
  };

  private readFile(path: string): SchemaText[] | undefined {
    const real = this.host.platform.disk.realPath(path);
    if (this.files.has(real)) return [];
    this.files.add(path).add(real);
    try {
      const text = this.host.readSchema(path);
      const start = text?.indexOf("\ufffd") ?? -1;
      if (start >= 0) this.garbled.push({ path, span: { start, end: start + 1 }, kind: "fault", message: GARBLED });
      return text === undefined ? undefined : schemaTextsIn(path, text, this.tags, this.importer);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `The schema ${baseName(path)} cannot be read. ${error.message}`;
      this.unreadable.push({ path, span: { start: 0, end: 0 }, kind: "unreadable", message });
      return [];
    }
  }
}

function* inspect(schema: LazySchema, findsFaults: boolean): Generator<void> {
  const doubtful = yield* screenAll(schema);
  if (findsFaults && !schema.syntaxError) findFaults(schema, doubtful);
}

function labelOf(source: SchemaSource): string {
  if (source.kind === "file") return baseName(source.path);
  return source.kind === "glob" ? source.label : source.endpoint.label;
}

/** The endpoint as it will look without its token. Other variables, such as a tenant, may choose the schema, and stay. */
function withTokensUnset(endpoint: Endpoint): Endpoint | undefined {
  const tokens = Object.entries(endpoint.written?.headers ?? {}).flatMap(([name, written]) => {
    const { text, unset } = expand(written, undefined);
    return isCredentialName(name) && unset.length > 0 ? [[name, text]] : [];
  });
  return tokens.length > 0
    ? { ...endpoint, headers: { ...endpoint.headers, ...Object.fromEntries(tokens) } }
    : undefined;
}
