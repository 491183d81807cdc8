/* Part of gqlens-apollo.ts. A link sees the parts of @defer and @stream as the server sent them, not yet merged. */
import type { CheckedRequest } from "./operations";
import { isPlain, mapEntries, mapLeaves, type Path, valueAt } from "./plain-data";

/** Placed by `path` in the format of 2022, and by `id` and `subPath` in that of GraphQL 17. */
type Part = {
  path?: Path;
  id?: string;
  subPath?: Path;
  data?: unknown;
  items?: unknown[] | null;
  errors?: readonly object[];
};

type Payload = {
  data?: unknown;
  errors?: readonly object[];
  hasNext?: boolean;
  pending?: { id: string; path: Path }[];
  incremental?: Part[];
  completed?: { errors?: readonly object[] }[];
};

/** Returns a function that converts each payload of one request in turn, and throws where the operation must fail. */
function payloadReader({ check }: CheckedRequest): (payload: Payload) => Payload {
  const places: Map<string | undefined, Path> = new Map();
  let whole: unknown;
  let hasErrors = false;
  let reported = "";

  /** The converted whole, and the errors to add. A mismatch never hides the server's own errors. */
  function checkWhole(isSequel: boolean): { data: unknown; added: object[] } {
    const { data, error } = check(whole, isSequel);
    if (error && !hasErrors) throw error;
    const added = error && !(isSequel && error.message === reported) ? [{ message: error.message }] : [];
    reported = error?.message ?? "";
    return { data, added };
  }

  /** Adds a part to the whole, and returns what makes its converted twin from the converted whole. */
  function addPart(part: Part): (converted: unknown) => Part {
    const path = part.path ?? [...(places.get(part.id) ?? []), ...(part.subPath ?? [])];
    const twin = (value: unknown, place: Path, converted: unknown) =>
      sameKeys(value, valueAt(whole, place), valueAt(converted, place));
    const { data, items } = part;
    if (items) {
      const listPath = part.path ? path.slice(0, -1) : path;
      const start = Number(part.path ? path[path.length - 1] : valueAt(whole, [...path, "length"]));
      for (const [index, item] of items.entries()) whole = mergeAt(whole, [...listPath, start + index], item);
      return (converted) => ({
        ...part,
        items: items.map((item, index) => twin(item, [...listPath, start + index], converted)),
      });
    }
    if (data == null) return () => part;
    whole = mergeAt(whole, path, data);
    return (converted) => ({ ...part, data: twin(data, path, converted) });
  }

  return (payload) => {
    const { incremental = [], pending = [], completed = [] } = payload;
    for (const { id, path } of pending) places.set(id, path);
    const isFirst = payload.data !== undefined && incremental.length === 0;
    hasErrors = (hasErrors && !isFirst) || [payload, ...incremental, ...completed].some(({ errors }) => errors?.length);
    if (isFirst) {
      whole = payload.data;
      if (whole === null && hasErrors) return payload;
      const { data, added } = checkWhole(false);
      return { ...payload, data, ...(added.length > 0 && { errors: [...(payload.errors ?? []), ...added] }) };
    }
    if (incremental.length === 0 || whole == null) return payload;
    const twins = incremental.map(addPart);
    const { data, added } = checkWhole(true);
    const parts = twins.map((twin) => twin(data));
    const [first] = parts;
    if (first && added.length > 0) parts[0] = { ...first, errors: [...(first.errors ?? []), ...added] };
    return withFreshInstances({ ...payload, incremental: parts }, data, places.size > 0);
  };
}

/**
 * Apollo merges parts into what it has cached, key by key. A `Date` has no keys, so the old one would stay. Two more
 * parts, which Apollo applies before anyone looks, first clear each such value and then set it.
 */
function withFreshInstances(payload: Payload, data: unknown, usesIds: boolean): Payload {
  let hasInstances = false;
  const cleared = mapLeaves(data, (leaf) => {
    if (typeof leaf !== "object" || leaf === null) return leaf;
    hasInstances = true;
    return null;
  });
  if (!hasInstances) return payload;
  const place = usesIds ? { id: "gqlens" } : { path: [] };
  return {
    ...payload,
    ...(usesIds && { pending: [...(payload.pending ?? []), { id: "gqlens", path: [] }] }),
    incremental: [...(payload.incremental ?? []), { ...place, data: cleared }, { ...place, data }],
  };
}

/** Changes neither argument, since the client may have frozen them. */
function mergeAt(target: unknown, path: Path, source: unknown): unknown {
  const [step, ...rest] = path;
  if (!isPlain(target)) return step === undefined ? source : target;
  const additions = step === undefined ? source : { [step]: source };
  if (!isPlain(additions)) return source;
  const merged = Object.entries(additions).map(([key, value]) => [key, mergeAt(target[key], rest, value)]);
  const changes = Object.fromEntries(merged);
  return Array.isArray(target) ? Object.assign([...target], changes) : { ...target, ...changes };
}

/** Of `converted`, which was made from `whole`, as much as `part` has. */
function sameKeys(part: unknown, whole: unknown, converted: unknown): unknown {
  if (whole === undefined) return part;
  // This also keeps a scalar that is sent as an object in one piece.
  if (!isPlain(part) || JSON.stringify(part) === JSON.stringify(whole)) return converted;
  return mapEntries(part, (value, key) => sameKeys(value, valueAt(whole, [key]), valueAt(converted, [key])));
}

export type { Payload };
export { payloadReader };
