import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { app, manifest, withoutTypes } from "./app";

const FLEET = "gql`query Fleet($first: Int) { ships(first: $first) { id name } }`";
const IMPORT = 'import { gql } from "@apollo/client";\n';
const SIMPLE = `${IMPORT}\nexport const FLEET = ${FLEET};\n`;

/** Every place that a document can stand in. Each use compiles only if `name` is known to be a string. */
const places = (tagImport, isTs) => `${tagImport}
import { use } from "./use";

export const FLEET = ${FLEET};
/** Described. */
export const BITS = gql\`fragment Bits on Ship { name }\`, OTHER = gql(\`query Other { ships { name } }\`);
export const options = { query: gql\`query Option { ships { name } }\`, more: gql\`query More { ships { ...Bits } } \${BITS}\` };
export class Dock {
  ${isTs ? "seen?: Set<string>" : ""}
  bare = gql\`query Bare { ships { name } }\`
  static launch = gql\`mutation Launch { launch(id: 1) { name } }\`;
}
${isTs ? "export type FleetData = 1;" : "/** @typedef {1} FleetData */"}
export const names = [
  use(FLEET).ships[0].name,
  use(BITS).name,
  use(OTHER).ships[0].name,
  use(options.query).ships[0].name,
  use(options.more).ships[0].name,
  use(new Dock().bare).ships[0].name,
  use(Dock.launch).launch?.name,
  use(gql\`{ ships { name } }\`).ships[0].name,
];
// @ts-expect-error It would not be one if any of them were \`any\`.
export const wrong = names[0]?.toFixed();
`;

test.each([
  ["graphql-tag", 'import gql from "graphql-tag";', "@apollo/client", undefined],
  ["Apollo Client 4", IMPORT.trim(), "@apollo/client", undefined],
  ["Apollo Client 3", IMPORT.trim(), "@apollo/client", "./node_modules/apollo-client-3"],
  ["urql", 'import { gql } from "urql";', "urql", undefined],
])("with %s, every place compiles with its type, in TypeScript and in JSDoc", async (_, tagImport, client, alias) => {
  const sources = {
    "src/a.ts": places(tagImport, true),
    "src/b.js": places(tagImport, false)
      .replace(/(query|mutation|fragment|\.\.\.) ?(?=[A-Z])(?!Fleet)/g, "$&Js")
      .replace("query Fleet", "query fleet"),
  };
  const disk = app({
    ...sources,
    "package.json": manifest(client, "react"),
    "src/use.ts": `import type { TypedDocumentNode } from "${client}";\nexport declare function use<D, V>(document: TypedDocumentNode<D, V>): D;`,
  });
  if (alias) {
    const config = JSON.parse(disk.read("tsconfig.json"));
    config.compilerOptions.paths = { "@apollo/client": [alias], "@apollo/client/*": [`${alias}/*`] };
    disk.write("tsconfig.json", JSON.stringify(config));
  }
  const first = await disk.adopt();
  expect(first.stderr).toContain("annotated 16 documents in 2 files");
  expect(first.stderr).toMatch(/src\/a\.ts:\d+, src\/b\.js:\d+: An anonymous operation .* Give it a name/);
  for (const [name, text] of Object.entries(sources)) expect(withoutTypes(disk.read(name))).toBe(withoutTypes(text));
  expect(disk.read("src/a.ts")).toContain("export const FLEET: TypedDocumentNode<FleetData2, FleetVariables> = gql`");
  const once = disk.snapshot();
  expect((await disk.adopt()).stderr).toContain("nothing to change");
  expect(disk.snapshot()).toEqual(once);
  disk.install();
  expect(await disk.tsc()).toBe("");
});

test("imports follow the file's style, and components get theirs inside the script", async () => {
  const body = (name) => `const Q = gql\`query ${name} { ships { id } }\``;
  const disk = app({
    "src/crlf.ts": `\uFEFFimport { gql, type TypedDocumentNode as Doc } from '@apollo/client'\r\nimport './x.js' // first\r\n\r\n${body("A")}\r\n`,
    "src/B.vue": `<template><p /></template>\n<script setup lang="ts">\nimport gql from "graphql-tag";\nimport "./x";\n${body("B")};\n</script>\n`,
    "src/C.svelte": `<script>\n\timport { gql } from '@apollo/client/core';\n\timport './x';\n\t${body("C")};\n</script>\n`,
  });
  expect((await disk.adopt()).status).toBe(0);
  expect(disk.read("src/crlf.ts")).toBe(
    "\uFEFFimport { gql, type TypedDocumentNode as Doc } from '@apollo/client'\r\nimport './x.js' // first\r\nimport type { AData, AVariables } from './crlf.decoders.js'\r\n\r\nconst Q: Doc<AData, AVariables> = gql`query A { ships { id } }`\r\n",
  );
  expect(disk.read("src/B.vue")).toContain(
    'import "./x";\nimport type { TypedDocumentNode } from "@apollo/client";\nimport type { BData, BVariables } from "./B.decoders";\nconst Q: TypedDocumentNode<BData, BVariables> = gql',
  );
  expect(disk.read("src/C.svelte")).toContain(
    "\t/** @import { TypedDocumentNode } from '@apollo/client/core' */\n\t/** @import { CData, CVariables } from './C.decoders' */\n\t/** @type {TypedDocumentNode<CData, CVariables>} */\n\tconst Q = gql",
  );
});

