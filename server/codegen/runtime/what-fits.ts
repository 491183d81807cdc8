/* Part of gqlens-operations.ts: converts the sound parts of data that a decoder refuses. */
import { isPlain, mapLeaves, type Path, valueAt } from "./plain-data";

type Issue = { path: (string | number)[]; message: string };

/** What decoders throw. Each runtime file in a project has a class of its own for it. */
type DecodeError = Error & { readonly issues: Issue[] };

function isDecodeError(error: unknown): error is DecodeError {
  return error instanceof Error && error.name === "DecodeError";
}

/**
 * A decoder converts all or nothing. So each faulty value is swapped for one that passes, and put back afterwards.
 * Where nothing passes, the object around it is swapped, and stays as it came.
 */
function convertWhatFits(decode: (data: unknown) => unknown, data: unknown): unknown {
  const copy = mapLeaves(data, (leaf) => leaf);
  const swaps: Map<string, { path: Path; untried: unknown[] }> = new Map();
  for (;;) {
    try {
      const converted = decode(copy);
      // The deepest first, so that nothing is written into an object of the caller's.
      const paths = [...swaps.values()].map(({ path }) => path).sort((one, other) => other.length - one.length);
      for (const path of paths) setAt(converted, path, valueAt(data, path));
      return converted;
    } catch (error) {
      if (!isDecodeError(error)) throw error;
      const swapped: Set<string> = new Set();
      for (const issue of error.issues) {
        let { path } = issue;
        while (!swapped.has(`${path}`) && swaps.get(`${path}`)?.untried.length === 0) path = path.slice(0, -1);
        if (path.length === 0) return data;
        if (swapped.has(`${path}`)) continue;
        const swap = swaps.get(`${path}`) ?? { path, untried: standIns(data, { ...issue, path }) };
        swaps.set(`${path}`, swap);
        swapped.add(`${path}`);
        setAt(copy, path, swap.untried.shift());
      }
    }
  }
}

/** A value of each kind, the enum value that the message names, and what the next item of a list has in this place. */
function standIns(data: unknown, { path, message }: Issue): unknown[] {
  const last = path.map((step) => typeof step).lastIndexOf("number");
  const beside = path.map((step, index) => (index === last ? Number(step === 0) : step));
  const neighbour = mapLeaves(valueAt(data, beside), (leaf) => leaf);
  return [null, "1970-01-01", 0, false, [], /expected (?:one of )?(\w+)/.exec(message)?.[1], undefined, neighbour];
}

function setAt(root: unknown, path: Path, value: unknown): void {
  const parent = valueAt(root, path.slice(0, -1));
  const key = path[path.length - 1];
  if (!isPlain(parent) || key === undefined) return;
  if (value === undefined) delete parent[key];
  else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
}

export type { DecodeError };
export { convertWhatFits, isDecodeError };
