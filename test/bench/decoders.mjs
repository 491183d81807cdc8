import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { buildSync } from "esbuild";
import * as z from "zod";
import { format, median, table, verdict } from "./report.mjs";
import { TOOLS } from "./tools.mjs";

const SCHEMA = `enum State { OPEN CLOSED } type User { login: String! } type Bot { version: Int! } union Actor = User | Bot
type Label { name: String! } type Row { id: ID! title: String! number: Int! score: Float state: State! author: Actor labels: [Label!]! }
type Query { rows: [Row!]! }`;
const QUERY =
  "query Page { rows { id title number score state author { __typename ... on User { login } ... on Bot { version } } labels { name } } }";

export function decoders({ folder, freshCache }) {
  const { gqlens, ajv, zod } = measure(folder("decoders"), TOOLS.gqlens.generate, freshCache());
  table("Decoders", [
    ["", "µs a page", "gqlens to it"],
    ["gqlens", format(gqlens), ""],
    ["Ajv", format(ajv), verdict(gqlens / ajv, 0.5)],
    ["Zod", format(zod), verdict(gqlens / zod, 0.1)],
  ]);
}

/** Microseconds to decode one parsed page of 100 rows. The peers get the schema that a person would write for them. */
function measure(root, [node, ...generate], env) {
  mkdirSync(root);
  writeFileSync(join(root, "schema.graphql"), SCHEMA);
  writeFileSync(join(root, "page.ts"), `gql\`${QUERY}\``);
  execFileSync(node, generate, { cwd: root, env: { ...process.env, ...env }, stdio: "pipe" });
  buildSync({
    entryPoints: [join(root, "page.decoders.ts")],
    bundle: true,
    format: "cjs",
    outfile: join(root, "page.cjs"),
  });
  const { decodePage } = createRequire(import.meta.url)(join(root, "page.cjs"));
  const zod = zodSchema();
  const ajv = new Ajv({ discriminator: true }).compile(jsonSchema());
  const contenders = {
    gqlens: (page) => decodePage(page),
    ajv: (page) => ajv(page) || assert.fail(),
    zod: (page) => zod.parse(page),
  };

  const pages = Array.from({ length: 8 }, (_, seed) => JSON.parse(JSON.stringify(page(seed))));
  const spoiled = page(0);
  spoiled.rows[99].labels[1].name = 1;
  for (const decode of Object.values(contenders)) assert.throws(() => decode(spoiled));
  const rounds = Array.from({ length: 9 }, () =>
    Object.values(contenders).map((decode) => microseconds(decode, pages)),
  );
  return Object.fromEntries(
    Object.keys(contenders).map((name, index) => [name, median(rounds.map((round) => round[index]))]),
  );
}

function microseconds(decode, pages) {
  const startedAt = performance.now();
  let accepted = 0;
  for (let n = 0; n < 5000; n++) if (decode(pages[n % pages.length])) accepted++;
  assert.equal(accepted, 5000);
  return (performance.now() - startedAt) / 5;
}

function page(seed) {
  const row = (n) => ({
    id: `id-${n}`,
    title: `Row number ${n}`,
    number: n,
    score: n % 4 ? n / 7 : null,
    state: n % 2 ? "OPEN" : "CLOSED",
    author: [null, { __typename: "User", login: `user${n}` }, { __typename: "Bot", version: n }][n % 3],
    labels: [{ name: "bug" }, { name: `area-${n}` }],
  });
  return { rows: Array.from({ length: 100 }, (_, n) => row(n + seed)) };
}

function zodSchema() {
  const author = z.discriminatedUnion("__typename", [
    z.object({ __typename: z.literal("User"), login: z.string() }),
    z.object({ __typename: z.literal("Bot"), version: z.int32() }),
  ]);
  const scalars = {
    id: z.string(),
    title: z.string(),
    number: z.int32(),
    score: z.number().nullable(),
    state: z.enum(["OPEN", "CLOSED"]),
  };
  return z.object({
    rows: z.array(z.object({ ...scalars, author: author.nullable(), labels: z.array(z.object({ name: z.string() })) })),
  });
}

function jsonSchema() {
  const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
  const [string, int] = [{ type: "string" }, { type: "integer", minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }];
  const oneOf = [
    object({ __typename: { const: "User" }, login: string }),
    object({ __typename: { const: "Bot" }, version: int }),
  ];
  const row = object({
    id: string,
    title: string,
    number: int,
    score: { type: ["number", "null"] },
    state: { enum: ["OPEN", "CLOSED"] },
    author: { anyOf: [{ type: "null" }, { type: "object", discriminator: { propertyName: "__typename" }, oneOf }] },
    labels: { type: "array", items: object({ name: string }) },
  });
  return object({ rows: { type: "array", items: row } });
}
