// Projects that grow in one way each. The file that is typed in holds `TYPO`, in the fragment that most depend on.
import { TYPO } from "./workload.mjs";

const SCHEMA = `type Query { user: User }
type User { id: ID! name: String stargazerCount: Int friend: User avatar(size: Int): String }\n`;
const IMPORT = 'import { gql } from "@apollo/client";\n';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const filesOf = (count, make) => Object.fromEntries(times(count, make));
const constant = (name, text) => `export const ${name} = gql\`\n${text}\n\`;\n`;
const query = (name, selection) => `query ${name} { user { ${selection} } }`;
const typed = IMPORT + constant("TYPED", query("Typed", `id ${TYPO}`));

/** Fragment `n` spreads those in `below`. The last one is the operation that uses them. */
function definition(n, count, below, wrap = (spreads) => spreads) {
  const spreads = below.map((each) => `...F${each}`).join(" ");
  if (n === count) return query("Top", `id ${spreads}`);
  return `fragment F${n} on User { id name${n}: name ${n === 0 ? TYPO : wrap(spreads)} }`;
}

const chain = (n) => (n > 0 ? [n - 1] : []);
const ladder = (n) => [n - 1, n - 2].filter((each) => each >= 0);
const interpolating = (n, count, below, wrap) =>
  constant(`F${n}`, `${definition(n, count, below, wrap)}\n${below.map((each) => `\${F${each}}`).join("\n")}`);

const inOneFile = (belowOf, wrap) => (count) => ({
  "typed.ts": IMPORT + times(count + 1, (n) => interpolating(n, count, belowOf(n), wrap)).join(""),
});
/** `fault` goes into the lowest fragment. */
const faulty = (fault) => (count) => ({
  "typed.ts": inOneFile(ladder)(count)["typed.ts"].replace(TYPO, `${TYPO} ${fault}`),
});
const stem = (n) => (n === 0 ? "typed" : `f${n}`);
const acrossFiles = (belowOf) => (count) =>
  filesOf(count + 1, (n) => {
    const imports = belowOf(n).map((each) => `import { F${each} } from "./${stem(each)}";\n`);
    return [`${stem(n)}.ts`, IMPORT + imports.join("") + interpolating(n, count, belowOf(n))];
  });

/** `size` is the smaller of the two counts that are compared. `files` may replace the one project's configuration. */
const SHAPES = {
  "a chain of fragments in one file": { size: 30, files: inOneFile(chain) },
  "a chain of fragments, each a level deeper": {
    size: 30,
    files: inOneFile(chain, (inner) => `friend { id ${inner} }`),
  },
  "a chain of fragments across files": { size: 30, files: acrossFiles(chain) },
  "a chain of `#import`s": {
    size: 30,
    files: (count) =>
      filesOf(count + 1, (n) => [
        `${stem(n)}.graphql`,
        `${n > 0 ? `#import "./${stem(n - 1)}.graphql"\n` : ""}${definition(n, count, chain(n))}\n`,
      ]),
  },
  "a chain of fragments in one document": {
    size: 30,
    files: (count) => ({ "typed.graphql": times(count + 1, (n) => definition(n, count, chain(n))).join("\n") }),
  },
  "diamonds of fragments in one file": { size: 30, files: inOneFile(ladder) },
  "diamonds of fragments across files": { size: 30, files: acrossFiles(ladder) },
  "diamonds of fragments above a conflict": { size: 30, files: faulty("name1: id") },
  "diamonds of fragments above a cycle": { size: 30, files: faulty("...F1") },
  "fragments in one operation": {
    size: 100,
    files: (count) => {
      const all = times(count, (n) => n);
      const fragments = all.map((n) => interpolating(n, count, []));
      return { "typed.ts": IMPORT + fragments.join("") + interpolating(count, count, all) };
    },
  },
  "documents in one file": {
    size: 200,
    files: (count) => ({ "typed.ts": typed + times(count, (n) => constant(`Q${n}`, query(`Q${n}`, "id"))).join("") }),
  },
  "errors in one file": {
    size: 100,
    files: (count) => ({
      "typed.ts": typed + times(count, (n) => constant(`Q${n}`, query(`Q${n}`, `id nme${n} ...Lost${n}`))).join(""),
    }),
  },
  "files that spread one fragment": {
    size: 200,
    files: acrossFiles((n) => (n > 0 ? [0] : [])),
  },
  "files that leave a fragment out": {
    size: 200,
    files: (count) => ({
      "bits.ts": IMPORT + constant("BITS", "fragment Bits on User { id }"),
      ...filesOf(count, (n) => [
        `${stem(n)}.ts`,
        IMPORT + constant("Q", query(`Q${n}`, `...Bits ${n === 0 ? TYPO : ""}`)),
      ]),
    }),
  },
  "files for another API": {
    size: 200,
    files: (count) => ({
      "typed.ts": typed,
      ...filesOf(count, (n) => [`other/f${n}.ts`, `export const Q = \`query Q${n} { planets { moons } }\`;\n`]),
    }),
  },
  "projects with one schema": { size: 10, files: (count) => projects(count, () => "schema.graphql") },
  "projects, each with a schema": { size: 10, files: (count) => projects(count, (n) => `p${n}/schema.graphql`) },
  "packages, each with a schema and no configuration": {
    size: 10,
    files: (count) => ({
      ...projects(count, (n) => `p${n}/schema.graphql`),
      ...filesOf(count, (n) => [`p${n}/package.json`, "{}"]),
      ".graphqlrc.json": undefined,
    }),
  },
  "files of one schema": {
    size: 100,
    files: (count) => ({
      "typed.ts": typed,
      ...filesOf(count, (n) => [`types/t${n}.graphql`, `type T${n} { id: ID }\nextend type User { t${n}: T${n} }\n`]),
      ".graphqlrc.json": JSON.stringify({ schema: ["schema.graphql", "types/*.graphql"], ...LINTED }),
    }),
  },
};

const LINTED = { extensions: { gqlens: { lint: true } } };

function projects(count, schemaOf) {
  const configs = filesOf(count, (n) => [`p${n}`, { schema: schemaOf(n), documents: `p${n}/*.ts`, ...LINTED }]);
  return {
    "schema.graphql": undefined,
    ...filesOf(count, (n) => [schemaOf(n), `${SCHEMA}type Own${n} { id: ID }\n`]),
    ...filesOf(count * 5, (n) => [`p${n % count}/f${n}.ts`, IMPORT + constant("Q", query(`Q${n}`, "id name"))]),
    "p0/typed.ts": typed,
    ".graphqlrc.json": JSON.stringify({ projects: configs }),
  };
}

/** Each shape's files for a count, with `lint: true` wherever there is a configuration. */
export const shapes = Object.entries(SHAPES).map(([name, { size, files }]) => ({
  name,
  size,
  filesFor: (count) => ({
    "package.json": "{}",
    "schema.graphql": SCHEMA,
    ".graphqlrc.json": JSON.stringify({ schema: "schema.graphql", ...LINTED }),
    ...files(count),
  }),
}));
