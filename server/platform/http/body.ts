import type { IncomingMessage } from "node:http";
import type { Readable, Transform } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { UserError } from "../../base/errors";
import { LIMITS, megabytes } from "../../base/limits";
import { redactedExcerpt } from "./failures";
import type { HttpTarget } from "./target";

export const ACCEPTED_ENCODINGS = "gzip, br";
/** "none" is not a standard encoding, but Yoga and graphql-sse send it with their event streams. */
const UNCOMPRESSED = ["identity", "none"];
const ZLIB = ["gzip", "x-gzip", "deflate"];

/** The whole body. The limit counts decompressed bytes, since a small download can unpack to any size. */
export async function readBody(response: IncomingMessage, target: HttpTarget): Promise<Buffer> {
  const checkSize = (bytes: number): void => {
    if (bytes <= LIMITS.responseBytes) return;
    throw new UserError(
      `The answer of ${target.label} is larger than the limit of ${megabytes(LIMITS.responseBytes)}. ` +
        "Check the address, or ask for less.",
    );
  };
  checkSize(Number(response.headers["content-length"] ?? 0));
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of decompress(response, target)) {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function decompress(response: IncomingMessage, target: HttpTarget): AsyncIterable<Buffer> {
  if (response.headers["content-length"] === "0") return response;
  const encodings = response.headers["content-encoding"]?.toLowerCase().match(/[^\s,]+/g) ?? [];
  return encodings
    .filter((encoding) => !UNCOMPRESSED.includes(encoding))
    .reduceRight((source: Readable, encoding: string): Readable => {
      const decoder = decoderFor(encoding, target);
      return source.on("error", (error) => decoder.destroy(error)).pipe(decoder);
    }, response);
}

export function canDecompress(encoding: string): boolean {
  return [...UNCOMPRESSED, ...ZLIB, "br"].includes(encoding);
}

function decoderFor(encoding: string, target: HttpTarget): Transform {
  if (encoding === "br") return createBrotliDecompress();
  if (ZLIB.includes(encoding)) return createUnzip();
  throw new UserError(
    `The answer of ${target.label} is compressed as "${redactedExcerpt(encoding, target)}", which gqlens cannot read. ` +
      'Send the header "Accept-Encoding: identity".',
  );
}
