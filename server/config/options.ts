import { resolvePath } from "../base/paths";
import type { Connection } from "./endpoint";
import type { OptionShape } from "./shape";
import type { Options } from "./types";
import { isTable, type Table, tableOf } from "./values";

const STRING: OptionShape = { type: "string" };
const STRINGS: OptionShape = { type: "array", items: STRING };
const SCALAR: OptionShape = {
  anyOf: [
    { enum: ["string", "number", "boolean", "date", "day", "bigint", "json"] },
    {
      type: "object",
      properties: { type: STRING, decode: STRING, encode: STRING, julia: STRING },
      additionalProperties: false,
    },
  ],
};

/** Allowed under `extensions.gqlens` and on a single endpoint. */
export const CONNECTION_KEYS = {
  timeout: { type: "number", exclusiveMinimum: 0, description: "Seconds to wait for an endpoint's answer." },
  retries: { type: "integer", minimum: 0, description: "How often a failed request is repeated." },
  caFile: { type: "string", description: "A PEM file with extra certificate authorities." },
  subscription: {
    type: "object",
    description: "How subscriptions connect.",
    properties: {
      url: { type: "string", description: "A ws(s) or http(s) address. By default, the endpoint's own." },
      protocol: {
        enum: ["auto", "graphql-transport-ws", "graphql-ws", "sse"],
        default: "auto",
        description: "auto tries both WebSocket protocols, then server-sent events. graphql-ws is the older protocol.",
      },
      connectionParams: { type: "object", additionalProperties: true, description: "Sent when a WebSocket opens." },
      idleTimeout: { type: "number", exclusiveMinimum: 0, description: "Seconds without an event before it stops." },
    },
    additionalProperties: false,
  },
} satisfies Record<string, OptionShape>;

const OPTION_KEYS: Record<keyof Options, OptionShape> = {
  tags: { ...STRINGS, default: [], description: "Template tags that hold GraphQL, beside the built-in ones." },
  clients: { ...STRINGS, description: "Client libraries whose directives are accepted. Detected by default." },
  rules: {
    type: "object",
    additionalProperties: { enum: ["error", "warning", "info", "hint", "off"] },
    default: {},
    description: "Severity by diagnostic code.",
  },
  lint: { type: "boolean", default: false, description: "Turns the recommended optional rules on, as warnings." },
  maxDepth: {
    type: "integer",
    minimum: 0,
    description: "How deep selection-depth lets an operation nest; 7 by default.",
  },
  pollSeconds: { type: "number", exclusiveMinimum: 0, description: "How often endpoints are introspected again." },
  outDir: { type: "string", description: "The folder for generated files. By default they lie beside their source." },
  strict: { type: "boolean", default: false, description: "Decoders refuse extra keys and absent nullable keys." },
  unknownValues: {
    enum: ["reject", "keep"],
    default: "reject",
    description: "What decoders do with enum values and type names that the schema lacks.",
  },
  allowNaN: { type: "boolean", default: false, description: "Float also takes NaN, Infinity and -Infinity." },
  readonly: { type: "boolean", default: false, description: "Generated types are readonly." },
  client: {
    type: "boolean",
    default: false,
    description: "Each operation gets a function that sends it and decodes the response.",
  },
  integration: {
    enum: ["apollo", "urql"],
    description: "The client library whose adapter is generated, and whose type annotations are kept in step.",
  },
  scalars: {
    type: "object",
    additionalProperties: SCALAR,
    default: {},
    description: "How custom scalars are decoded.",
  },
  julia: {
    type: "object",
    description: "How the Julia target declares its types.",
    properties: {
      mutable: {
        type: "boolean",
        default: false,
        description: "Structs are mutable.",
      },
      parent: {
        type: "string",
        description: "An abstract type that every response type descends from.",
      },
      namedTuples: {
        type: "boolean",
        default: false,
        description: "Responses are NamedTuples, in selection order.",
      },
      structTypes: {
        type: "boolean",
        default: false,
        description: "Adds StructTypes declarations, for JSON3 and GraphQLClient.",
      },
    },
    additionalProperties: false,
  },
};

/** `extensions.gqlens`. schemas/graphql-config.schema.json holds a copy, which a test compares. */
export const GQLENS_SHAPE: OptionShape = {
  type: "object",
  properties: { ...OPTION_KEYS, ...CONNECTION_KEYS },
  additionalProperties: false,
};

export function defaultOptions(): Options {
  const defaults = Object.entries(OPTION_KEYS).filter(([, shape]) => shape.default !== undefined);
  return Object.fromEntries(
    defaults.map(([key, shape]) => [key, structuredClone(shape.default)]),
  ) as unknown as Options;
}

/** A project's settings over the top level's; `rules` and `scalars` merge by key. */
export function inherit(outer: Table, inner: Table): Table {
  const merged = Object.entries(inner).map(([key, value]) => [
    key,
    isTable(value) ? { ...tableOf(outer[key]), ...value } : value,
  ]);
  return { ...outer, ...Object.fromEntries(merged) };
}

/** `settings` must conform to `GQLENS_SHAPE`. */
export function optionsFrom(settings: Table, root: string): Options {
  const given = Object.entries(settings).filter(([key]) => key in OPTION_KEYS);
  const options: Options = { ...defaultOptions(), ...Object.fromEntries(given) };
  return options.outDir === undefined ? options : { ...options, outDir: resolvePath(root, options.outDir) };
}

export function connectionFrom({ timeout, retries, caFile }: Table, root: string): Connection {
  return {
    ...(typeof timeout === "number" && { timeoutSeconds: timeout }),
    ...(typeof retries === "number" && { retries }),
    ...(typeof caFile === "string" && { caFile: resolvePath(root, caFile) }),
  };
}
