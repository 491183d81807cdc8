import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isConfigInput } from "../../server/config/discover";
import { CONNECTION_KEYS, defaultOptions, GQLENS_SHAPE } from "../../server/config/options";
import { discover, OTHER_SDL, repository, SDL, write } from "./rig";

const CONFIG = { schema: "api.graphql", documents: "src/**/*.ts" };
const YAML = "schema: api.graphql\ndocuments: src/**/*.ts\n";
const TOML = 'schema = "api.graphql"\ndocuments = "src/**/*.ts"\n';
const JSON_TEXT = JSON.stringify(CONFIG);
const rc = (config, files = {}, options = {}) => discover({ ".graphqlrc.json": config, ...files }, options);

describe("formats", () => {
  test.each([
    [".graphqlrc", YAML],
    [".graphqlrc", `// note\n${JSON_TEXT}`],
    [".graphqlrc.yml", YAML.replaceAll("\n", "\r\n")],
    [".graphqlrc.yaml", Buffer.from(`\uFEFF${YAML}`, "utf16le")],
    [".graphqlrc.json", `\uFEFF${JSON_TEXT}`],
    [".graphqlrc.yml", YAML.replaceAll("\n", "\r")],
    [".graphqlrc.toml", TOML],
    [".graphqlrc.js", `module.exports = ${JSON_TEXT}`],
    [".graphqlrc.mts", `export default ${JSON_TEXT}`],
    ["graphql.config.yml", YAML],
    ["graphql.config.toml", TOML],
    ["graphql.config.cjs", `module.exports = ${JSON_TEXT}`],
    ["graphql.config.mjs", `export default ${JSON_TEXT}`],
    ["package.json", { dependencies: { graphql: "16" }, graphql: CONFIG }],
    [".graphqlconfig", { schemaPath: "api.graphql", includes: ["*.ts"], excludes: ["lib/**"] }],
  ])("%s", async (name, content) => {
    const found = await discover({ [name]: content, "api.graphql": SDL, "other.graphql": OTHER_SDL });
    expect([found.layout, found.messages, found.runs]).toEqual([[["", "api.graphql"]], [], []]);
    expect(found.matching(["src/a/b.ts", "lib/b.ts", "src/b.js"])).toEqual(["src/a/b.ts"]);
    expect(found.inputs).toContain(`${found.root}/${name}`);
    expect(isConfigInput(`/x/${name}`)).toBe(true);
  });

  test.each([
    [".graphqlrc.yml", 'schema: a.graphql\nx: "hunter2 \\q"\n', 2],
    [".graphqlrc.yml", "schema: a.graphql\ndocuments:\n  - !hunter2/**\n", 3],
    [".graphqlrc.yml", "documents: **/hunter2\n", 1],
    [".graphqlrc.yml", "schema: &hunter2 [*hunter2]\n", 1],
    [".graphqlrc.json", '{\n"schema": hunter2 }', 2],
    [".graphqlrc.toml", 'a = 1\nschema = "hunter2\n', 2],
    [".graphqlrc.ts", "export default {\n schema: 'hunter2\n}", 2],
  ])("a broken %s is located, not quoted, and spoils nothing else: %j", async (name, text, line) => {
    const found = await discover({ [`a/${name}`]: text, ".graphqlrc.yml": YAML, "api.graphql": SDL });
    expect(found.messages).toEqual([expect.stringContaining(`on line ${line}.`)]);
    expect(found.problems[0].span).toBeDefined();
    expect(found.messages[0]).not.toContain("hunter2");
    expect(found.layout).toEqual([["a"], ["", "api.graphql"]]);
  });

  test.each([".graphqlrc.yml", ".env"])("%s in a legacy code page is not misread in silence", async (name) => {
    const found = await discover({ ".graphqlrc.yml": YAML, [name]: Buffer.from("schema: café.gql", "latin1") });
    expect(found.messages).toEqual([`${name} is not UTF-8, so some characters are misread. Save it as UTF-8.`]);
  });

  test("no JSON value makes discovery throw", async () => {
    const root = repository({});
    const key = fc.constantFrom(
      ..."schema documents exclude projects extensions endpoints gqlens url headers scalars rules tags client service sources generates __proto__ constructor".split(
        " ",
      ),
    );
    const leaf = fc.oneof(
      fc.jsonValue({ maxDepth: 0 }),
      fc.constantFrom("!", "${", "${A:", "[", "{a,", "!(", "http://"),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 5 },
        leaf,
        fc.array(tie("value"), { maxLength: 3 }),
        fc.dictionary(key, tie("value")),
      ),
    }));
    const name = fc.constantFrom("graphql", "relay", "apollo", "codegen");
    const holds = fc.asyncProperty(name, fc.dictionary(key, value), async (tool, config) => {
      write(root, { "package.json": { [tool]: config } });
      expect((await discover({}, { root })).projects.length).toBeGreaterThan(0);
    });
    await fc.assert(holds, { seed: 3, numRuns: 400 });
  });
});

