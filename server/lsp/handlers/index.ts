import type { ServerCapabilities } from "vscode-languageserver";
import type { Session } from "../session";
import { buildRequests } from "./build";
import { codeActionRequests } from "./code-actions";
import { commands } from "./commands";
import { completion } from "./completion";
import { formattingRequests } from "./formatting";
import { generateRequests } from "./generate";
import { codeLenses } from "./lenses";
import { navigationRequests } from "./navigation";
import { projectRequests } from "./projects";
import { runRequests } from "./run";
import { schemaTypeRequests } from "./schema-types";

/** Each registers the requests of one feature, and returns the capabilities that announce them. */
export const HANDLERS: ((session: Session) => ServerCapabilities)[] = [
  completion,
  projectRequests,
  formattingRequests,
  codeActionRequests,
  navigationRequests,
  generateRequests,
  codeLenses,
  commands,
  schemaTypeRequests,
  buildRequests,
  runRequests,
];
