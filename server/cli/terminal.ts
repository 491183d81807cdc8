import { withoutControls } from "../base/controls";
import type { Log } from "../base/platform";

const QUIET_MS = 1000;
const COLOURS = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 } as const;

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isOn = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && !NO_COLOR && TERM !== "dumb";
  return (colour, text) => (isOn ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text);
}

/** Text from files and servers must not be able to steer the terminal, or give commands to a CI service. */
export function printable(text: string): string {
  // GitHub obeys `::name::` at the start of a line; it and Azure obey `##[name]` and `##vso[name]` anywhere.
  return withoutControls(text).replace(/^([^\S\n]*):(?=:)|#(?=#(?:vso)?\[)/gm, "$1\ufffd");
}

/** Data keeps every character unless a person is looking at it. */
export function printData(text: string): void {
  process.stdout.write(process.stdout.isTTY ? withoutControls(text.replaceAll("\r\n", "\n")) : text);
}

/** Everything that is not data: messages and progress, on standard error. */
export class Terminal implements Log {
  private nextProgress = performance.now() + QUIET_MS;
  private isShowingProgress = false;

  constructor(private readonly verbose: boolean) {}

  say(message: string): void {
    this.clear();
    process.stderr.write(`${printable(message)}\n`);
  }

  info(message: string): void {
    if (this.verbose) this.say(message);
  }

  warn(message: string): void {
    this.say(`warning: ${message}`);
  }

  error(message: string): void {
    this.say(`gqlens: ${message}`);
  }

  /** Shown only once work has taken a while: in place on a terminal, and now and then in a log. */
  progress(describe: () => string): void {
    const now = performance.now();
    if (now < this.nextProgress) return;
    const { isTTY, columns } = process.stderr;
    this.nextProgress = now + (isTTY ? 100 : 5000);
    this.clear();
    process.stderr.write(isTTY ? printable(describe()).slice(0, (columns || 80) - 1) : `${printable(describe())}\n`);
    this.isShowingProgress = isTTY;
  }

  clear(): void {
    if (this.isShowingProgress) process.stderr.write("\r\u001b[K");
    this.isShowingProgress = false;
  }
}
