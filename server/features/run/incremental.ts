import { UserError } from "../../base/errors";
import { itemsOf, type Json, type JsonObject, member, pathOf, printJson } from "../../base/json";
import type { ResponsePath } from "./types";

const BOOKKEEPING = ["hasNext", "pending", "incremental", "completed"];

/**
 * One response from the parts of a `@defer` or `@stream` answer, which it changes. The drafts differ: a patch is a part
 * itself or is listed under `incremental`, and it has a `path` or the `id` of a `pending` entry.
 */
export function mergeParts(parts: readonly JsonObject[]): JsonObject {
  // Empty parts only keep the connection alive.
  const [response = new Map<string, Json>(), ...later] = parts.filter((part) => part.size > 0);
  if (!response.has("hasNext")) return response;
  if ((later.at(-1) ?? response).get("hasNext") === true) {
    throw new UserError("The answer ended before all of its deferred parts had come. Check the server's log.");
  }
  const pending = new Map<string, ResponsePath>();
  const idOf = (entry: Json): string => printJson(member(entry, "id") ?? null);
  const errors = [...itemsOf(response.get("errors"))];
  for (const part of [response, ...later]) {
    for (const entry of itemsOf(part.get("pending"))) pending.set(idOf(entry), pathOf(member(entry, "path")));
    const own = part === response ? [] : [part];
    for (const patch of [...own, ...itemsOf(part.get("incremental")), ...itemsOf(part.get("completed"))]) {
      for (const error of itemsOf(member(patch, "errors"))) errors.push(error);
      const path = [
        ...(pending.get(idOf(patch)) ?? pathOf(member(patch, "path"))),
        ...pathOf(member(patch, "subPath")),
      ];
      apply(response.get("data"), path, patch, !pending.has(idOf(patch)));
      const extensions = member(patch, "extensions");
      if (extensions) response.set("extensions", merge(response.get("extensions"), extensions));
    }
  }
  for (const key of BOOKKEEPING) response.delete(key);
  return errors.length > 0 ? response.set("errors", errors) : response;
}

/** A patch with a `path` names the place of its first item. One with an `id` names the list, and adds to its end. */
function apply(root: Json | undefined, path: ResponsePath, patch: Json, endsInIndex: boolean): void {
  const data = member(patch, "data");
  const list = valueAt(root, endsInIndex ? path.slice(0, -1) : path);
  if (Array.isArray(list)) {
    const start = endsInIndex ? Math.min(Number(path.at(-1)), list.length) : list.length;
    // The first draft sends an item as `data`.
    if (start === list.length && data !== undefined) list.push(data);
    // Another fragment may have brought the same items already.
    for (const [index, item] of itemsOf(member(patch, "items")).entries()) {
      list[start + index] = merge(list[start + index], item);
    }
  }
  if (data instanceof Map) merge(valueAt(root, path), data);
}

function valueAt(root: Json | undefined, path: ResponsePath): Json | undefined {
  return path.reduce((value, step) => (Array.isArray(value) ? value[Number(step)] : member(value, String(step))), root);
}

function merge(target: Json | undefined, patch: Json): Json {
  if (target instanceof Map && patch instanceof Map) {
    for (const [key, value] of patch) target.set(key, merge(target.get(key), value));
  } else if (Array.isArray(target) && Array.isArray(patch)) {
    for (const [index, value] of patch.entries()) target[index] = merge(target[index], value);
  } else return patch;
  return target;
}
