export const EXIT = { ok: 0, errors: 1, failed: 2 } as const;

export interface Option {
  help: string;
  /** The placeholder for its value. An option with neither this nor `choices` is a flag. */
  value?: string;
  choices?: readonly string[];
  repeats?: boolean;
}

export interface Command {
  name: string;
  /** The positional arguments as help shows them; empty where it takes none. */
  operands: string;
  summary: string;
  options: Record<string, Option>;
  /** Resolves to the exit status, or to nothing where the command goes on serving. */
  run(input: Input): Promise<number | undefined>;
}

export interface Input {
  operands: string[];
  flag(name: string): boolean;
  value(name: string): string | undefined;
  values(name: string): string[];
}
