/* What gqlens-apollo.ts and gqlens-urql.ts have in common. It is in an application's entry bundle, so keep it small. */
import type { CheckedRequest, DecoderOptions } from "./operations";

// Generation sets this where a scalar is mapped to bigint.
const HAS_BIGINTS: boolean = false;

/** The client makes cache keys from variables with `JSON.stringify`, before any adapter sees them. */
function allowBigIntVariables(): void {
  if (!HAS_BIGINTS || "toJSON" in BigInt.prototype) return;
  const descriptor = {
    configurable: true,
    writable: true,
    value() {
      return String(this);
    },
  };
  Object.defineProperty(BigInt.prototype, "toJSON", descriptor);
}

async function startRequest(
  name: string,
  document: object,
  variables: object,
  options: DecoderOptions,
): Promise<CheckedRequest | undefined> {
  const { checkRequest } = await import("./operations").catch((cause) => {
    throw Object.assign(new Error(`gqlens: the list of decoders could not be loaded. ${cause}`), { cause });
  });
  return checkRequest(name, document, variables, options);
}

export { allowBigIntVariables, startRequest };
