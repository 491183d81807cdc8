import { UserError } from "../../base/errors";
import {
  itemsOf,
  type Json,
  JsonNumber,
  type JsonObject,
  mapStrings,
  member,
  parseJson,
  pathOf,
  printJson,
} from "../../base/json";
import type { Payload } from "../../base/platform";
import { findDrift } from "./drift";
import { mergeParts } from "./incremental";
import type { PreparedOperation, ResponsePath, ResultEvent, ResultProblem } from "./types";

/** How many errors are traced to their source, which takes time. The response is always shown whole. */
const MAX_ERRORS = 1000;

/** Makes one response fit to be shown. Throws a `UserError` where it is not JSON. */
export function readResult(operation: PreparedOperation, payload: Payload, elapsedMs: number): ResultEvent {
  const parts = payload.parts.map((text) => parseJson(text));
  if (!parts.every((part) => part instanceof Map)) {
    throw new UserError(
      "The server sent something that is not a GraphQL response. Check the address and the server's log.",
    );
  }
  const response = mergeParts(parts);
  const errors = itemsOf(response.get("errors"));
  const shown = hideSecrets(response, payload);
  const finding = (message: string, path: ResponsePath, locations: Json[] = []): ResultProblem => {
    const numbers = locations.map((each) => ({ line: numberAt(each, "line"), column: numberAt(each, "column") }));
    const places = operation.locate(numbers, path);
    return { message, path, places: places.length > 0 ? places : [operation.place] };
  };
  const data = shown.get("data");
  const drift = operation.data && (data != null || errors.length === 0) ? findDrift(operation.data, data) : [];
  return {
    type: "result",
    status: payload.status,
    elapsedMs,
    json: printJson(shown, ""),
    line: printJson(shown),
    errors: itemsOf(shown.get("errors"))
      .slice(0, MAX_ERRORS)
      .map((error) => {
        const message = member(error, "message") ?? error;
        const text = typeof message === "string" ? message : printJson(message);
        return finding(text, pathOf(member(error, "path")), itemsOf(member(error, "locations")));
      }),
    drift: drift.map(({ message, path }) => finding(message, path)),
  };
}

/** Hides every secret in errors and extensions, which may echo the request. In `data` it hides only credentials. */
function hideSecrets(response: JsonObject, { redact, redactData }: Payload): JsonObject {
  const hideIn = (value: Json, exact: string): Json =>
    value instanceof Map
      ? new Map(
          [...value].map(([key, item]) => [redactData(key), mapStrings(item, key === exact ? redactData : redact)]),
        )
      : mapStrings(value, redact);
  return new Map(
    [...response].map(([key, value]): [string, Json] => {
      if (key === "errors" && Array.isArray(value)) return [key, value.map((error) => hideIn(error, "path"))];
      return [redactData(key), mapStrings(value, key === "data" ? redactData : redact)];
    }),
  );
}

function numberAt(value: Json, key: string): number {
  const number = member(value, key);
  return number instanceof JsonNumber ? number.value : 0;
}
