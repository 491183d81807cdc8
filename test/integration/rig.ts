import { mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { useDeferStream } from "@graphql-yoga/plugin-defer-stream";
import { buildSync } from "esbuild";
import { buildSchema } from "graphql";
import { expect } from "vitest";
import { applyGeneration, planGeneration } from "../../server/features/generate";
import { closing } from "../codegen/clients/rig";
import { fixture } from "../support/fixture";
import { startYoga } from "../support/servers";
import { tscSync } from "../support/tsc";

const MODULES = fileURLToPath(new URL("../../node_modules", import.meta.url));
const PACKAGES = ["graphql", "graphql-ws", "urql", "@urql/core", "@urql/exchange-graphcache", "@types/react", "react"];

export const SDL = `
  directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
  directive @stream(if: Boolean! = true, label: String, initialCount: Int! = 0) on FIELD
  scalar Instant  scalar Day  scalar Big
  enum Shelf { NEW USED }
  input Range { from: Instant!  days: [Day!] }
  type Book { id: ID!  title: String!  shelf: Shelf!  printedAt: Instant!  soldAt: Instant!  copies: Big!  note: String }
  type Film { id: ID!  shownAt: Instant! }
  union Hit = Book | Film
  type Query { books(range: Range, day: Day, least: Big): [Book!]!  hits: [Hit!]! }
  type Mutation { add(at: Instant!): Book! }
  type Subscription { added(since: Instant!): Book! }
`;

export const config = (integration) => `schema: schema.graphql
documents: src/**/*
extensions:
  gqlens:
    ${integration ? `integration: ${integration}` : ""}
    scalars: { Instant: date, Day: day, Big: bigint }
`;

/** A project with the real client libraries installed. `apollo` is the package that stands for @apollo/client. */
export async function project(integration, files, apollo = "@apollo/client") {
  const disk = await fixture({ "schema.graphql": SDL, ".graphqlrc.yml": config(integration), ...files });
  for (const [name, real] of [...PACKAGES.map((name) => [name, name]), ["@apollo/client", apollo]]) {
    mkdirSync(dirname(disk.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(MODULES, real), disk.path(`node_modules/${name}`), "junction");
  }
  const generate = (...names) => {
    const plan = planGeneration(disk.workspace, names.length > 0 ? { files: names.map(disk.file) } : {});
    return applyGeneration(plan, disk.workspace.platform.disk);
  };
  return { ...disk, generate };
}

/** What tsc says of src, under its strictest settings. */
export function typeErrors({ write, root }, options = {}) {
  const compilerOptions = {
    ...{ strict: true, noUnusedLocals: true, noUnusedParameters: true, noUncheckedIndexedAccess: true, noEmit: true },
    ...{ exactOptionalPropertyTypes: true, verbatimModuleSyntax: true, erasableSyntaxOnly: true, skipLibCheck: true },
    ...{ noPropertyAccessFromIndexSignature: true, module: "esnext", moduleResolution: "bundler" },
    ...{ target: "es2020", lib: ["es2020", "dom"], types: [], ...options },
  };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  return tscSync(root);
}

/** Bundles a module as an application's build would, and loads it. */
export function bundle({ root, path }, entry, options = {}) {
  const outfile = path("out/app.cjs");
  const { warnings } = buildSync({
    ...{ absWorkingDir: root, entryPoints: [entry], outfile, bundle: true, format: "cjs", platform: "node" },
    ...{ mainFields: ["module", "main"], logLevel: "silent", ...options },
  });
  expect(warnings).toEqual([]);
  return createRequire(import.meta.url)(outfile);
}

export const PRINTED = new Date("2020-01-02T03:04:05Z");
export const SOLD = new Date("2021-01-02T03:04:05Z");

/** A real server. Change `book` to make it drift; `received` has the arguments that it was given. */
export async function bookshop() {
  const book = {
    title: "Emma",
    shelf: "NEW",
    printedAt: PRINTED.toJSON(),
    soldAt: SOLD.toJSON(),
    copies: "9007199254740993",
  };
  const received = [];
  const schema = buildSchema(SDL);
  const resolve = (type, field, answer, key = "resolve") => {
    schema.getType(type).getFields()[field][key] = (parent, given) => {
      if (type !== "Book") received.push(JSON.parse(JSON.stringify(given)));
      return answer(given, parent);
    };
  };
  resolve("Query", "books", () => ["1", "2"].map((id) => ({ ...book, id })));
  resolve("Query", "hits", () => [{ __typename: "Film", id: "3", shownAt: book.printedAt }]);
  resolve("Mutation", "add", ({ at }) => ({ ...book, id: "4", printedAt: at }));
  resolve("Book", "soldAt", (_, { soldAt }) => new Promise((done) => setTimeout(done, 10, soldAt)));
  resolve("Book", "note", () => new Error("No notes today."));
  async function* added({ since }) {
    for (const id of ["5", "6", "7"]) yield { added: { ...book, id, printedAt: since } };
  }
  resolve("Subscription", "added", added, "subscribe");
  const server = await closing(startYoga(schema, { plugins: [useDeferStream()], maskedErrors: false }));
  return { ...server, schema, book, received };
}