test("documents that have types already are left alone, and each reason is said once", async () => {
  const query = (name) => `gql\`query ${name} { ships { id } }\``;
  const sources = {
    "src/own.ts": `${IMPORT}const A: TypedDocumentNode<{ a: 1; b: 2 }, Vars> = ${query("A")};\nconst B = ${query("B")} as Mine;\nconst C = gql<X>\`query C { ships { id } }\`;\nconst M: TypedDocumentNode<MineData> = ${query("M")};\ntype MineData = 1;`,
    "src/called.ts": `${IMPORT}export const D = ${query("D")};\nexport const E = ${query("E")};\nuseQuery<X>(${query("F")});`,
    "src/calls.ts":
      'import { D, E as Other } from "./called";\nfunction f() { useQuery<X, Y>(D); client.query<Z<1>>({ query: Other }); }',
    "src/hooks.ts": `${IMPORT}import { useGQuery } from "./api";\ngql\`query G { ships { ...Bit } }\`;\ngql\`fragment Bit on Ship { id }\`;`,
    "src/api/index.ts": 'export * from "./hooks.generated";',
    "src/api/hooks.generated.ts": "export function useGQuery() {}",
    "src/preset.ts": 'import { graphql } from "./gql";\nconst H = graphql(`query H { ships { id } }`);',
    "src/tada.ts": 'import { graphql } from "gql.tada";\nconst I = graphql(`query I { ships { id } }`);',
    "src/text.ts": `import { gql } from "graphql-request";\nconst J = ${query("J")};`,
    "src/two.ts": `${IMPORT}const K = gql\`query K { ships { id } } query L { ships { id } }\`;`,
  };
  const disk = app({ ...sources, ".graphqlrc.yml": "schema: schema.graphql\n" });
  const { stderr } = await disk.adopt();
  expect(disk.snapshot()).toMatchObject(sources);
  expect(stderr.split("\n").map((line) => line.replace(/:\d+/g, "").replace(/: checked.*|\. [A-Z].*/, ""))).toEqual([
    "src/called.ts, src/called.ts, src/called.ts: Left alone, as typed by type arguments at a call",
    "src/hooks.ts, src/hooks.ts: Left alone, as typed by GraphQL Code Generator",
    "src/own.ts, src/own.ts, src/own.ts and 1 more: Left alone, as typed by an annotation",
    "src/preset.ts: Left alone, as typed by GraphQL Code Generator's client preset",
    "src/tada.ts: Left alone, as typed by gql.tada",
    "src/text.ts: Not annotated, as it is not known to be a parsed document",
    "src/two.ts: Not annotated, as one type cannot stand for several definitions",
    expect.stringMatching(/^Apollo Client: changed \.graphqlrc\.yml, generated \d+ files\.$/),
    "",
  ]);
});

test("a hook of the user's own is no sign of Code Generator", async () => {
  const disk = app({
    "src/a.ts": `${SIMPLE}export const useFleetQuery = () => useQuery(FLEET);`,
    "src/graphql/index.ts": 'export * from "../a";',
    "src/page.ts": 'import { useFleetQuery } from "./graphql";',
  });
  expect((await disk.adopt()).stderr).toContain("annotated 1 document");
});

test("a project that only another tool's configuration has is passed over, beside a graphql-config", async () => {
  const disk = app({
    ".graphqlrc.yml": "schema: schema.graphql\ndocuments: src/*.ts\n",
    "apollo.config.js":
      'module.exports = { client: { service: { localSchemaFile: "schema.graphql" }, includes: ["lib/*.ts"] } };',
    "src/a.ts": SIMPLE,
    "lib/b.ts": SIMPLE.replace("Fleet", "B"),
  });
  const { stderr } = await disk.adopt();
  expect(stderr).toMatch(/Give them a project in \.graphqlrc\.yml.*annotated 1 document/s);
});

