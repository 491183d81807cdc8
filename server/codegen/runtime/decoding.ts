/* The text of gqlens-runtime.ts: the helpers that a project's decoders share. */

// A reader returns the very value that it was given when that is valid as it stands, a copy when something in it had
// to be converted, or else a Failure. Paths are built as a Failure travels outward, so valid data allocates nothing.

export type Issue = {
  /** Keys and indexes, from `data` downward. */
  path: (string | number)[];
  message: string;
};

export type ServerError = {
  message: string;
  locations?: { line: number; column: number }[];
  path?: (string | number)[];
  extensions?: Record<string, unknown>;
};

export type GraphQLResponse<T> = {
  /** Null only when there are errors. */
  data: T | null;
  /** Never empty. */
  errors: ServerError[] | undefined;
  extensions: Record<string, unknown> | undefined;
  /** Why the data that came with errors was dropped. */
  decodeError?: DecodeError;
};

/** See https://standardschema.dev. */
export type StandardSchema<T> = {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "gqlens";
    readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: Issue[] };
    readonly types?: { input: unknown; output: T };
  };
};

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/**
 * Stands for the name of a type that the server added later. The value is the real name; `string` would keep
 * `__typename` from narrowing a union.
 */
export type UnknownTypename = "%unknown";

/** An object that may have the keys of T, not yet checked. */
export type Fields<T> = { readonly [K in T extends unknown ? keyof T : never]?: unknown };

export class DecodeError extends Error {
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    super(summarize(issues));
    this.name = "DecodeError";
    this.issues = issues;
  }
}

class Failure {
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    this.issues = issues;
  }
}

export function decodeWith<T>(read: (value: unknown) => unknown, data: unknown): T {
  const result = read(data);
  if (result instanceof Failure) throw new DecodeError(result.issues);
  return result as T;
}

/** Throws only when the server reported no errors, so that a decoding error never hides them. */
export function decodeResponseWith<T>(read: (value: unknown) => unknown, body: unknown): GraphQLResponse<T> {
  if (!isRecord(body)) {
    throw new DecodeError([{ path: [], message: `expected a response object, got ${describe(body)}` }]);
  }
  const { data, errors: reported, extensions: extra } = body;
  const listed = reported == null ? [] : Array.isArray(reported) ? reported : [reported];
  const errors = listed.length > 0 ? listed.map(toServerError) : undefined;
  const extensions = isRecord(extra) ? extra : undefined;
  if (errors && data == null) return { data: null, errors, extensions };
  const result = read(data);
  if (!(result instanceof Failure)) return { data: result as T, errors, extensions };
  const decodeError = new DecodeError(result.issues);
  if (errors) return { data: null, errors, extensions, decodeError };
  throw decodeError;
}

function toServerError(error: unknown): ServerError {
  if (isRecord(error) && typeof error["message"] === "string") return error as ServerError;
  return { ...(isRecord(error) ? error : {}), message: typeof error === "string" ? error : JSON.stringify(error) };
}

export function standardSchema<T>(read: (value: unknown) => unknown): StandardSchema<T> {
  return {
    "~standard": {
      version: 1,
      vendor: "gqlens",
      validate(value) {
        const result = read(value);
        return result instanceof Failure ? { issues: result.issues } : { value: result as T };
      },
    },
  };
}

export function isObject<T = Record<string, unknown>>(value: unknown): value is Fields<T> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value);
}

export function isInt(value: unknown): boolean {
  return typeof value === "number" && (value | 0) === value;
}

export function isFloat(value: unknown): boolean {
  return Number.isFinite(value);
}

/** Reads a key such as `constructor` without finding the one that every object inherits. */
export function own(parent: object, key: string | number): unknown {
  return Object.prototype.hasOwnProperty.call(parent, key) ? Reflect.get(parent, key) : undefined;
}

export function count(value: unknown): number {
  return value === undefined ? 0 : 1;
}

export function readAnyFloat(value: unknown): unknown {
  if (typeof value === "number") return value;
  if (value === "NaN" || value === "Infinity" || value === "-Infinity") return Number(value);
  return mismatch("a number", value);
}

// Date alone would take "1" and the 30th of February.
const ISO_DATE =
  /^([0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)(?:[Tt ]((?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]+)?)?)([Zz]|[+-](?:[01][0-9]|2[0-3])(?::?[0-5][0-9])?)?)?$/;

