import { messageOf } from "../../base/errors";
import type { Platform } from "../../base/platform";
import type { Folder } from "../../workspace/layout";
import { answerKey, type News, type Reply } from "./messages";

/** Notes what the editor's workspace learns, so that the output thread runs no script and asks no endpoint again. */
export class Journal {
  /** For the editor's workspace. */
  readonly platform: Platform;
  private folders: readonly Folder[] = [];
  private readonly answers = new Map<string, Reply<string>>();
  private readonly scripts = new Map<string, Promise<Reply<unknown>>>();
  /** An answer that comes after a later request was made no longer counts. */
  private readonly latest = new Map<string, Promise<string>>();
  /** Undefined while no thread has been told anything. */
  private untold?: Omit<News, "scripts">;

  constructor(real: Platform, onAnswer: () => void) {
    this.platform = {
      ...real,
      introspect: (endpoint) => {
        const key = answerKey(endpoint);
        const answer = real.introspect(endpoint);
        this.latest.set(key, answer);
        void replyOf(answer).then((reply) => {
          // Polling mostly brings the same answer, which must not restart a plan.
          if (this.latest.get(key) !== answer || isSame(reply, this.answers.get(key))) return;
          this.answers.set(key, reply);
          this.untold?.answers.set(key, reply);
          onAnswer();
        });
        return answer;
      },
      runConfig: (path, env) => {
        const result = real.runConfig(path, env);
        this.scripts.set(path, replyOf(result));
        return result;
      },
    };
  }

  configured(folders: readonly Folder[]): void {
    this.folders = folders;
    if (this.untold) this.untold.folders = folders;
  }

  diskChanged(paths: readonly string[]): void {
    for (const path of paths) this.untold?.changed.add(path);
  }

  /** All that has happened since the last call. */
  async take(): Promise<News> {
    const scripts = new Map<string, Reply<unknown>>();
    for (const [path, reply] of this.scripts) scripts.set(path, await reply);
    const news = this.untold ?? { folders: this.folders, changed: new Set<string>(), answers: new Map(this.answers) };
    this.untold = { changed: new Set(), answers: new Map() };
    return { ...news, scripts };
  }

  /** For a new thread, which must be told everything. */
  rewind(): void {
    this.untold = undefined;
  }
}

function replyOf<Value>(result: Promise<Value>): Promise<Reply<Value>> {
  return result.then(
    (value) => ({ value }),
    (error) => ({ failure: messageOf(error) }),
  );
}

function isSame(one: Reply<string>, other: Reply<string> | undefined): boolean {
  const textOf = (reply: Reply<string>): string => ("value" in reply ? reply.value : reply.failure);
  return other !== undefined && textOf(one) === textOf(other);
}
