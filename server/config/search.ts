import { parse as parseDotenv } from "dotenv";
import { messageOf, UserError } from "../base/errors";
import { LIMITS } from "../base/limits";
import { baseName, childPath, foldCase } from "../base/paths";
import type { Disk, Platform } from "../base/platform";
import type { Env } from "../base/variables";
import type { Report } from "./shape";
import type { ConfigProblem, DiscoveryInput } from "./types";

/** The state of one discovery: what was read, and what was wrong with it. */
export class Search {
  readonly problems: ConfigProblem[] = [];
  readonly inputs = new Set<string>();
  readonly disk: Disk;
  private readonly listings = new Map<string, Set<string>>();
  private readonly environments = new Map<string, Env>();

  constructor(
    readonly input: DiscoveryInput,
    readonly platform: Platform,
  ) {
    this.disk = platform.disk;
  }

  report(problem: ConfigProblem): void {
    const isRepeat = this.problems.some(({ file, message }) => file === problem.file && message === problem.message);
    if (!isRepeat) this.problems.push(problem);
  }

  /** For problems with no known place in the file. */
  reportIn(file: string): Report {
    return (_, message, severity = "error") => this.report({ file, severity, message });
  }

  read(path: string): string | undefined {
    this.inputs.add(path);
    try {
      return this.disk.readText(path, LIMITS.sourceBytes);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.report({ file: path, severity: "error", message: messageOf(error) });
      return undefined;
    }
  }

  /** Reads a file whose values are used, and so must not be garbled. Offsets stay as they are on disk. */
  readSettings(path: string): string | undefined {
    const text = this.read(path)?.replace(/\r(?!\n)/g, "\n");
    const start = text?.indexOf("\uFFFD") ?? -1;
    if (start >= 0 && this.disk.firstBadCharacter(path) !== undefined) {
      const message = `${baseName(path)} is not UTF-8, so some characters are misread. Save it as UTF-8.`;
      this.report({ file: path, severity: "warning", message, span: { start, end: start + 1 } });
    }
    return text;
  }

  /** The paths of those of the named files that the folder holds. */
  filesIn(folder: string, names: readonly string[]): string[] {
    const listing = this.listings.get(folder) ?? this.list(folder);
    // The listing ignores case, so the disk has the last word.
    const likely = names.filter((name) => listing.has(foldCase(name))).map((name) => childPath(folder, name));
    return likely.filter((path) => this.disk.kindOf(path) === "file");
  }

  /** The process's variables over `.env.local` over `.env`; undefined when untrusted. */
  envIn(folder: string): Env | undefined {
    if (!this.input.trusted) return undefined;
    const env = this.environments.get(folder) ?? this.readEnv(folder);
    this.environments.set(folder, env);
    return env;
  }

  /** Records a variable that a configuration script set for itself. */
  define(folder: string, name: string, value: string): void {
    this.environments.set(folder, this.environment({ ...this.envIn(folder), [name]: value }));
  }

  private list(folder: string): Set<string> {
    const names = new Set(
      this.disk.list(folder).flatMap((entry) => (entry.kind === "file" ? [foldCase(entry.name)] : [])),
    );
    this.listings.set(folder, names);
    return names;
  }

  private readEnv(folder: string): Env {
    const files = [".env", ".env.local"].map((name) => childPath(folder, name));
    // `.env` is also a common name for a Python environment's folder.
    const tables = files.map((path) =>
      this.disk.kindOf(path) === "folder" ? {} : parseDotenv(this.readSettings(path) ?? ""),
    );
    const written = Object.entries(Object.assign({}, ...tables) as Env);
    const overridden = written.map(([name, value]) => [name, this.inherited(name) ?? value]);
    return this.environment({ ...Object.fromEntries(overridden), ...this.platform.env });
  }

  /** On Windows the process's variables answer to their names in any case, which a copy of them does not. */
  private environment(variables: Env): Env {
    return new Proxy(variables, {
      get: (own, name: string): string | undefined => (Object.hasOwn(own, name) ? own[name] : this.inherited(name)),
    });
  }

  private inherited(name: string): string | undefined {
    const value = this.platform.env[name];
    return typeof value === "string" ? value : undefined;
  }
}
