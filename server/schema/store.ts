/**
 * Schemas: every source becomes SDL, and a `LazySchema` builds each type when a document first reaches it.
 * A store loads one schema and keeps the last good one. Nothing here knows which files use it.
 */
import type { Endpoint } from "../base/endpoint";
import { isCredentialName } from "../base/endpoint";
import { describeFault, messageOf, UserError } from "../base/errors";
import { baseName } from "../base/paths";
import type { CachedSchema } from "../base/platform";
import { expand } from "../base/variables";
import { SchemaText } from "./definitions";
import { type FileProblem, type FileReader, SchemaFiles } from "./files";
import { findFaults, screenAll } from "./inspect";
import { LazySchema } from "./lazy-schema";
import { isRemnant } from "./remnant";
import type { SchemaSource } from "./source";
import { suppliedTexts } from "./supplied";

export type { FileProblem };

export interface SchemaStatus {
  /** "stale": a cached or last good schema is in use. "none": no schema is configured. */
  state: "loading" | "ready" | "stale" | "failed" | "none";
  /** Where the schema is from, or the cause of the failure and the remedy. */
  detail: string;
  loadedAt?: number;
}

export interface StoreHost extends FileReader {
  changed(): void;
}

/** An endpoint's latest error, when it came, and how many there have been in a row. */
export interface Failures {
  error: unknown;
  at: number;
  count: number;
}

interface Remote {
  endpoint: Endpoint;
  result?: CachedSchema;
  failure?: string;
  failures?: Failures;
  pending?: Promise<void>;
  /** How many requests have been started. Only the latest one's answer counts. */
  asked: number;
}

/** Below this size, parsing everything at once costs less than showing results that a later fault takes back. */
const EAGER_CHARACTERS = 100_000;

/** Loads one schema from its files and endpoints, and keeps the last good one. Projects with equal sources share it. */
export class SchemaStore {
  /** When its endpoints were last asked. */
  triedAt?: number;

  private read: SchemaFiles;
  private good?: { schema: LazySchema; loadedAt: number };
  private latest?: LazySchema;
  private inspection?: Generator<void>;
  private readonly remotes: Remote[];

  constructor(
    readonly sources: readonly SchemaSource[],
    private readonly tags: readonly string[],
    private readonly host: StoreHost,
  ) {
    this.remotes = sources.flatMap((source) =>
      source.kind === "endpoint" ? { endpoint: source.endpoint, asked: 0 } : [],
    );
    // A blocked endpoint's headers still hold their `${TOKEN}`, which finds the entry of `withTokensUnset`.
    for (const remote of this.remotes) remote.result = host.platform.schemaCache.read(remote.endpoint);
    this.read = new SchemaFiles(sources, tags, host);
    this.assemble();
  }

  /** The files that it was read from, under each of their names. */
  get files(): ReadonlySet<string> {
    return this.read.paths;
  }

  /** Configured files or patterns that match nothing. */
  get missingSources(): readonly SchemaSource[] {
    return this.read.missing;
  }

  get missing(): string[] {
    return this.read.missing.map(labelOf);
  }

  /** Whether there is no schema for the sole reason that `missingSources` are missing. */
  get isMissing(): boolean {
    return !this.schema && this.read.missing.some(({ isAddition }) => !isAddition) && !this.fault();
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
    return this.read.dependsOn(path) || this.sources.some((source) => source.kind === "glob" && source.files.has(path));
  }

  /** Introspects the endpoints. Never rejects: a failure shows in `status`. */
  async fetch(): Promise<void> {
    this.triedAt = Date.now();
    for (const remote of this.remotes) remote.pending ??= this.fetchOne(remote);
    this.host.changed();
    await this.fetched();
  }

  /** Like `fetch`, but does not settle for a request that is under way: it may lack a token that was stored since. */
  fetchAnew(): Promise<void> {
    for (const remote of this.remotes) remote.pending = undefined;
    return this.fetch();
  }

  /** Asks once more the endpoints that are down. While one stays down its status is left as it is, so it is told once. */
  retry(isOutage: (error: unknown) => boolean, isDue: (failures: Failures) => boolean): void {
    for (const remote of this.remotes)
      if (remote.failures && isOutage(remote.failures.error) && isDue(remote.failures))
        remote.pending ??= this.fetchOne(remote, isOutage);
  }

  /** A store apart, for trying out sources before they are configured. */
  withSources(sources: readonly SchemaSource[]): SchemaStore {
    return new SchemaStore(sources, this.tags, this.host);
  }

  async fetched(): Promise<void> {
    // A request may be replaced while it is waited for.
    while (this.remotes.some(({ pending }) => pending)) await Promise.all(this.remotes.map(({ pending }) => pending));
  }

