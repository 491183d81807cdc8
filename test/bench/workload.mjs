import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse, print, visit } from "graphql";

/** The names that a right answer must, or must not, mention. */
export const TYPO = "stargazerCont";
export const MISSING = "NoSuchFragment";
export const PROBE = "src/probe/queries.ts";

const FIELDS = [
  "id name url description stargazerCount owner { login avatarUrl }",
  "id nameWithOwner isPrivate createdAt primaryLanguage { name color }",
  "id name forkCount licenseInfo { key name } defaultBranchRef { name }",
];
const CONNECTIONS = [
  "issues(first: $first) { totalCount nodes { id number title author { login } } }",
  "pullRequests(first: $first) { totalCount nodes { id title state mergedAt } }",
  "releases(first: $first) { pageInfo { hasNextPage endCursor } nodes { id tagName } }",
];

/** GitHub's schema and `count` files. With `shared`, every file spreads the first one's fragment. */
export function syntheticProject(root, count, { shared = false } = {}) {
  write(root, "schema.graphql", githubSchema());
  for (let index = 0; index < count; index++)
    write(root, fileName(index), source(index, shared && index ? 0 : (index * 7 + 1) % count));
  configure(root, "schema.graphql", ["src/**/*.ts"]);
  const known = `Repo${Math.floor(count * 0.9)}`;
  const body = `query Probe { repository(owner: "o", name: "n") { id ${TYPO} ...${known} ...${MISSING} } }`;
  write(root, PROBE, `${template("PROBE", body)}${filler(0, 3200)}`);
  return { root, count, known, nudgeMs: count / 10, completes: { after: 'name: "n") {\n      ', offers: "forkCount" } };
}

/** About a megabyte of source, with 280 documents, that ends like the probe. */
export function largeSource(root) {
  const parts = Array.from(
    { length: 280 },
    (_, n) => template(`Q${n}`, `query Large${n} { viewer { login name } }`) + filler(n, 3500),
  );
  return parts.join("") + readFileSync(join(root, PROBE), "utf8");
}

export const fileName = (index) => `src/area${Math.floor(index / 50)}/file${index}.ts`;

function source(index, other) {
  const fragment = `fragment Repo${index} on Repository { ${FIELDS[index % 3]} }`;
  const selection = `...Repo${index} ...Repo${other} ${CONNECTIONS[index % 3]}`;
  const query = `query Page${index}($owner: String!, $name: String!, $first: Int) { repository(owner: $owner, name: $name) { ${selection} } }`;
  const imports = `import { gql } from "@apollo/client";\nimport { REPO_${other} } from "../${fileName(other).slice(4, -3)}";\n\n`;
  const documents =
    template(`REPO_${index}`, fragment) +
    template(`PAGE_${index}`, query, `  \${REPO_${index}}\n  \${REPO_${other}}\n`);
  const code = filler(index, 3500 - imports.length - documents.length);
  return imports + (index % 2 ? code + documents : documents + code);
}

export function template(name, body, tail = "") {
  return `export const ${name} = gql\`\n${print(parse(body)).replace(/^/gm, "  ")}\n${tail}\`;\n\n`;
}

export function filler(index, length) {
  let text = "";
  for (let n = 0; text.length < length - 150; n++) {
    text += `/** Labels the rows that are shown. */
export function labels${index}_${n}(rows: { name: string; count: number }[], limit = ${n + 10}): string[] {
  const shown = rows.filter((row) => row.count / limit > 0.5 && !/^draft-/.test(row.name));
  return shown.map((row) => \`\${row.name}: \${row.count.toLocaleString("en")}\`);
}

`;
  }
  return text;
}

export function configure(root, schema, patterns) {
  write(root, ".graphqlrc.yml", `schema: ${schema}\ndocuments: ${JSON.stringify(patterns)}\n`);
  write(
    root,
    "graphox.yaml",
    `lsp_automatic_codegen: false\nprojects:\n  - schema: ${schema}\n    include: ${JSON.stringify(patterns)}\n    output_dir: graphox\n`,
  );
  write(root, "package.json", '{ "private": true }\n');
  mkdirSync(join(root, ".git"));
}

/** The peers refuse the duplicate fields that the published schema has. */
function githubSchema() {
  const sdl = readFileSync(new URL("schema.graphql", import.meta.resolve("@octokit/graphql-schema")), "utf8");
  const repeats = [];
  visit(parse(sdl), {
    FieldDefinition(node, index, siblings) {
      if (siblings.findIndex((field) => field.name.value === node.name.value) < index) repeats.unshift(node.loc);
      return false;
    },
  });
  return repeats.reduce((text, { start, end }) => text.slice(0, start) + text.slice(end), sdl);
}

export function write(root, name, text) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), text);
}