export function readDate(value: unknown): unknown {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value;
  const match = typeof value === "string" ? ISO_DATE.exec(value) : null;
  if (!match) return mismatch("an ISO 8601 date", value);
  const [, day, time = "00:00", zone = "Z"] = match;
  const offset = zone.length === 1 ? "Z" : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`;
  return new Date(`${day}T${time}${offset}`);
}

export function readDay(value: unknown): unknown {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value;
  const isDay = typeof value === "string" && value.length === 10 && ISO_DATE.test(value);
  return isDay ? new Date(`${value}T00:00Z`) : mismatch("a day as YYYY-MM-DD", value);
}

export function readBigInt(value: unknown): unknown {
  if (typeof value === "bigint") return value;
  if (typeof value === "string" && /^-?[0-9]+$/.test(value)) return BigInt(value);
  if (typeof value !== "number" || !Number.isInteger(value)) return mismatch("an integer", value);
  if (Number.isSafeInteger(value)) return BigInt(value);
  return failure("a number beyond 2^53 has already lost digits; the server must send it as a string");
}

export function readCustom<T>(name: string, decode: (value: never) => T, value: unknown): unknown {
  if (value == null) return mismatch(name, value);
  try {
    return decode(value as never);
  } catch (error) {
    return failure(`invalid ${name}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

/** Adds what a reader made of one key to the result so far. The parent is copied on its first change. */
export function update(result: unknown, parent: object, key: string | number, next: unknown): unknown {
  if (next instanceof Failure) {
    const all = result instanceof Failure ? result : new Failure([]);
    for (const issue of next.issues) {
      issue.path.unshift(key);
      all.issues.push(issue);
    }
    return all;
  }
  if (result instanceof Failure || (next !== next && Object.is(next, own(parent, key)))) return result;
  const copy = result !== parent ? result : Array.isArray(parent) ? parent.slice() : { ...parent };
  if (key === "__proto__") {
    Object.defineProperty(copy, key, { value: next, enumerable: true, writable: true, configurable: true });
  } else (copy as Record<string | number, unknown>)[key] = next;
  return copy;
}

export function refuse(result: unknown, parent: object, key: string | number, expected: string): unknown {
  return update(result, parent, key, mismatch(expected, own(parent, key)));
}

/** For a nullable key that failed its check: if it is merely absent, it becomes null. */
export function fillOrRefuse(result: unknown, parent: object, key: string | number, expected: string): unknown {
  return own(parent, key) === undefined ? update(result, parent, key, null) : refuse(result, parent, key, expected);
}

export function refuseKey(result: unknown, parent: object, key: string | number): unknown {
  return update(result, parent, key, failure("this key was not selected"));
}

export function refuseKeys(value: object, type: string, keys: string[]): unknown {
  const present = keys.filter((key) => own(value, key) !== undefined);
  return failure(`no type of ${type} has the keys [${present.join(", ")}] together`);
}

/** Refuses an object whose keys are each valid, but for different types. */
export function requireOneOf(
  result: unknown,
  value: object,
  type: string,
  readers: ((value: unknown) => unknown)[],
): unknown {
  if (result instanceof Failure || readers.some((read) => !(read(value) instanceof Failure))) return result;
  return failure(`no type of ${type} has these values together`);
}

export function mismatch(expected: string, value: unknown): unknown {
  return failure(
    value === undefined ? `missing; expected ${expected}` : `expected ${expected}, got ${describe(value)}`,
  );
}

function failure(message: string): Failure {
  return new Failure([{ path: [], message }]);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (Array.isArray(value)) return "a list";
  return isRecord(value) ? "an object" : typeof value === "function" ? "a function" : String(value);
}

function summarize(issues: Issue[]): string {
  const lines = issues.slice(0, 25).map(({ path, message }) => {
    const place = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return `${place.replace(/^\./, "") || "data"}: ${message}`;
  });
  if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
  return lines.join("\n");
}

export function encodeFields(
  value: unknown,
  encoders: Record<string, (value: never) => unknown>,
): Record<string, unknown> {
  const copy = { ...(value as Record<string, unknown>) };
  for (const [key, encode] of Object.entries(encoders)) {
    if (own(copy, key) != null) copy[key] = encode(copy[key] as never);
  }
  return copy;
}

/** A single item may stand for a list. */
export function encodeList(encode: (value: never) => unknown): (value: unknown) => unknown {
  return (value) => {
    if (!Array.isArray(value)) return encode(value as never);
    return value.map((item) => (item == null ? item : encode(item as never)));
  };
}

/** JSON would turn these numbers into null. */
export function encodeAnyFloat(value: number): unknown {
  return Number.isFinite(value) ? value : String(value);
}

export function encodeDate(value: unknown): unknown {
  return value instanceof Date ? value.toISOString() : value;
}

/** A decoded day is midnight UTC. Any other moment, such as `new Date(2024, 0, 5)`, means its local day. */
export function encodeDay(value: unknown): unknown {
  if (!(value instanceof Date)) return value;
  const shift = value.getTime() % 86_400_000 === 0 ? 0 : value.getTimezoneOffset() * 60_000;
  return new Date(value.getTime() - shift).toISOString().slice(0, 10);
}

export function encodeBigInt(value: bigint): string {
  return String(value);
}

// For the runtime files that hold a copy of these.
export { Failure, isRecord };
