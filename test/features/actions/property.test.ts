import fc from "fast-check";
import {
  buildSchema,
  executeSync,
  getNullableType,
  isAbstractType,
  isEnumType,
  isLeafType,
  isListType,
  parse,
  validate,
} from "graphql";
import { expect, test } from "vitest";
import { actionsAt } from "../../../server/features/actions";
import { diagnoseFile } from "../../../server/features/diagnostics";
import { applyEdits } from "../../support/edits";
import { fixture } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

const schema = buildSchema(RICH_SCHEMA);
/** In these, `~` is where a layout may break the line, and `<right|wrong>` is a fault that may be chosen. */
const ROOTS = [
  'a: books(~<first|frist>: 3~title: "🚲 `x` \\\\ #"~) {~<title|titel>~<id|id { x }>~}',
  "b: book<(id: 1)|> {~<author {~name~}|author>~...<Bits|Bitz> @<include|includ>(if: true)~}",
  'c: find(~filter: {~<shelf: NEW|>~<title|titl>: """a\n  b"""~}~key: { id: <2|$key> }~) {~id~}',
  "d: item {~<... on Book { pages }|pages>~... on <Film|Flim> {~minutes~}~...Bits~}",
  "e: hits {~<__typename|title>~... on Author {~id~}~}",
  "f: find(filter: { shelf: <USED|USD> }) {~blurb(length: <4|$length>)~<reviews { stars }|reviws>~}",
  "g: books(ids: [<1|$one>, 2]) {~id~...Own~}",
];
const HEADERS = ["", "query ", "query Q ", "query Q(~$n: <Int|String>~<|$spare: ID>~) "];
const BITS = "fragment Bits on Book {\n\ttitle # shown\n\tauthor {\n\t\tid\n\t}\n}";

const cases = fc.record({
  roots: fc.subarray(ROOTS, { minLength: 1, maxLength: 3 }),
  header: fc.constantFrom(...HEADERS),
  fault: fc.option(fc.nat(), { freq: 3 }),
  breaks: fc.array(fc.constantFrom(" ", ", ", "\n", "\n", ",\n", " # c { (\n"), { minLength: 1, maxLength: 3 }),
  unit: fc.constantFrom("  ", "\t"),
  eol: fc.constantFrom("\n", "\r\n"),
  name: fc.constantFrom("a.ts", "a.vue", "a.graphql"),
});

function sourceOf({ roots, header, fault, breaks, unit, eol, name }) {
  const fields = [...roots, ...(header.includes("$n") ? ["h: books(first: $n) {~id~}"] : [])];
  let text = `${header}{~${fields.join("~")}~}`;
  if (text.includes("...Own")) text += "~fragment Own on Item {~title~related {~id~}~}";
  const count = text.split("|").length - 1;
  let [index, depth] = [0, 0];
  text = text.replace(/<(.*?)\|(.*?)>/g, (_, right, wrong) =>
    fault !== null && fault % count === index++ ? wrong : right,
  );
  text = text.replace(/[{(})]|~(?=([})])?)/g, (token, closer) => {
    depth += "{(".includes(token) ? 1 : token === "~" ? 0 : -1;
    return token === "~"
      ? breaks[index++ % breaks.length].replace("\n", `\n${unit.repeat(depth - (closer ? 1 : 0))}`)
      : token;
  });
  const needsBits = /\.\.\.Bit/.test(text);
  const script = `const BITS = gql\`${BITS}\`;\nconst doc = gql\`${text.replace(/[\\`]/g, "\\$&")}${needsBits ? `\n\${BITS}\n` : ""}\`;\n`;
  const sources = {
    "a.ts": script,
    "a.vue": `<script>\n${script}</script>\n`,
    "a.graphql": needsBits ? `${text}\n${BITS}` : text,
  };
  return sources[name].replaceAll("\n", eol);
}

/** What a server would be sent: the host code is really run. */
function sent(name, source) {
  const gql = (parts, ...values) => String.raw({ raw: parts }, ...values);
  return parse(
    name === "a.graphql" ? source : new Function("gql", `${source.replace(/<\/?script>/g, "")}; return doc`)(gql),
  );
}

function response(document) {
  const sample = (wrapped, args) => {
    const type = getNullableType(wrapped);
    if (isListType(type)) return [sample(type.ofType, args)];
    if (!isLeafType(type)) return { __typename: isAbstractType(type) ? "Book" : type.name, args };
    return isEnumType(type) ? "NEW" : ["ID", "String"].includes(type.name) ? args : 1;
  };
  const fieldResolver = (parent, args, _context, info) =>
    sample(info.returnType, (parent?.args ?? "") + JSON.stringify(args));
  return executeSync({ schema, document, fieldResolver });
}

test("every action leaves a document that graphql accepts, and a refactoring keeps the response", async () => {
  const { workspace, path } = await fixture({
    "schema.graphql": RICH_SCHEMA,
    "a.ts": "",
    "a.vue": "",
    "a.graphql": "",
  });
  const seen = new Set();
  const check = (input) => {
    const [source, at] = [sourceOf(input), path(input.name)];
    workspace.setText(at, source);
    const before = diagnoseFile(workspace, at);
    const from = source.indexOf("const doc") + 1;
    const words = [...source.matchAll(/\w+/g)].map(({ index }) => index).filter((index) => index >= from);
    const cursors = words.flatMap((start, index) => [
      { start, end: start },
      { start, end: words[index + 3] ?? start },
    ]);
    const all = (before.length > 0 ? before : cursors).flatMap((range) =>
      actionsAt(workspace, workspace.file(at), range),
    );
    for (const { title, kind, edits, diagnostics } of new Map(
      all.map((each) => [JSON.stringify(each.edits), each]),
    ).values()) {
      seen.add(title.split(" ").slice(0, 3).join(" ").replace(/ ".*/, ""));
      const text = applyEdits(source, edits);
      const story = `${title}\n${source}\n=>\n${text}`;
      workspace.setText(at, text);
      const after = diagnoseFile(workspace, at).map(({ code }) => code);
      const allowed = before
        .filter((each) => !diagnostics.some(({ code, start }) => code === each.code && start === each.start))
        .map(({ code }) => code);
      for (const code of after) expect(allowed.splice(allowed.indexOf(code) >>> 0, 1), story).toEqual([code]);
      expect(text, story).not.toMatch(source.includes("\r") ? /(?<!\r)\n|\r(?!\n)/ : /\r/);
      const document = sent(input.name, text);
      if (after.length === 0 && !title.startsWith("Silence"))
        expect(validate(schema, document).map(String), story).toEqual([]);
      if (before.length === 0 && kind !== "refactor.rewrite") {
        expect(validate(schema, document).map(String), story).toEqual([]);
        expect(response(document), story).toEqual(response(sent(input.name, source)));
      }
    }
    workspace.setText(at, undefined);
  };
  fc.assert(fc.property(cases, check), { seed: 5, numRuns: 150 });
  expect([...seen].sort()).toEqual([
    "Add a selection",
    "Add required argument",
    "Add required field",
    "Add the selection",
    "Change the type",
    "Change to",
    "Declare variable",
    "Extract to fragment",
    "Extract to variable",
    "Inline fragment",
    "Name the query",
    "Remove the selection",
    "Remove unused variable",
    "Select all scalar",
    "Silence",
    "Wrap in",
  ]);
}, 60_000);