  /** Reads the files again; endpoints are not contacted. */
  reload(): void {
    this.read = new SchemaFiles(this.sources, this.tags, this.host);
    this.assemble();
  }

  private assemble(): void {
    const { read } = this;
    const fetched = this.remotes.flatMap(({ endpoint, result }) =>
      result ? SchemaText.named(hostOf(endpoint), result.sdl) : [],
    );
    const texts = [...fetched, ...read.texts];
    const loadedAt = Math.min(Date.now(), ...this.remotes.map((remote) => remote.result?.fetchedAt ?? Date.now()));
    const schema = new LazySchema([...texts, ...suppliedTexts(texts)]);
    const size = texts.reduce((sum, text) => sum + text.body.length, 0);
    // Faults in a schema that has no SDL file are not the user's to mend.
    const hasFile = texts.some((text) => text.path);
    const inspection = inspect(schema, hasFile);
    const isEager = this.schema !== undefined || size < EAGER_CHARACTERS;
    while (isEager && !inspection.next().done);
    this.inspection = hasFile && !isEager ? inspection : undefined;
    this.latest = schema;
    if (read.unreadable.length > 0) return;
    const isFetched = this.remotes.every((remote) => remote.result);
    const base = this.sources.every(({ isAddition }) => isAddition)
      ? texts
      : texts.filter((text) => !read.additions.has(text));
    const hasTypes = schema.typeNames().length > 0 && base.some(({ definitions }) => definitions.length > 0);
    if (base.length === 0 || (!schema.syntaxError && isRemnant(schema, read))) this.good = undefined;
    else if (isFetched && !schema.syntaxError && hasTypes) this.good = { schema, loadedAt };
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
    return [...this.read.unreadable, ...this.read.problems, ...located];
  }

  private failure(): string | undefined {
    const fault = this.fault();
    if (fault || this.latest === this.schema) return fault;
    if (this.isMissing) return `The schema ${this.missing.join(", ")} was not found. Create it, or correct the path.`;
    return `${this.sources.map(labelOf).join(", ")} defines no types. Point the schema at SDL or an introspection result.`;
  }

  private fault(): string | undefined {
    const remote = this.remotes.find((each) => each.failure)?.failure;
    if (remote) return remote;
    const [unreadable] = this.read.unreadable;
    if (unreadable) return unreadable.message;
    const error = this.latest?.syntaxError;
    if (error) {
      const { path } = error.text;
      if (!path) return `Syntax error in the introspected schema: ${error.message}`;
      const before = this.host.readSchema(path)?.slice(0, error.text.spanToHost(error.span).start) ?? "";
      return `Syntax error in ${baseName(path)}, line ${before.split("\n").length}: ${error.message}`;
    }
    return undefined;
  }

  private async fetchOne(remote: Remote, isAlreadyTold?: (error: unknown) => boolean): Promise<void> {
    const { platform } = this.host;
    const previous = remote.result?.sdl;
    // One request is enough for a retry, as another will follow.
    const endpoint = isAlreadyTold ? { ...remote.endpoint, retries: 0 } : remote.endpoint;
    const turn = ++remote.asked;
    try {
      const sdl = await platform.introspect(endpoint);
      if (turn !== remote.asked) return;
      remote.result = { sdl, fetchedAt: Date.now() };
      remote.failure = undefined;
      remote.failures = undefined;
      platform.schemaCache.write(remote.endpoint, remote.result);
      const tokenless = withTokensUnset(remote.endpoint);
      if (tokenless) platform.schemaCache.write(tokenless, remote.result);
      if (remote.result.sdl !== previous) this.reload();
      else if (this.good) this.good.loadedAt = remote.result.fetchedAt;
    } catch (error) {
      if (turn !== remote.asked) return;
      remote.failures = { error, at: Date.now(), count: (remote.failures?.count ?? 0) + 1 };
      if (!isAlreadyTold?.(error)) remote.failure = messageOf(error);
      if (!(error instanceof UserError)) platform.log.error(describeFault(error));
    }
    remote.pending = undefined;
    this.host.changed();
  }
}

function* inspect(schema: LazySchema, findsFaults: boolean): Generator<void> {
  const doubtful = yield* screenAll(schema);
  if (findsFaults && !schema.syntaxError) findFaults(schema, doubtful);
}

export function labelOf(source: SchemaSource): string {
  if (source.kind === "file") return baseName(source.path);
  return source.kind === "endpoint" ? source.endpoint.label : source.label;
}

/** From the label, which holds no secret. */
function hostOf({ label }: Endpoint): string {
  return /^\w+:\/\/(?:[^/]*@)?([^/?#]+)/.exec(label)?.[1] ?? "endpoint";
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
