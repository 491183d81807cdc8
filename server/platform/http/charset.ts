/** Turns the bytes of an answer into text, by the charset that its Content-Type names. */
import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { decodeText } from "../decode-text";
import { redactedExcerpt } from "./failures";
import type { HttpTarget } from "./target";

/** What the Encoding standard takes ISO-8859-1 and ASCII for. Some servers put those labels on any text. */
const LATIN = "windows-1252";
const STARTS_WITH_MARK = /^(?:efbbbf|fffe|feff|0000feff)/;

export function charsetIn(contentType: string | undefined): string | undefined {
  return /;\s*charset\s*=\s*["']?([^"';\s]+)/i.exec(contentType ?? "")?.[1]?.toLowerCase();
}

/** A byte-order mark wins over the charset. */
export function decodeWhole(bytes: Buffer, charset: string | undefined, target: HttpTarget): string {
  const encoding = encodingOf(bytes, charset, target);
  return encoding === "utf-8" ? decodeText(bytes) : decodeAs(bytes, encoding);
}

/** Yields a text for each chunk, with the chunk's size. What cannot be decoded yet comes with a later one. */
export async function* decodeStream(
  chunks: AsyncIterable<Buffer>,
  charset: string | undefined,
  target: HttpTarget,
): AsyncGenerator<{ text: string; size: number }> {
  let decoder: TextDecoder | undefined;
  let held: Buffer[] = [];
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk, charset, target));
    let text = "";
    if (decoder.encoding === LATIN) {
      // Only whole lines show whether they are really UTF-8.
      const end = Math.max(chunk.lastIndexOf("\n"), chunk.lastIndexOf("\r")) + 1;
      if (end > 0) {
        text = decodeAs(Buffer.concat([...held, chunk.subarray(0, end)]), LATIN);
        held = [];
      }
      held.push(chunk.subarray(end));
    } else text = decoder.decode(chunk, { stream: true });
    yield { text, size: chunk.length };
  }
  yield { text: decodeAs(Buffer.concat(held), LATIN), size: 0 };
}

function decodeAs(bytes: Buffer, encoding: string): string {
  // Latin text with accents is hardly ever valid UTF-8 by chance.
  if (encoding === LATIN && isUtf8(bytes)) return bytes.toString();
  // Without `stream`, some releases of Node misread the euro sign and its neighbours in windows-1252.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** "utf-8" also stands for whatever `decodeText` can tell by itself. */
function encodingOf(start: Buffer, charset: string | undefined, target: HttpTarget): string {
  const isUtf16 = charset?.startsWith("utf-16");
  // This label leaves the byte order open. An answer starts with a mark or with ASCII, and either shows it.
  if (charset === "utf-16") return start[0] === 0 || start[0] === 0xfe ? "utf-16be" : "utf-16le";
  if (!charset || (!isUtf16 && STARTS_WITH_MARK.test(start.toString("hex", 0, 4)))) return "utf-8";
  try {
    return new TextDecoder(charset).encoding;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    target.warnOnce(
      `${target.label} answered in the charset "${redactedExcerpt(charset, target)}", which gqlens does not know, ` +
        "so it is read as UTF-8. If characters look wrong, have the server send UTF-8.",
    );
    return "utf-8";
  }
}
