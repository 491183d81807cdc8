import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "@babel/parser";
import { gqlens } from "../../support/cli";
import { folder } from "../../support/fixture";
import { tsc } from "../../support/tsc";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const SCHEMA =
  "type Query { ships(first: Int): [Ship!]! } type Mutation { launch(id: ID!): Ship } type Ship { id: ID! name: String! crew: Int! }";
const COMPILER = { strict: true, noEmit: true, skipLibCheck: true, allowJs: true, checkJs: true, types: [] };

export const manifest = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });

/** An Apollo app in a real folder, unless `files` says otherwise. */
export function app(files) {
  return withTools(
    folder({
      "schema.graphql": SCHEMA,
      "package.json": manifest("@apollo/client", "react"),
      "tsconfig.json": JSON.stringify({
        compilerOptions: { ...COMPILER, target: "es2022", module: "esnext", moduleResolution: "bundler" },
        include: ["src"],
      }),
      ...files,
    }),
  );
}

export function withTools(disk, env = {}) {
  const read = (name) => readFileSync(disk.path(name), "utf8");
  const names = () =>
    readdirSync(disk.root, { recursive: true, encoding: "utf8" })
      .map((name) => name.replaceAll("\\", "/"))
      .filter((name) => !/^(?:\.git|node_modules)\b/.test(name) && statSync(disk.path(name)).isFile());
  return {
    ...disk,
    read,
    snapshot: () => Object.fromEntries(names().map((name) => [name, read(name)])),
    adopt: (...args) => gqlens(disk.root, ["adopt", ...args], env),
    /** Lets the compiler find the real libraries. Take snapshots before this. */
    install: () => symlinkSync(join(ROOT, "node_modules"), disk.path("node_modules"), "junction"),
    /** What the real compiler reports. */
    tsc: () => tsc(disk.root),
  };
}

/** Babel's reading of a module, without types, type imports, comments and positions. */
export function withoutTypes(text) {
  const skipped = /^(?:start|end|loc|extra|typeAnnotation|\w+Comments)$/;
  const { program } = parse(text, { sourceType: "module", plugins: ["typescript", "jsx"] });
  program.body = program.body.filter((node) => node.importKind !== "type");
  return JSON.stringify(program, (key, value) =>
    skipped.test(key) ? undefined : value?.type === "TSAsExpression" ? value.expression : value,
  );
}
