/** What the server's two threads tell each other about output. It is all plain data. */
import type { Endpoint } from "../../base/endpoint";
import type { MissingAdapter } from "../../features/diagnostics/adapter";
import type { StaleOutput } from "../../features/diagnostics/stale-output";
import type { GenerationProblem } from "../../features/generate/types";
import type { Folder } from "../../workspace/layout";
import type { ByFolder } from "../by-folder";
import type { Generation } from "../settings";

/** The first message to the thread. */
export interface Start {
  trusted: boolean;
  /** The only project whose endpoints count, if one was named. */
  project?: string;
  /** Its one number counts changes to what output rests on. It is shared, so the thread sees it move while it works. */
  changes: Int32Array;
}

/** Each later message asks for one look at the output. */
export interface Order extends News {
  wishes: Wishes;
  generations: ByFolder<Generation>;
  /** The look writes nothing once `Start.changes` has moved on from this. */
  changes: number;
}

/** What the thread has not yet been told. */
export interface News {
  /** Set where the configuration must be read again. */
  folders?: readonly Folder[];
  changed: Set<string>;
  /** By `answerKey`. */
  answers: Map<string, Reply<string>>;
  /** The values of configuration scripts, by path. */
  scripts: Map<string, Reply<unknown>>;
}

export type Reply<Value> = { value: Value } | { failure: string };

/** What has happened since the last look. */
export interface Wishes {
  saved: Set<string>;
  /** Files on which the user chose the quick fix. */
  forced: Set<string>;
  /** Whether anything changed other than generated files. */
  hasNewInput: boolean;
}

export interface Outcome {
  written: string[];
  removed: string[];
  problems: GenerationProblem[];
  stale: StaleOutput[];
  missingAdapters: MissingAdapter[];
  /** The folder in which git held something up, if it did. */
  waitsForGitIn?: string;
}

/** An order ends with a `Reply`, whose value is undefined where a change overtook it. */
export type Report = Reply<Outcome | undefined> | { error: string };

export function answerKey({ url, headers }: Endpoint): string {
  return JSON.stringify([url, headers]);
}
