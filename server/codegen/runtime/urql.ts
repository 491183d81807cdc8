/* The text of gqlens-urql.ts. It is built from urql's own exchanges, since an application may be unable to import wonka. */
import {
  CombinedError,
  composeExchanges,
  type Exchange,
  makeOperation,
  mapExchange,
  type Operation,
  type OperationResult,
  subscriptionExchange,
} from "@urql/core";
import { allowBigIntVariables, startRequest } from "./adapter";
import type { CheckedRequest, DecoderOptions } from "./operations";

/** Travels in an operation's context, from its way out to its results. */
type Note = {
  variables?: Operation["variables"];
  request?: CheckedRequest;
  isAnswered?: boolean;
  /** Why it must not be sent. */
  failure?: unknown;
};

/** Checks every response and converts scalars both ways. It goes after the cache: `[cacheExchange, decoderExchange(), fetchExchange]`. */
export function decoderExchange(options: DecoderOptions = {}): Exchange {
  allowBigIntVariables();
  const answerFailures = subscriptionExchange({
    isSubscriptionOperation: (operation) => operation.kind !== "teardown" && "failure" in noteOf(operation),
    forwardSubscription: (_request, operation) => ({
      subscribe(sink) {
        sink.error(noteOf(operation).failure);
        return { unsubscribe: () => undefined };
      },
    }),
  });
  const convert = mapExchange({ onOperation: (operation) => prepare(operation, options), onResult: checkResult });
  return composeExchanges([convert, answerFailures]);
}

/** Nothing is sent until the decoder is there, so no event has to wait for it. */
function prepare(operation: Operation, options: DecoderOptions): Operation | Promise<Operation> {
  const { query, variables } = operation;
  const definition = query.definitions.find(({ kind }) => kind === "OperationDefinition");
  const name = definition && "name" in definition ? definition.name?.value : undefined;
  if (!name || operation.kind === "teardown") return operation;
  return startRequest(name, query, variables || {}, options).then(
    (request) => (request ? withNote(operation, variables && request.variables, { variables, request }) : operation),
    (failure) => withNote(operation, variables, { failure }),
  );
}

/** urql has already merged the parts of `@defer` and `@stream`. */
function checkResult(result: OperationResult): OperationResult {
  const note = noteOf(result.operation);
  // A cache must find the result under the variables that it knows.
  const operation = withNote(result.operation, note.variables ?? result.operation.variables, undefined);
  if (!note.request) return "failure" in note ? { ...result, operation } : result;
  if (result.data === undefined || (result.data === null && result.error)) return { ...result, operation };
  const isSubscription = operation.kind === "subscription";
  const failed = { ...result, operation, data: undefined, hasNext: isSubscription && result.hasNext };
  try {
    const { data, error } = note.request.check(result.data, !isSubscription && Boolean(note.isAnswered));
    note.isAnswered = true;
    if (!error) return { ...result, operation, data };
    // A mismatch never hides the server's own errors.
    return { ...(result.error ? { ...result, operation, data } : failed), error: withError(result.error, error) };
  } catch (error) {
    // From onMismatch. Thrown on, it would stop the results of every operation.
    return { ...failed, error: withError(result.error, error instanceof Error ? error : new Error(String(error))) };
  }
}

/** Not as a network error, which would have a retrying exchange repeat a mutation. */
function withError(earlier: CombinedError | undefined, error: Error): CombinedError {
  return new CombinedError({ ...earlier, graphQLErrors: [...(earlier?.graphQLErrors ?? []), error] });
}

function withNote(operation: Operation, variables: Operation["variables"], note: Note | undefined): Operation {
  return makeOperation(operation.kind, { ...operation, variables }, { ...operation.context, gqlens: note });
}

function noteOf({ context }: Operation): Note {
  return context["gqlens"] ?? {};
}
