import { renameSync, rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { gqlens } from "../../support/cli";
import { app, manifest } from "./app";

const IMPORT = 'import { gql } from "@apollo/client";\n';
const query = (name) => `${IMPORT}export const Q = gql\`query ${name} { ships { id } }\`;\n`;
const required = (name) =>
  `const { gql } = require("@apollo/client");\nexports.Q = gql\`query ${name} { ships { name } }\`;\n`;
const client = (options) => `import { ApolloClient } from "@apollo/client";\nnew ApolloClient({ ${options} });\n`;
const generate = (disk, ...args) => gqlens(disk.root, ["generate", ...args]);
const CONFIG = { ".graphqlrc.yml": "schema: schema.graphql\n" };

describe("adopting after a change", () => {
  it("removes the output of sources that were moved or deleted", async () => {
    const disk = app({ "src/a.ts": query("A"), "src/old/b.ts": query("B") });
    await disk.adopt();
    renameSync(disk.path("src/a.ts"), disk.path("src/c.ts"));
    rmSync(disk.path("src/old/b.ts"));
    const before = disk.snapshot();
    expect((await disk.adopt("--dry-run")).stderr).toContain("remove 2 unused output files");
    expect(disk.snapshot()).toEqual(before);
    expect((await disk.adopt()).stderr).toContain("removed 2 unused output files, corrected the imports of 1 file.");
    expect((await generate(disk, "--check")).stderr).toContain("up to date, 0 problems");
  });

  it("renews all output when one file's adoption sets the option, and annotates only that file", async () => {
    const disk = app({ ...CONFIG, "src/a.ts": query("A"), "src/b.ts": query("B") });
    await generate(disk);
    await disk.adopt("src/a.ts");
    expect(disk.read("src/b.ts")).toBe(query("B"));
    expect((await generate(disk, "--check")).stderr).toContain("up to date, 0 problems");
  });

  it("is advised by generate only where annotations have fallen behind", async () => {
    const disk = app({ "src/a.ts": query("A") });
    await disk.adopt();
    disk.write("src/a.ts", disk.read("src/a.ts").replace("{ id }", "{ name }"));
    expect((await generate(disk)).stderr).not.toContain("Annotations");
    disk.write("src/a.ts", disk.read("src/a.ts").replace("query A", "query B"));
    expect((await generate(disk)).stderr).toContain("Annotations in src/a.ts are missing or out of date.");
  });
});

describe("the line to add", () => {
  it("imports the adapter of the client's own package", async () => {
    const disk = app({
      ...CONFIG,
      "client/package.json": manifest("@apollo/client"),
      "client/src/a.ts": query("A"),
      "client/src/main.ts": client("link"),
      "server/package.json": manifest("@apollo/client"),
      "server/src/b.js": required("B"),
    });
    expect((await disk.adopt()).stdout.match(/import .*/g)).toEqual([
      'import { decoderLink } from "./gqlens-apollo.js";',
    ]);
  });

  it.each([
    ["src/main.ts", client("link"), 'import { decoderLink } from "./gqlens-apollo.js";'],
    [
      "src/main.js",
      'const { ApolloClient } = require("@apollo/client");\nnew ApolloClient({ link });\n',
      'const { decoderLink } = require("./gqlens-apollo.cjs");',
    ],
  ])("suits the module system of %s", async (name, text, line) => {
    const disk = app({ "src/a.js": required("A"), "src/b.ts": query("B"), "src/c.js": required("C"), [name]: text });
    expect((await disk.adopt()).stdout).toContain(line);
  });

  it.each([
    ['uri: "http://localhost/a", // no link\n headers: { key: "secret" }, credentials', "uri, headers, credentials"],
    ["cache: make({ link: 1, headers: 2 }), uri", "uri"],
  ])("keeps what the client sends with %j", async (options, moved) => {
    const { stdout } = await app({ "src/a.ts": query("A"), "src/main.ts": client(options) }).adopt();
    expect(stdout).toContain(`new HttpLink({ ${moved} })`);
    expect(stdout).not.toContain("secret");
  });
});

it("does not count a file as passed over when it was annotated despite a problem", async () => {
  const typed = query("A").replace("const Q", "const Q: Mine");
  const { stderr } = await app({ "src/a.ts": typed, "src/b.ts": query("A") }).adopt();
  expect(stderr).toContain("cannot be told from");
  expect(stderr).toContain("annotated 1 document");
  expect(stderr).not.toContain("Not annotated because");
});
