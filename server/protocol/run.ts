import type { CompletionList, Hover, Location, Position, Range } from "vscode-languageserver";

/** The kind of the operation. Declared here too, because the protocol imports nothing from the rest of the server. */
export type RunKind = "query" | "mutation" | "subscription";

/** An operation, by its file and the label that is unique there. */
export interface OperationId {
  uri: string;
  label: string;
}

export interface OperationChoice extends OperationId {
  kind: RunKind;
  /** Zero-based. */
  line: number;
}

export interface RunEndpoint {
  name: string;
  /** Free of secrets. */
  address: string;
  /** As in `EndpointStatus`. */
  key?: string;
  isDefault: boolean;
}

export interface ProjectEndpoints {
  /** Opaque. */
  project: string;
  /** The default comes first. */
  endpoints: RunEndpoint[];
}

export interface EndpointOffer {
  /** What the project's code connects to. They hold no secrets, and have not been contacted. */
  addresses: string[];
  /** The configuration that an address would be saved in, as it is shown. */
  file?: string;
}

export interface AddedEndpoint {
  project: string;
  endpoint: RunEndpoint;
  /** Where it was saved, as it is shown. Without one, remembering it is up to the editor. */
  file?: string;
  /** Why the configuration that was offered could not take it. */
  obstacle?: string;
  /** Then it must not be stored anywhere. */
  mayBeSecret: boolean;
}

/** A problem found in a response. Its text is plain, and often comes from the GraphQL server. */
export interface RunFinding {
  kind: "not-sent" | "server-error" | "drift";
  message: string;
  /** Leaves out files that have changed since the operation was sent. */
  locations: Location[];
}

export type RunPlan =
  | { problems: RunFinding[] }
  | {
      problems?: undefined;
      kind: RunKind;
      /** JSON text to start the variables from. */
      skeleton: string;
      /** What is wrong with the variables that were given. */
      variableProblems: string[];
    };

export interface RunParams extends OperationId {
  /** Comes back in each `RunUpdate`. */
  id: number;
  /** What the user agreed to. Nothing is sent if the operation's kind or the endpoint's address is now another. */
  kind: RunKind;
  endpoint: Pick<RunEndpoint, "name" | "key">;
  variables?: string;
}

export interface RunResult {
  /** Counts from 1. */
  number: number;
  status?: number;
  elapsedMs: number;
  /** Indented, with every number as the server wrote it. */
  json: string;
  /** How many characters were cut from the end of `json`. */
  cut: number;
  findings: RunFinding[];
  /** The total number of findings. `findings` may hold only the first few. */
  counts: { errors: number; drift: number };
}

export interface RunUpdate {
  id: number;
  /** The subscription's protocol, once it is connected. */
  protocol?: string;
  /** Oldest first. Where the editor falls behind, older ones are left out. */
  results: RunResult[];
}

export interface RunEnd {
  reason: "complete" | "stopped" | "count" | "idle" | "failed";
  message: string;
  elapsedMs: number;
  /** False where there was no schema to check the response against. */
  isChecked: boolean;
}

/** `gqlens.run` in the settings. Zero, the default, sets no limit of its own. */
export interface RunSettings {
  maxEvents?: number;
  idleSeconds?: number;
}

type VariablesParams = OperationId & { variables: string };

export interface RunRequests {
  /** The operation at `position`, or else all of the file's. Never empty. */
  "gqlens/operations": { params: { uri: string; position?: Position }; result: OperationChoice[] };
  /** `kept` holds the addresses that the editor remembers, by project. */
  "gqlens/runEndpoints": { params: { uri: string; kept?: Record<string, string> }; result: ProjectEndpoints };
  /** `replaces` is the address that `addEndpoint` last saved in a file. No other is ever overwritten. */
  "gqlens/offerEndpoints": { params: { uri: string; replaces?: string }; result: EndpointOffer };
  "gqlens/addEndpoint": { params: { uri: string; address: string; replaces?: string }; result: AddedEndpoint };
  "gqlens/planRun": { params: OperationId & { variables?: string }; result: RunPlan };
  /** Answered when the run ends. Cancelling it stops the run. */
  "gqlens/run": { params: RunParams; result: RunEnd };
  /** Faults of JSON syntax are left to the editor. */
  "gqlens/checkVariables": { params: VariablesParams; result: { range: Range; message: string }[] };
  "gqlens/completeVariables": { params: VariablesParams & { position: Position }; result: CompletionList | null };
  "gqlens/hoverVariables": { params: VariablesParams & { position: Position }; result: Hover | null };
}

/** Server to client, with a `RunUpdate`. The next is sent only once this one is answered. */
export const RUN_UPDATE_REQUEST = "gqlens/runUpdate";

/** The VS Code client's command that lists places, given a file's address, a position and the places. */
export const SHOW_USES_COMMAND = "gqlens.showUses";

/** Why the text cannot be a run's address. It is not repeated, as it may hold a password. */
export function addressProblem(text: string): string | undefined {
  const address = text.trim();
  if (!/^https?:\/\/\S+$/i.test(address) || !URL.canParse(address)) return "Enter an http:// or https:// address.";
  const { username, password } = new URL(address);
  return username || password ? 'Leave the credentials out, then run "gqlens: Set Token".' : undefined;
}

const KEPT_RESULTS = 200;
const KEPT_CHARACTERS = 1_000_000;

/** Drops the oldest results, in place, down to the limits that client and server share. The newest always stays. */
export function keepLatest(results: RunResult[]): void {
  let size = 0;
  const lastDropped = results.findLastIndex(({ json }, index) => {
    size += json.length;
    const kept = results.length - index;
    return kept > 1 && (kept > KEPT_RESULTS || size > KEPT_CHARACTERS);
  });
  results.splice(0, lastDropped + 1);
}
