/** Reads the names in git's index: https://git-scm.com/docs/index-format. Each byte of a name is one character. */

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** In byte order. `readShared` gives the other part of a split index. Throws where the bytes are no index that we know. */
export function namesInIndex(bytes: Buffer, hashBytes: number, readShared: (name: string) => Buffer): string[] {
  const { names, end } = readEntries(bytes, hashBytes);
  for (let at = end; at + 8 + hashBytes <= bytes.length; at += 8 + bytes.readUInt32BE(at + 4)) {
    if (bytes.toString("latin1", at, at + 4) !== "link") continue;
    const link = bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at + 4));
    const hash = link.toString("hex", 0, hashBytes);
    if (/^0+$/.test(hash)) break;
    const shared = readEntries(readShared(`sharedindex.${hash}`), hashBytes).names;
    const deleted = setBits(link.subarray(hashBytes), shared.length);
    // An entry that replaces a shared one has no name of its own.
    return [...shared.filter((_, index) => !deleted.has(index)), ...names.filter(Boolean)].sort();
  }
  return names;
}

function readEntries(bytes: Buffer, hashBytes: number): { names: string[]; end: number } {
  const text = bytes.toString("latin1");
  if (!text.startsWith("DIRC") || text.length < HEADER_BYTES) throw new Error("it is damaged");
  const version = bytes.readUInt32BE(4);
  if (version < 2 || version > 4) throw new Error(`its version, ${version}, is unknown`);
  const names: string[] = [];
  let at = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const flags = at + STAT_BYTES + hashBytes;
    let start = flags + ((text.charCodeAt(flags) << 8) & HAS_MORE_FLAGS ? 4 : 2);
    let prefix = "";
    if (version === 4) {
      // A name is the one before it, less some bytes, plus some others.
      let dropped = text.charCodeAt(start) & 0x7f;
      while (text.charCodeAt(start++) & 0x80) dropped = (dropped + 1) * 128 + (text.charCodeAt(start) & 0x7f);
      const previous = names.at(-1) ?? "";
      prefix = previous.slice(0, Math.max(0, previous.length - dropped));
    }
    const end = text.indexOf("\0", start);
    if (end < 0) throw new Error("it is cut short");
    names.push(prefix + text.slice(start, end));
    at = version === 4 ? end + 1 : at + ((end - at + 8) & ~7);
  }
  return { names, end: at };
}

/** An EWAH bitmap is 64-bit words. Each header word gives a run of equal words, and how many literal ones follow. */
function setBits(bitmap: Buffer, size: number): Set<number> {
  const bits = new Set<number>();
  const words = bitmap.length > 0 ? bitmap.readUInt32BE(4) : 0;
  const word = (index: number): bigint => bitmap.readBigUInt64BE(8 + index * 8);
  for (let index = 0, position = 0; index < words; ) {
    const header = word(index++);
    const runEnd = position + Number((header >> 1n) & 0xffffffffn) * 64;
    if (header & 1n) for (; position < Math.min(runEnd, size); position++) bits.add(position);
    position = runEnd;
    for (let left = Number(header >> 33n); left > 0; left--, position += 64) {
      for (let rest = word(index++), bit = 0; rest > 0n; rest >>= 1n, bit++) if (rest & 1n) bits.add(position + bit);
    }
  }
  return bits;
}
