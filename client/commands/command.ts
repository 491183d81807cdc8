import type { LogOutputChannel } from "vscode";
import type { ReadOnlyDocuments } from "../read-only-documents";
import type { Server } from "../server";
import type { Tokens } from "../tokens";

export interface Services {
  server: Server;
  log: LogOutputChannel;
  tokens: Tokens;
  documents: ReadOnlyDocuments;
}

/** A command reports failure by throwing an error whose message is fit to show. */
export type CommandHandler = (services: Services, ...args: unknown[]) => void | Promise<void>;