test("adopting one file generates what its types need from others", async () => {
  const bits = `${IMPORT}export const BITS = gql\`fragment Bits on Ship { name }\`;`;
  const disk = app({
    "src/bits.ts": bits,
    "src/a.ts": `${IMPORT}import { BITS } from "./bits";\nexport const A = gql\`query A { ships { ...Bits } } \${BITS}\`;`,
  });
  expect((await disk.adopt("src/a.ts")).stderr).toContain("annotated 1 document");
  expect(disk.read("src/bits.ts")).toBe(bits);
  disk.install();
  expect(await disk.tsc()).toBe("");
});

test("the line for urql compiles, and is not asked for again", async () => {
  const line = "exchanges: [cacheExchange, fetchExchange],";
  const client = `import { Client, cacheExchange, fetchExchange } from "urql";\nexport const client = new Client({\n  url: "/",\n  ${line}\n});\n`;
  const disk = app({
    "package.json": manifest("urql", "react"),
    "src/a.ts": SIMPLE.replace("@apollo/client", "urql"),
    "src/net/client.ts": client,
  });
  const { stdout } = await disk.adopt();
  expect(stdout).toMatch(/In src\/net\/client\.ts:2.*\[cacheExchange, decoderExchange\(\), fetchExchange\]/s);
  const [importLine, wired] = stdout.trim().split("\n").slice(-2);
  disk.write("src/net/client.ts", `${importLine}\n${client.replace(line, wired)}`);
  expect((await disk.adopt()).stdout).toBe("");
  disk.install();
  expect(await disk.tsc()).toBe("");
});

test("a dry run writes nothing, and its diff gives what adopting gives", async () => {
  const files = {
    "src/a.ts": places(IMPORT, true).trimEnd(),
    "src/b.js": SIMPLE.replace("Fleet", "B").replaceAll("\n", "\r\n"),
  };
  const [patched, adopted] = [app(files), app(files)];
  const before = patched.snapshot();
  const { stdout } = await patched.adopt("--dry-run");
  expect(patched.snapshot()).toEqual(before);
  execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], {
    cwd: patched.root,
    input: stdout,
  });
  await adopted.adopt();
  expect(patched.read(".graphqlrc.yml")).toMatch(/integration: apollo\n +unknownValues: keep/);
  expect(adopted.snapshot()).toMatchObject(patched.snapshot());
});

test("the configuration keeps its comments, and enums stay closed where there is output", async () => {
  const config = "# Ours.\nprojects:\n  web:\n    schema: schema.graphql # the API\n";
  const disk = app({
    ".graphqlrc.yml": config,
    "src/a.ts": SIMPLE,
    "src/a.decoders.ts": "// @generated by gqlens (format 1)\n",
    "lib/b.ts": SIMPLE.replace("Fleet", "B"),
  });
  await disk.adopt("src");
  expect(disk.read(".graphqlrc.yml")).toBe(`${config}    extensions:\n      gqlens:\n        integration: apollo\n`);
  expect(disk.read("src/a.ts")).toContain("FleetData");
  expect(disk.read("lib/b.ts")).not.toContain("BData");
});

test.each([
  [[], "Neither Apollo Client nor urql"],
  [["@apollo/client", "urql"], "both Apollo Client and urql"],
  [["react-relay"], "uses Relay"],
  [["houdini"], "uses Houdini"],
  [["apollo-client"], "Apollo Client 2"],
])("with the packages %j, nothing is written", async (names, message) => {
  const disk = app({ "package.json": manifest(...names), "src/a.ts": `const FLEET = ${FLEET};` });
  const before = disk.snapshot();
  expect(await disk.adopt()).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(disk.snapshot()).toEqual(before);
});

test("a file with an error, with no place for its output, or not in UTF-8 stays as it is", async () => {
  const sources = {
    "src/wrong.ts": SIMPLE.replace("Fleet", "A").replace("name", "nam"),
    "src/blocked.ts": SIMPLE.replace("Fleet", "B"),
    "src/blocked.decoders.ts": "// mine",
  };
  const disk = app({ ...sources, "src/fine.ts": SIMPLE });
  const latin = Buffer.from(`// caf\u00e9\n${SIMPLE.replace("Fleet", "C")}`, "latin1");
  writeFileSync(disk.path("src/latin.ts"), latin);
  const { status, stderr } = await disk.adopt();
  expect([status, stderr]).toEqual([1, expect.stringContaining("Not annotated because of errors: 3 files")]);
  expect(disk.snapshot()).toMatchObject({ ...sources, "src/fine.ts": expect.stringContaining("FleetData") });
  expect(readFileSync(disk.path("src/latin.ts"))).toEqual(latin);
});
