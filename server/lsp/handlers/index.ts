import type { ServerCapabilities } from "vscode-languageserver";
import type { Session } from "../session";
import { completion } from "./completion";
import { generateRequests } from "./generate";
import { projectRequests } from "./projects";

/** Each registers the requests of one feature, and returns the capabilities that announce them. */
export const HANDLERS: ((session: Session) => ServerCapabilities)[] = [completion, projectRequests, generateRequests];