describe("patterns", () => {
  test.each([
    [
      ["src/**/*.{ts,tsx}", "!src/**/*.test.ts"],
      ["src/a.tsx", "src/.x/a.ts"],
      ["src/a.test.ts", "a.ts"],
    ],
    ["./src/!(*staging).ts", ["src/a.ts"], ["src/a.staging.ts"]],
    ["!(old)/*.ts", ["new/a.ts"], ["old/a.ts"]],
    ["../shared/*.ts", ["../shared/a.ts"], ["shared/a.ts"]],
    ["src", ["src/a/b.ts"], ["src2/a.ts"]],
    ["packages/*/src/", ["packages/a/src/x/b.ts"], ["packages/a/b.ts"]],
    ["src/*", ["src/a.ts"], ["src/a/b.ts"]],
    [["!**/generated"], ["a/b.ts"], ["a/generated/b.ts"]],
    ["app/(shop)/[id]/*.ts", ["app/(shop)/[id]/a.ts"], ["app/shop/i/a.ts"]],
    ["**/(shop)/[...rest]/+page.ts", ["a/(shop)/[...rest]/+page.ts"], ["a/shop/r/+page.ts"]],
    ["app/\\[id\\]/*.ts", ["app/[id]/a.ts"], ["app/i/a.ts"]],
    ["src/*.[jt]s", ["src/a.js"], ["src/a.cs"]],
    ["src/*.(ts|js)", ["src/a.js"], ["src/a.cs"]],
    ["src\\**\\*.ts", ["src/a/b.ts"], ["b.ts"]],
    ["caf\u00e9 x/*.ts", ["cafe\u0301 x/a.ts"], ["cafe x/a.ts"]],
    ["{../a,b}/*.ts", ["../a/x.ts", "b/x.ts"], ["a/x.ts"]],
    ["{./a/*.ts,./b/*.js}", ["a/x.ts", "b/x.js"], ["a/x.js"]],
  ])("documents: %j", async (documents, yes, no) => {
    expect((await rc({ documents })).matching([...yes, ...no])).toEqual(yes);
  });

  test("include adds, exclude removes, and bases do not nest", async () => {
    const found = await rc({ documents: "src/a/*.ts", include: "src/**", exclude: "src/old" });
    expect(found.matching(["src/b.ts", "src/old/b.ts"])).toEqual(["src/b.ts"]);
    expect(found.project.documents.bases).toEqual([`${found.root}/src`]);
  });

  test("a schema may be patterns, folders and missing files", async () => {
    const schema = ["sdl/*.graphql", "!sdl/old.graphql", "more", "gone.graphql"];
    const found = await rc({ schema }, { "sdl/a.graphql": SDL, "more/b.gql": SDL });
    expect(found.schema).toEqual(["sdl/*.graphql", "more", "gone.graphql"]);
    expect(found.matching(["sdl/a.graphql", "sdl/old.graphql"], found.project.schema[0].files)).toEqual([
      "sdl/a.graphql",
    ]);
    expect(found.matching(["more/b.gql", "more/b.ts"], found.project.schema[1].files)).toEqual(["more/b.gql"]);
  });
});

