import type { GraphQLInputObjectType } from "graphql";
import type { Endpoint } from "../../base/endpoint";
import type { Span } from "../../base/span";
import type { ShapeOptions } from "../../codegen/shape/leaves";
import type { CompositeShape } from "../../codegen/shape/types";
import type { JsonSchema } from "../../codegen/targets/json-schema/keywords";

/** protocol/ has a copy, as it may import nothing. */
export type OperationKind = "query" | "mutation" | "subscription";
export type ResponsePath = (string | number)[];

/** Offsets in the host file at `path`, as it was when the operation was prepared. */
export interface Place extends Span {
  path: string;
}

/** The span is the whole operation's, in the host file. */
export interface OperationEntry extends Span {
  kind: OperationKind;
  /** Undefined for an anonymous operation; never empty. */
  name?: string;
  /** Unique in its file: the name, or for an anonymous operation its constant's name or its kind. Then "#2" and so on. */
  label: string;
  /** The name, or the first token where there is none. */
  heading: Span;
}

export type Preparation =
  | { operation: PreparedOperation; problems?: undefined }
  /** At least one problem, so nothing may be sent. */
  | { operation?: undefined; problems: (Place & { message: string })[] };

/** Holds no reference to a source file, so it may be run after files have changed. */
export interface PreparedOperation {
  kind: OperationKind;
  label: string;
  operationName?: string;
  /** What is sent: the operation and each fragment that it needs, once, without the client's own parts. */
  document: string;
  /** The operation's heading. */
  place: Place;
  /** Of the variables that `document` declares. With no schema, types other than the built-in ones take anything. */
  variables: {
    declared: DeclaredVariables;
    schema: JsonSchema;
    skeleton: string;
    /** Declared in the source but not in `document`. They may be given, and are dropped. */
    unsent: string[];
  };
  /** Undefined with no schema, where drift cannot be found. */
  data?: CompositeShape;
  /** The source of what a server error names, by one-based `locations` in `document`, or else by `path`. */
  locate(locations: readonly { line: number; column: number }[], path: ResponsePath): Place[];
}

export interface DeclaredVariables {
  /** Has a field for each variable. A variable's default is in its field's `astNode`. */
  type: GraphQLInputObjectType;
  options: ShapeOptions;
}

export interface NamedEndpoint {
  /** The key in `extensions.endpoints`, or the label of a schema's address. Safe to show. */
  name: string;
  endpoint: Endpoint;
  isDefault: boolean;
}

/** The span is in the variables' JSON text. */
export interface VariableProblem extends Span {
  message: string;
}

export interface RunOptions {
  /** JSON text, so that large integers keep their digits. Comments and trailing commas are allowed. */
  variables?: string;
  /** Ends the stream with the reason "stopped". */
  signal?: AbortSignal;
  /** For a query, replaces the endpoint's. A mutation is retried only when this is given. */
  retries?: number;
  /** For an answer or a connection; replaces the endpoint's. */
  timeoutSeconds?: number;
  /** Stops a subscription after this many events. */
  count?: number;
  /** Stops a subscription that has had no event for this long; replaces the endpoint's. */
  idleSeconds?: number;
}

/** The stream never throws for a reason that the user can mend, and its last event is always an `end`. */
export type RunEvent = ConnectedEvent | ResultEvent | EndEvent;

/** Subscriptions only. */
export interface ConnectedEvent {
  type: "connected";
  protocol: "graphql-transport-ws" | "graphql-ws" | "sse";
  /** The address, safe to show. */
  label: string;
}

/** One for a query or mutation, with deferred parts merged in; one for each event of a subscription. */
export interface ResultEvent {
  type: "result";
  /** HTTP; undefined for a subscription's events. */
  status?: number;
  /** Since the run began. */
  elapsedMs: number;
  /** The response, indented, with every number as the server wrote it. */
  json: string;
  /** The same on one line. */
  line: string;
  errors: ResultProblem[];
  /** Where the data does not fit the operation's shape. */
  drift: ResultProblem[];
}

export interface ResultProblem {
  message: string;
  /** From `data` downward; empty where there is none. */
  path: ResponsePath;
  /** Never empty: the operation's heading where nothing more exact is known. */
  places: Place[];
}

export interface EndEvent {
  type: "end";
  /** "failed" covers bad variables, no answer, an answer that is not GraphQL, and a dropped connection. */
  reason: "complete" | "stopped" | "count" | "idle" | "failed";
  /** A sentence for people. */
  message: string;
  elapsedMs: number;
}
