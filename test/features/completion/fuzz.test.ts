// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source text that holds templates
import fc from "fast-check";
import { expect, test } from "vitest";
import { contextOfToken } from "../../../server/analysis/syntax-context";
import { complete } from "../../../server/features/completion";
import { fixture, ts } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

const SOURCE = `query Q($n: [ID!] = ["a"], $f: Filter) @client {\r
  x: find(filter: { shelf: NEW, not: $f }, limit: \${LIMIT}) { ...Bits @skip(if: true) \${rest} } # 🚲
  hits { ... on Book { blurb(length: 1) } }
} fragment Bits on Item { title }`;
const SCRAPS = [...'{}()[]$@:!=.#" \n`', "...", '"""', "\\`", "\\n", "\\\n", "${x}", '${""}', "on", "query", "🚲", ""];

test("at every offset of mangled documents, an edit lies on one line of the template's own text", async () => {
  const { workspace, path } = await fixture({ "schema.graphql": RICH_SCHEMA, "a.ts": ts(SOURCE) });
  const edit = fc.tuple(fc.nat(SOURCE.length), fc.nat(12), fc.constantFrom(...SCRAPS));
  let lists = 0;
  const holds = (edits) => {
    const body = edits.reduce((text, [at, cut, scrap]) => text.slice(0, at) + scrap + text.slice(at + cut), SOURCE);
    workspace.setText(path("a.ts"), `const LIMIT = 5;\n${ts(body)}`);
    const file = workspace.file(path("a.ts"));
    for (let offset = 0; offset <= file.text.length; offset++) {
      const at = file.documentAt(offset);
      if (at) contextOfToken(at.document, at.offset);
      const found = complete(file, offset);
      if (!found) continue;
      const { start, end, items } = found;
      const { template } = at.document;
      if (items.length > 0) lists++;
      expect(template.start <= start && start <= offset && offset <= end && end <= template.end).toBe(true);
      expect(file.text.slice(start, end)).toMatch(/^(?:[$@]|\.{1,3}[ \t]*)?\w*$/);
      expect(items.filter(({ text, snippet }) => /\$\{|`|gqlens/.test(text + snippet))).toEqual([]);
    }
  };
  fc.assert(fc.property(fc.array(edit, { maxLength: 6, size: "max" }), holds), { seed: 2, numRuns: 30 });
  expect(lists).toBeGreaterThan(1000);
});

test("a written token is found with its types", async () => {
  const { cursor } = await fixture({
    "schema.graphql": RICH_SCHEMA,
    "a.graphql": "{ x: find(filter: { not: { sh$0elf: NEW",
  });
  const { token, types } = contextOfToken(cursor.file.documents[0], cursor.offset);
  expect([token.role, token.text, types.field.name, String(types.input.type)]).toEqual([
    "inputField",
    "shelf",
    "find",
    "Shelf!",
  ]);
});