describe("projects", () => {
  test("deepest root first, then explicit documents, then as written", async () => {
    const projects = {
      all: { schema: "1.gql" },
      b: { schema: "2.gql", include: "b" },
      a: { schema: "3.gql", include: "a" },
    };
    const found = await rc({ projects }, { "x/.graphqlrc": "schema: 4.gql" });
    expect(found.layout).toEqual([
      ["x", "x/4.gql"],
      ["", "2.gql"],
      ["", "3.gql"],
      ["", "1.gql"],
    ]);
  });

  test("a configuration above applies if it reaches the folder, but not from beyond the repository", async () => {
    const files = { "api.graphql": SDL, "src/a/q.ts": "", "lib/q.ts": "", "src/other/.git": "", "src/other/q.ts": "" };
    expect((await rc(CONFIG, files, { at: "src/a" })).layout).toEqual([["", "api.graphql"]]);
    expect((await rc(CONFIG, files, { at: "lib" })).layout).toEqual([["lib"]]);
    expect((await rc(CONFIG, files, { at: "src/other" })).layout).toEqual([["src/other"]]);
  });

  test("an overriding schema keeps documents and options", async () => {
    const config = { ...CONFIG, extensions: { gqlens: { strict: true } } };
    const found = await rc(config, { "src/q.ts": "" }, { at: "src", overrides: { schema: ["b.graphql"] } });
    expect([found.schema, found.project.origin, found.project.options.strict]).toEqual([
      ["src/b.graphql"],
      "--schema",
      true,
    ]);
    expect(found.matching(["src/q.ts", "q.ts"])).toEqual(["src/q.ts"]);
  });
});

describe("extensions.gqlens", () => {
  test("projects inherit from the top level", async () => {
    const gqlens = { outDir: "out", scalars: { A: "date" }, timeout: "${WAIT:3}", retries: 1 };
    const schema = { "http://localhost/": { retries: 0, caFile: "ca.pem" } };
    const projects = { a: { schema, extensions: { gqlens: { scalars: { B: { type: "string" } } } } } };
    const { project, endpoint, root, messages } = await rc({ projects, extensions: { gqlens } });
    const scalars = { A: "date", B: { type: "string" } };
    expect(project.options).toEqual({ ...defaultOptions(), outDir: `${root}/out`, scalars });
    expect(endpoint).toMatchObject({ timeoutSeconds: 3, retries: 0, caFile: `${root}/ca.pem` });
    expect(messages).toEqual([]);
  });

  test("each fault is located and the rest applies", async () => {
    const settings = "{ outdir: x, strict: yes, tags: [a, 1], rules: { x: warn }, retries: -1, allowNaN: true }";
    const found = await discover({ ".graphqlrc.yml": `document: x\nextensions:\n  gqlens: ${settings}` });
    expect(found.messages).toEqual([
      'Unknown key "document". Did you mean "documents"?',
      'Unknown key "outdir" in extensions.gqlens. Did you mean "outDir"?',
      "extensions.gqlens.strict must be true or false.",
      "extensions.gqlens.tags[1] must be a string.",
      expect.stringContaining("extensions.gqlens.rules.x must be one of error, warning, info, hint, off."),
      "extensions.gqlens.retries must be a whole number, at least 0.",
    ]);
    expect(found.marked).toEqual(["document", "outdir", "strict", "1", "x", "retries"]);
    expect(found.project.options).toEqual({ ...defaultOptions(), tags: ["a"], allowNaN: true });
  });

  test("the editor's JSON Schema and the manual are in step with the table", () => {
    const { definitions } = JSON.parse(readFileSync("schemas/graphql-config.schema.json", "utf8"));
    expect(definitions.gqlens).toEqual(GQLENS_SHAPE);
    expect(definitions.endpoint.properties).toMatchObject(CONNECTION_KEYS);
    const manual = readFileSync("docs/configuration.md", "utf8");
    expect(Object.keys(GQLENS_SHAPE.properties).filter((key) => !manual.includes(`| \`${key}\` |`))).toEqual([]);
  });
});
