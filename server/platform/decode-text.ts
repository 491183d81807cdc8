type Encoding = "utf8" | "utf16le" | "utf16be";

const SAMPLE_BYTES = 512;

/** Decodes UTF-8 or UTF-16 and drops the byte-order mark. Invalid UTF-8 becomes U+FFFD; line ends stay. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const text = encoding === "utf8" ? bytes.toString("utf8") : decodeUtf16(bytes, encoding);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function decodeUtf16(bytes: Buffer, encoding: Encoding): string {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return (encoding === "utf16be" ? Buffer.from(whole).swap16() : whole).toString("utf16le");
}

function encodingOf(bytes: Buffer): Encoding {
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
