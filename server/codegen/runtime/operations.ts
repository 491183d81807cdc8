/* The text of gqlens-operations.ts. */

// Finds the decoder of an operation. Import this file lazily: it grows with the project.

import { parse } from "graphql";
import { signatureOf } from "./signature";
import { convertWhatFits, type DecodeError, isDecodeError } from "./what-fits";

export type DecoderOptions = {
  /** Called for a response that does not fit, whose data then passes on. Without it, the operation fails. */
  onMismatch?: ((error: DecodeError, operationName: string) => void) | undefined;
};

export type OperationDecoder = {
  name: string;
  /** The text to send. */
  document: string;
  /** Checks and converts the `data` of a response. Throws a `DecodeError`. */
  decode: (data: unknown) => unknown;
  encodeVariables: (variables: object) => Record<string, unknown>;
  /** False where another tool gives the operation its types, which know nothing of converted scalars. */
  converts: boolean;
};

/** `error` is a mismatch that no `onMismatch` has taken. */
export type Checked = { data: unknown; error?: DecodeError };

export type CheckedRequest = {
  variables: Record<string, unknown>;
  /** Takes all the data of a response so far. `isSequel` says that an earlier call had a part of it. */
  check: (data: unknown, isSequel: boolean) => Checked;
};

type DecodersFile = {
  load: () => Promise<object>;
  /** As in its exports, with a capital. */
  names: string[];
  typedElsewhere?: string[];
};

// Generation writes the project's files here.
const FILES: DecodersFile[] = [];

const signatures: Map<string, string | undefined> = new Map();

const warnings: Set<string> = new Set();

/**
 * The decoder of the operation with this name, or undefined where the project has none. With `document`, as text or
 * parsed, only a decoder that was made for that very selection is returned. Rejects where a decoder cannot be loaded.
 */
export async function findDecoder(name: string, document?: string | object): Promise<OperationDecoder | undefined> {
  const stem = name.charAt(0).toUpperCase() + name.slice(1);
  const files = FILES.filter(({ names }) => names.includes(stem));
  const loaded = await Promise.all(files.map((file) => loadDecoder(file, name, stem)));
  const named = loaded.filter((decoder) => signatureOfDecoder(decoder) !== undefined);
  if (named.length === 0) return undefined;
  if (document === undefined) {
    if (new Set(named.map(signatureOfDecoder)).size === 1) return named[0];
    throw new Error(`gqlens: several operations are named ${name}. Pass the document too, or rename one.`);
  }
  const wanted = signatureOf(typeof document === "string" ? parse(document) : document, name);
  const found = named.find((decoder) => signatureOfDecoder(decoder) === wanted);
  if (!found && !warnings.has(name)) {
    warnings.add(name);
    Reflect.get(globalThis, "console").warn(
      `gqlens: ${name} is neither checked nor converted, because its decoder was made for another text. ` +
        'Run "gqlens generate", or rename it if it is meant for another API.',
    );
  }
  return found;
}

/** What an adapter needs to send one request and check its answers. Undefined for an unknown operation. */
export async function checkRequest(
  name: string,
  document: object,
  variables: object,
  { onMismatch }: DecoderOptions,
): Promise<CheckedRequest | undefined> {
  const decoder = await findDecoder(name, document);
  if (!decoder) return undefined;
  const { decode, converts } = decoder;
  let reported = "";
  return {
    variables: converts ? decoder.encodeVariables(variables) : { ...variables },
    check(data, isSequel) {
      if (!isSequel) reported = "";
      try {
        const converted = decode(data);
        return { data: converts ? converted : data };
      } catch (error) {
        if (!isDecodeError(error)) throw error;
        const passed = converts ? convertWhatFits(decode, data) : data;
        if (!onMismatch) return { data: passed, error };
        if (error.message !== reported) onMismatch(error, name);
        reported = error.message;
        return { data: passed };
      }
    },
  };
}

async function loadDecoder(file: DecodersFile, name: string, stem: string): Promise<OperationDecoder> {
  const loaded = await file.load().catch((cause) => {
    throw Object.assign(new Error(`gqlens: the decoder of ${name} could not be loaded. ${cause}`), { cause });
  });
  const decode = Reflect.get(loaded, `decode${stem}`);
  if (!decode) throw new Error(`gqlens: the decoder of ${name} is missing from its file. Run "gqlens generate".`);
  return {
    name,
    document: Reflect.get(loaded, `${stem}Document`),
    decode,
    encodeVariables: Reflect.get(loaded, `encode${stem}Variables`) ?? ((variables) => ({ ...variables })),
    converts: !file.typedElsewhere?.includes(stem),
  };
}

function signatureOfDecoder({ name, document }: OperationDecoder): string | undefined {
  const key = `${name} ${document}`;
  if (!signatures.has(key)) signatures.set(key, signatureOf(parse(document), name));
  return signatures.get(key);
}
