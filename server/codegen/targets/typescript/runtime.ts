import { headerLine } from "../../header";
import { DATE_PATTERN, INTEGER_PATTERN, NON_FINITE_TEXTS } from "../../shape/leaves";
import { indent, type Language, quote, Syntax } from "./syntax";

export const RUNTIME_VALUES = [
  ...["DecodeError", "decodeWith", "decodeResponseWith", "standardSchema"],
  ...["isObject", "isInt", "isFloat", "own", "count", "readAnyFloat", "readDate", "readBigInt", "readCustom"],
  ...["mismatch", "update", "refuse", "fillOrRefuse", "refuseKey", "refuseKeys", "requireOneOf"],
  ...["encodeFields", "encodeList", "encodeAnyFloat", "encodeDate", "encodeBigInt"],
] as const;
export const RUNTIME_TYPES = ["Fields", "GraphQLResponse", "JsonValue", "StandardSchema", "UnknownTypename"] as const;
export type RuntimeValue = (typeof RUNTIME_VALUES)[number];
export type RuntimeType = (typeof RUNTIME_TYPES)[number];

/** The helpers that a project's decoders share. No option changes them, so projects in one folder can share the file. */
export function printRuntime(language: Language, name: string = runtimeName(language)): string {
  const s = new Syntax(language);
  const head = `// ${headerLine(name)}
/* eslint-disable */

// A reader returns the very value that it was given when that is valid as it stands, a copy when something in it had
// to be converted, or else a Failure. Paths are built as a Failure travels outward, so valid data allocates nothing.`;
  const parts = [head, ...types(s), ...entryPoints(s), ...checks(s), ...scalars(s), ...failures(s), ...encoders(s)];
  return `${parts.join("\n\n")}\n`;
}

export function runtimeName(language: Language): string {
  return `gqlens-runtime.${language}`;
}

const READER = "(value: unknown) => unknown";
const PARENT = { result: "unknown", parent: "object", key: "string | number" };

function helper(
  s: Syntax,
  name: RuntimeValue,
  params: Record<string, string>,
  returns: string,
  body: string,
  doc?: string,
  generic?: string,
): string {
  return s.function({ name, exported: true, params, returns, doc, generic }, [body]);
}

function types(s: Syntax): string[] {
  const validate = "(value: unknown) => { value: T; issues?: undefined } | { issues: Issue[] }";
  const standard = ["version: 1", 'vendor: "gqlens"', `validate: ${validate}`, "types?: { input: unknown; output: T }"];
  const fields = "{ readonly [K in T extends unknown ? keyof T : never]?: unknown }";
  const json = ["string", "number", "boolean", "null", "JsonValue[]", "{ [key: string]: JsonValue }"];
  return [
    s.record(
      "Issue",
      [],
      [
        { key: "path", type: "(string | number)[]", doc: ["Keys and indexes, from `data` downward."] },
        { key: "message", type: "string" },
      ],
    ),
    s.record(
      "ServerError",
      [],
      [
        { key: "message", type: "string" },
        { key: "locations", type: "{ line: number; column: number }[]", optional: true },
        { key: "path", type: "(string | number)[]", optional: true },
        { key: "extensions", type: "Record<string, unknown>", optional: true },
      ],
    ),
    s.record(
      "GraphQLResponse",
      [],
      [
        { key: "data", type: "T | null", doc: ["Null only when there are errors."] },
        { key: "errors", type: "ServerError[] | undefined", doc: ["Never empty."] },
        { key: "extensions", type: "Record<string, unknown> | undefined" },
        {
          key: "decodeError",
          type: "DecodeError",
          optional: true,
          doc: ["Why the data that came with errors was dropped."],
        },
      ],
      "T",
    ),
    s.alias(
      "StandardSchema",
      ["See https://standardschema.dev."],
      [
        {
          type: s.typed
            ? [
                "{",
                '  readonly "~standard": {',
                ...indent(indent(standard.map((line) => `readonly ${line};`))),
                "  };",
                "}",
              ].join("\n")
            : `{ "~standard": { ${standard.join("; ")} } }`,
        },
      ],
      "T",
    ),
    s.alias(
      "JsonValue",
      [],
      json.map((type) => ({ type })),
    ),
    s.alias(
      "UnknownTypename",
      [
        "Stands for the name of a type that the server added later. The value is the real name; `string` would keep",
        "`__typename` from narrowing a union.",
      ],
      [{ type: '"%unknown"' }],
    ),
    s.alias("Fields", ["An object that may have the keys of T, not yet checked."], [{ type: fields }], "T"),
  ];
}

function issuesClass(s: Syntax, head: string, setUp: string[]): string {
  const field = s.typed ? ["readonly issues: Issue[];", ""] : ["/** @param {Issue[]} issues */"];
  const body = [
    ...field,
    `constructor(issues${s.typed ? ": Issue[]" : ""}) {`,
    ...indent([...setUp, "this.issues = issues;"]),
    "}",
  ];
  return [`${head} {`, ...indent(body), "}"].join("\n");
}

