// Turns LSP requests into calls of features, and their results into LSP's types. A handler converts positions and
// waits for the workspace. It must never analyse GraphQL itself, since the command line could not share that.

import type { ServerCapabilities } from "vscode-languageserver";
import type { Session } from "../session";
import { adoptRequests } from "./adopt";
import { buildRequests } from "./build";
import { codeActionRequests } from "./code-actions";
import { commands } from "./commands";
import { completion } from "./completion";
import { configurationRequests } from "./configuration";
import { formattingRequests } from "./formatting";
import { generateRequests } from "./generate";
import { codeLenses } from "./lenses";
import { navigationRequests } from "./navigation";
import { projectRequests } from "./projects";
import { runRequests } from "./run";
import { schemaTypeRequests } from "./schema-types";
import { scratchBuffers } from "./scratch";

/** Each registers the requests of one feature, and returns the capabilities that announce them. */
export const HANDLERS: ((session: Session) => ServerCapabilities)[] = [
  completion,
  projectRequests,
  configurationRequests,
  formattingRequests,
  codeActionRequests,
  navigationRequests,
  generateRequests,
  adoptRequests,
  codeLenses,
  commands,
  schemaTypeRequests,
  buildRequests,
  runRequests,
  scratchBuffers,
];
