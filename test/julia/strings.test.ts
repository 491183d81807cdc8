import fc from "fast-check";
import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { runJulia } from "../../scripts/rigs/julia.mjs";
import { stringValue } from "../../server/hosts/julia/strings";
import { tokenize } from "../../server/hosts/julia/tokenizer";
import { quote } from "../../server/hosts/quote";
import { DECOYS, FORMS, joined, textsIn } from "../hosts/julia/support";

const hex = (text) => Buffer.from(text).toString("hex");
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 7, numRuns });
const forms = fc.constantFrom(...FORMS);

const { stdout: version } = await runJulia("print(VERSION.minor)");
/** Julia's newer parser counts a line of only blanks towards the shared indentation; the older one and we do not. */
const isDedentedAlike = (source) => Number(version) < 10 || !/"""[\s\S]*[\r\n][ \t]+[\r\n]/.test(source);

/** The value that Julia gives each source, with a macro that returns its string as GraphQLClient's does. */
async function valuesOf(sources) {
  const script = `macro gql_str(document, check=true) esc(document) end
for line in eachline("sources.txt")
    println(bytes2hex(Vector{UInt8}(include_string(Main, String(hex2bytes(line))))))
end`;
  const { status, stdout, stderr } = await runJulia(script, { "sources.txt": `${sources.map(hex).join("\n")}\n` });
  expect(status, stderr).toBe(0);
  const lines = stdout.split(/\r?\n/).slice(0, -1);
  expect(lines).toHaveLength(sources.length);
  return lines.map((line) => Buffer.from(line, "hex").toString());
}

test("a string's value is Julia's, whatever its escapes, indentation and line ends", async () => {
  const common = ["\n", "\n  ", "\n    ", "\n\t", "\r\n", "\r\n  ", "\r", " ", "a", "é😀", "#", '\\"', "\\\\", "\\n"];
  const sources = sample(
    forms.chain(({ opening, closing }) => {
      const own = opening.startsWith("@")
        ? ["\\$", "\\t", "\\u00e9", "\\U1F600 ", "\\xc3\\xa9", "\\101"]
        : ["$a", "\\d"];
      const quotes = closing === '"""' ? ['"a', '""a', '\\"""a'] : [];
      return joined([...common, ...own, ...quotes]).map((body) => opening + body + closing);
    }),
    3000,
    // In a raw string, Julia 1.5 keeps a carriage return after a backslash. To GraphQL it is a line break either way.
  )
    .filter((source) => source.startsWith("@") || !source.includes("\\\r"))
    .filter(isDedentedAlike);
  const values = await valuesOf(sources);
  for (const [index, source] of sources.entries())
    expect(stringValue(source, tokenize(source).at(-1)), JSON.stringify(source)).toBe(values[index]);
});

test("Julia reads quoted text back unchanged", async () => {
  const cases = sample(fc.tuple(forms, joined(['"', '"', "\\", "$", "$(", "a", "n", " ", "b\nc", "#", "😀"])), 2000);
  const sources = cases.map(([form, text]) => form.opening + quote(text, form, { after: form.closing }) + form.closing);
  expect(await valuesOf(sources)).toEqual(cases.map(([, text]) => text));
});

test("a document means what Julia's string means, among constants and misleading code", async () => {
  const block = joined(["\n", "\n ", "\n    ", "\n      ", "\r\n    ", "x", " ", "@"], 8);
  const sources = sample(fc.tuple(forms, block, fc.shuffledSubarray(DECOYS, { maxLength: 3 })), 400)
    .map(([form, text, decoys]) => {
      const body = quote(`\n    { a(b: """${text}""", c: "\\"", d: $e) }\n    `, form);
      const filled = body.replaceAll("@", form.opening.startsWith("@") ? "$(LINES)" : "y");
      return `LINES = "p\\n  q"\n${decoys.join("\n")}\n${form.opening}${filled}${form.closing}`;
    })
    .filter(isDedentedAlike);
  const values = await valuesOf(sources);
  const meaning = (text) => print(parse(text));
  for (const [index, source] of sources.entries())
    expect(textsIn(source).map(meaning), JSON.stringify(source)).toEqual([meaning(values[index])]);
});