function entryPoints(s: Syntax): string[] {
  return [
    issuesClass(s, "export class DecodeError extends Error", [
      "super(summarize(issues));",
      'this.name = "DecodeError";',
    ]),
    issuesClass(s, "class Failure", []),
    helper(
      s,
      "decodeWith",
      { read: READER, data: "unknown" },
      "T",
      `const result = read(data);
if (result instanceof Failure) throw new DecodeError(result.issues);
return ${s.cast("result", "T")};`,
      undefined,
      "T",
    ),
    helper(
      s,
      "decodeResponseWith",
      { read: READER, body: "unknown" },
      "GraphQLResponse<T>",
      `if (!isRecord(body)) throw new DecodeError([{ path: [], message: \`expected a response object, got \${describe(body)}\` }]);
const { data, errors: reported, extensions: extra } = body;
const listed = reported == null ? [] : Array.isArray(reported) ? reported : [reported];
const errors = listed.length > 0 ? listed.map(toServerError) : undefined;
const extensions = isRecord(extra) ? extra : undefined;
if (errors && data == null) return { data: null, errors, extensions };
const result = read(data);
if (!(result instanceof Failure)) return { data: ${s.cast("result", "T")}, errors, extensions };
const decodeError = new DecodeError(result.issues);
if (errors) return { data: null, errors, extensions, decodeError };
throw decodeError;`,
      "Throws only when the server reported no errors, so that a decoding error never hides them.",
      "T",
    ),
    s.function({ name: "toServerError", params: { error: "unknown" }, returns: "ServerError" }, [
      `if (isRecord(error) && typeof error["message"] === "string") return ${s.cast("error", "ServerError")};`,
      'return { ...(isRecord(error) ? error : {}), message: typeof error === "string" ? error : JSON.stringify(error) };',
    ]),
    helper(
      s,
      "standardSchema",
      { read: READER },
      "StandardSchema<T>",
      `return {
  "~standard": {
    version: 1,
    vendor: "gqlens",
    validate(value) {
      const result = read(value);
      return result instanceof Failure ? { issues: result.issues } : { value: ${s.cast("result", "T")} };
    },
  },
};`,
      undefined,
      "T",
    ),
  ];
}

function checks(s: Syntax): string[] {
  const value = { value: "unknown" };
  const isObject = 'return typeof value === "object" && value !== null && !Array.isArray(value);';
  const record = "value is Record<string, unknown>";
  return [
    s.typed
      ? helper(s, "isObject", value, "value is Fields<T>", isObject, undefined, "T")
      : helper(s, "isObject", value, record, isObject),
    s.function({ name: "isRecord", params: value, returns: record }, ["return isObject(value);"]),
    helper(s, "isInt", value, "boolean", 'return typeof value === "number" && (value | 0) === value;'),
    helper(s, "isFloat", value, "boolean", "return Number.isFinite(value);"),
    helper(
      s,
      "own",
      { parent: "object", key: "string | number" },
      "unknown",
      "return Object.prototype.hasOwnProperty.call(parent, key) ? Reflect.get(parent, key) : undefined;",
      "Reads a key such as `constructor` without finding the one that every object inherits.",
    ),
    helper(s, "count", value, "number", "return value === undefined ? 0 : 1;"),
  ];
}

function scalars(s: Syntax): string[] {
  const value = { value: "unknown" };
  return [
    helper(
      s,
      "readAnyFloat",
      value,
      "unknown",
      `if (typeof value === "number") return value;
if (${NON_FINITE_TEXTS.map((text) => `value === ${quote(text)}`).join(" || ")}) return Number(value);
return mismatch("a number", value);`,
    ),
    `// Date alone would take "1" and the 30th of February.\nconst ISO_DATE =\n  /${DATE_PATTERN}/;`,
    helper(
      s,
      "readDate",
      value,
      "unknown",
      `if (value instanceof Date && !Number.isNaN(value.getTime())) return value;
const match = typeof value === "string" ? ISO_DATE.exec(value) : null;
if (!match) return mismatch("an ISO 8601 date", value);
const [, day, time = "00:00", zone = "Z"] = match;
const offset = zone.length === 1 ? "Z" : \`\${zone.slice(0, 3)}:\${zone.length > 3 ? zone.slice(-2) : "00"}\`;
return new Date(\`\${day}T\${time}\${offset}\`);`,
    ),
    helper(
      s,
      "readBigInt",
      value,
      "unknown",
      `if (typeof value === "bigint") return value;
if (typeof value === "string" && /${INTEGER_PATTERN}/.test(value)) return BigInt(value);
if (typeof value !== "number" || !Number.isInteger(value)) return mismatch("an integer", value);
if (Number.isSafeInteger(value)) return BigInt(value);
return failure("a number beyond 2^53 has already lost digits; the server must send it as a string");`,
    ),
    helper(
      s,
      "readCustom",
      { name: "string", decode: "(value: never) => T", value: "unknown" },
      "unknown",
      `if (value == null) return mismatch(name, value);
try {
  return decode(${s.cast("value", "never")});
} catch (error) {
  return failure(\`invalid \${name}: \${error instanceof Error ? error.message : String(error)}\`);
}`,
      undefined,
      "T",
    ),
  ];
}

