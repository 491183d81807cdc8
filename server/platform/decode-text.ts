type Encoding = "utf8" | "utf16le" | "utf16be" | "utf32le" | "utf32be";

/** How much of a file tells its encoding. */
export const SAMPLE_BYTES = 512;
const MARK = Buffer.from("\uFEFF");
const REPLACEMENT = Buffer.from("\uFFFD");

/** Decodes UTF-8, UTF-16 or UTF-32 and drops the byte-order mark. Invalid UTF-8 becomes U+FFFD; line ends stay. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const decodeWide = encoding.startsWith("utf32") ? decodeUtf32 : decodeUtf16;
  const text = encoding === "utf8" ? bytes.toString("utf8") : decodeWide(bytes, encoding);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The offset in `decodeText`'s result of the first U+FFFD that stands for invalid UTF-8, and was not written as such. */
export function firstUndecodable(bytes: Buffer): number | undefined {
  if (encodingOf(bytes) !== "utf8") return undefined;
  const text = decodeText(bytes);
  let byte = bytes.subarray(0, MARK.length).equals(MARK) ? MARK.length : 0;
  for (let from = 0, at = text.indexOf("\uFFFD"); at >= 0; from = at, at = text.indexOf("\uFFFD", at + 1)) {
    byte += Buffer.byteLength(text.slice(from, at));
    if (!bytes.subarray(byte, byte + REPLACEMENT.length).equals(REPLACEMENT)) return at;
  }
  return undefined;
}

function decodeUtf32(bytes: Buffer, encoding: Encoding): string {
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = encoding === "utf32be" ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
    text += code > 0x10ffff ? "\uFFFD" : String.fromCodePoint(code);
  }
  return text;
}

function decodeUtf16(bytes: Buffer, encoding: Encoding): string {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return (encoding === "utf16be" ? Buffer.from(whole).swap16() : whole).toString("utf16le");
}

function encodingOf(bytes: Buffer): Encoding {
  if (bytes.length >= 4 && bytes.readUInt32LE(0) === 0xfeff) return "utf32le";
  if (bytes.length >= 4 && bytes.readUInt32BE(0) === 0xfeff) return "utf32be";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  // Source text is largely ASCII, which in UTF-16 puts a NUL in every other byte.
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let first = 0;
  let second = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[pair * 2] === 0) first++;
    if (bytes[pair * 2 + 1] === 0) second++;
  }
  if (second > pairs / 4 && first < second / 4) return "utf16le";
  if (first > pairs / 4 && second < first / 4) return "utf16be";
  return "utf8";
}
