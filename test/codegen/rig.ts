import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import Ajv from "ajv/dist/2020";
import { buildSchema, parse } from "graphql";
import { expect, onTestFinished } from "vitest";
import { resolveDefinition } from "../../server/codegen/document/resolve";
import { printModule } from "../../server/codegen/targets/typescript/module";
import { DECODING_RUNTIME, printRuntime } from "../../server/codegen/targets/typescript/runtime";
import { printZodModule } from "../../server/codegen/targets/zod/module";
import { ZOD_RUNTIME } from "../../server/codegen/targets/zod/runtime";
import { UnitBuilder } from "../../server/codegen/unit";
import { tscSync } from "../support/tsc";

const require = createRequire(import.meta.url);

export const LIBRARY = `
  scalar Instant
  enum Shelf { NEW USED }
  interface Item { id: ID!  title: String!  related: [Item!]! }
  type Book implements Item { id: ID!  title: String!  related: [Item!]!  pages: Int!  weight: Float  shelf: Shelf!
                              printedAt: Instant  author: Author!  reviews: [Review!]! }
  type Film implements Item { id: ID!  title: String!  related: [Item!]!  minutes: Int!  author: Author! }
  type Author { id: ID!  name: String!  bio: String }
  type Review { stars: Int!  text: String }
  union Hit = Book | Film | Author
  type Query { books(first: Int, ids: [ID!], title: String): [Book!]!  book: Book  item: Item  hits: [Hit!]!  grid: [[Book]!] }
`;

export const CLIENT = {
  directives: new Set(["client", "connection", "arguments", "argumentDefinitions", "with"]),
  localDirectives: new Set(["client"]),
  localFields: new Set(["__id"]),
};

export function unitsOf(source, { schema = LIBRARY, ...options } = {}) {
  const { definitions } = parse(source);
  const settings = { strict: false, unknownValues: "reject", allowNaN: false, scalars: {}, ...options };
  const builder = new UnitBuilder(typeof schema === "string" ? buildSchema(schema) : schema, settings, CLIENT);
  const lookup = (name) => definitions.find((node) => node.kind === "FragmentDefinition" && node.name.value === name);
  return definitions.map((definition) =>
    builder.build(definition.name?.value ?? "Q", resolveDefinition(definition, lookup, CLIENT)),
  );
}

export function generate(source, options = {}) {
  return (options.target === "zod" ? printZodModule : printModule)(unitsOf(source, options), {
    language: options.language ?? "ts",
    readonly: options.readonly ?? false,
    header: "A test.",
    runtime: options.target === "zod" ? "./gqlens-zod.js" : "./gqlens-runtime.js",
    userModule: (specifier) => `${specifier}.js`,
  });
}

/** The shared files of both targets that write code. */
export function runtimes(language = "ts") {
  return {
    [`gqlens-runtime.${language}`]: printRuntime(DECODING_RUNTIME, language, `gqlens-runtime.${language}`),
    [`gqlens-zod.${language}`]: printRuntime(ZOD_RUNTIME, language, `gqlens-zod.${language}`),
  };
}

const ajv = new Ajv({ strict: true, inlineRefs: false, code: { optimize: false } });

/** A JSON Schema's verdict, from Ajv with every strict check on. */
export function judge(schema) {
  return ajv.compile(JSON.parse(JSON.stringify(schema)));
}

/** Compiles the files with the real tsc under its strictest settings, and returns a loader for what it emitted. */
export function compile(files, resolution = "nodenext") {
  const folder = mkdtempSync(join(tmpdir(), "gqlens-codegen-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const compilerOptions = {
    ...{ strict: true, noUnusedLocals: true, noUnusedParameters: true, noUncheckedIndexedAccess: true },
    ...{ exactOptionalPropertyTypes: true, verbatimModuleSyntax: true, erasableSyntaxOnly: true, declaration: true },
    ...{ noImplicitReturns: true, allowUnreachableCode: false, allowJs: true, checkJs: true, skipLibCheck: true },
    noPropertyAccessFromIndexSignature: !Object.keys(files).some((name) => name.endsWith(".js")),
    ...{ module: resolution === "bundler" ? "esnext" : resolution, moduleResolution: resolution },
    ...{ target: "es2020", lib: ["es2020"], types: [], rootDir: ".", outDir: "out" },
  };
  const all = { "tsconfig.json": JSON.stringify({ compilerOptions }), "package.json": '{"type":"module"}', ...files };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(dirname(require.resolve("zod/package.json")), join(folder, "node_modules/zod"), "junction");
  expect(tscSync(folder)).toBe("");
  return (name) => import(join(folder, "out", `${name}.js`));
}

/** Generates, compiles and loads. `types` is TypeScript that must compile, with the module as `q` and `same<A, B>()`. */
export function decoders(source, { types = "", files = {}, ...options } = {}) {
  const language = options.language ?? "ts";
  const check = `import * as q from "./q.js";
    type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
    export function same<A, B>(..._mismatch: Same<A, B> extends true ? [] : [never]): void {}
    export { q };
    ${types}`;
  const generated = {
    [`q.${language}`]: generate(source, options),
    ...(options.target === "zod"
      ? { [`gqlens-zod.${language}`]: printRuntime(ZOD_RUNTIME, language, `gqlens-zod.${language}`) }
      : { [`gqlens-runtime.${language}`]: printRuntime(DECODING_RUNTIME, language, `gqlens-runtime.${language}`) }),
  };
  return compile({ ...generated, "check.ts": check, ...files })("q");
}

/** The paths of the issues, such as "grid.0"; empty where the value passes. */
export function faults(schema, value) {
  return (schema["~standard"].validate(value).issues ?? []).flatMap(({ path, keys }) =>
    // Zod reports all of an object's extra keys in one issue.
    keys ? keys.map((key) => [...path, key].join(".")) : path.join("."),
  );
}

export function frozen(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