function failures(s: Syntax): string[] {
  const expected = { ...PARENT, expected: "string" };
  return [
    helper(
      s,
      "update",
      { ...PARENT, next: "unknown" },
      "unknown",
      `if (next instanceof Failure) {
  const all = result instanceof Failure ? result : new Failure([]);
  for (const issue of next.issues) {
    issue.path.unshift(key);
    all.issues.push(issue);
  }
  return all;
}
if (result instanceof Failure || (next !== next && Object.is(next, own(parent, key)))) return result;
const copy = result !== parent ? result : Array.isArray(parent) ? parent.slice() : { ...parent };
if (key === "__proto__") Object.defineProperty(copy, key, { value: next, enumerable: true, writable: true, configurable: true });
else (${s.cast("copy", "Record<string | number, unknown>")})[key] = next;
return copy;`,
      "Adds what a reader made of one key to the result so far. The parent is copied on its first change.",
    ),
    helper(
      s,
      "refuse",
      expected,
      "unknown",
      "return update(result, parent, key, mismatch(expected, own(parent, key)));",
    ),
    helper(
      s,
      "fillOrRefuse",
      expected,
      "unknown",
      "return own(parent, key) === undefined ? update(result, parent, key, null) : refuse(result, parent, key, expected);",
      "For a nullable key that failed its check: if it is merely absent, it becomes null.",
    ),
    helper(
      s,
      "refuseKey",
      PARENT,
      "unknown",
      'return update(result, parent, key, failure("this key was not selected"));',
    ),
    helper(
      s,
      "refuseKeys",
      { value: "object", type: "string", keys: "string[]" },
      "unknown",
      `const present = keys.filter((key) => own(value, key) !== undefined);
return failure(\`no type of \${type} has the keys [\${present.join(", ")}] together\`);`,
    ),
    helper(
      s,
      "requireOneOf",
      { result: "unknown", value: "object", type: "string", readers: `(${READER})[]` },
      "unknown",
      `if (result instanceof Failure || readers.some((read) => !(read(value) instanceof Failure))) return result;
return failure(\`no type of \${type} has these values together\`);`,
      "Refuses an object whose keys are each valid, but for different types.",
    ),
    helper(
      s,
      "mismatch",
      { expected: "string", value: "unknown" },
      "unknown",
      "return failure(value === undefined ? `missing; expected ${expected}` : `expected ${expected}, got ${describe(value)}`);",
    ),
    s.function({ name: "failure", params: { message: "string" }, returns: "Failure" }, [
      "return new Failure([{ path: [], message }]);",
    ]),
    s.function({ name: "describe", params: { value: "unknown" }, returns: "string" }, [
      'if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);',
      'if (Array.isArray(value)) return "a list";',
      'return isRecord(value) ? "an object" : typeof value === "function" ? "a function" : String(value);',
    ]),
    s.function({ name: "summarize", params: { issues: "Issue[]" }, returns: "string" }, [
      `const lines = issues.slice(0, 25).map(({ path, message }) => {
  const place = path.map((step) => (typeof step === "number" ? \`[\${step}]\` : \`.\${step}\`)).join("");
  return \`\${place.replace(/^\\./, "") || "data"}: \${message}\`;
});
if (issues.length > lines.length) lines.push(\`and \${issues.length - lines.length} more\`);
return lines.join("\\n");`,
    ]),
  ];
}

function encoders(s: Syntax): string[] {
  const value = { value: "unknown" };
  const encoder = "(value: never) => unknown";
  return [
    helper(
      s,
      "encodeFields",
      { ...value, encoders: `Record<string, ${encoder}>` },
      "Record<string, unknown>",
      `const copy = { ...(${s.cast("value", "Record<string, unknown>")}) };
for (const [key, encode] of Object.entries(encoders)) {
  if (own(copy, key) != null) copy[key] = encode(${s.cast("copy[key]", "never")});
}
return copy;`,
    ),
    helper(
      s,
      "encodeList",
      { encode: encoder },
      READER,
      `return (value) => {
  if (!Array.isArray(value)) return encode(${s.cast("value", "never")});
  return value.map((item) => (item == null ? item : encode(${s.cast("item", "never")})));
};`,
      "A single item may stand for a list.",
    ),
    helper(
      s,
      "encodeAnyFloat",
      { value: "number" },
      "unknown",
      "return Number.isFinite(value) ? value : String(value);",
      "JSON would turn these numbers into null.",
    ),
    helper(s, "encodeDate", value, "unknown", "return value instanceof Date ? value.toISOString() : value;"),
    helper(s, "encodeBigInt", { value: "bigint" }, "string", "return String(value);"),
  ];
}
