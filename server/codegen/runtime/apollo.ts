/* The text of gqlens-apollo.ts. It must compile and run with Apollo Client 3 and 4. */
import { ApolloLink, Observable } from "@apollo/client/core";
import { allowBigIntVariables, startRequest } from "./adapter";
import { type Payload, payloadReader } from "./apollo-parts";
import type { DecoderOptions } from "./operations";
import { isPlain, mapEntries, mapLeaves } from "./plain-data";

/** Checks every response and converts scalars both ways. Put it first: `ApolloLink.from([decoderLink(), http])`. */
export function decoderLink(options: DecoderOptions = {}): ApolloLink {
  allowBigIntVariables();
  return new ApolloLink((operation, forward) => {
    const { operationName, query } = operation;
    if (!operationName) return forward(operation);
    return new Observable((observer) => {
      let subscription: { unsubscribe: () => void } | undefined;
      // Nothing is sent until the decoder is there, so no event has to wait for it.
      startRequest(operationName, query, operation.variables, options)
        .then((request) => {
          if (observer.closed) return;
          const read = request && payloadReader(request);
          subscription = forward(request ? withVariables(operation, request.variables) : operation).subscribe({
            next(result) {
              try {
                const payload: unknown = read ? read(result as Payload) : result;
                observer.next(payload as typeof result);
              } catch (error) {
                observer.error(error);
              }
            },
            error: (error) => observer.error(error),
            complete: () => observer.complete(),
          });
          // The next link may have answered at once.
          if (observer.closed) subscription.unsubscribe();
        })
        .catch((error) => observer.error(error));
      return () => subscription?.unsubscribe();
    });
  });
}

/** A copy, because an earlier link may send the operation again. Its methods are not enumerable. */
function withVariables<T extends object>(operation: T, value: object): T {
  const variables = { value, enumerable: true, writable: true, configurable: true };
  return Object.defineProperties({ ...operation }, { ...Object.getOwnPropertyDescriptors(operation), variables });
}

/** Makes `cache.extract()` fit for JSON, with its dates and bigints marked. */
export function packCache(snapshot: unknown): unknown {
  return mapLeaves(snapshot, (leaf) => {
    if (leaf instanceof Date) return { $gqlensDate: leaf.getTime() };
    return typeof leaf === "bigint" ? { $gqlensBigInt: String(leaf) } : leaf;
  });
}

/** Undoes `packCache`, for `cache.restore()`. */
export function unpackCache<T>(packed: unknown): T {
  if (!isPlain(packed)) return packed as T;
  const { $gqlensDate: time, $gqlensBigInt: digits } = packed;
  if (typeof time === "number") return new Date(time) as T;
  return typeof digits === "string" ? (BigInt(digits) as T) : (mapEntries(packed, unpackCache) as T);
}
