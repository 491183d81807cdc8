import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const demo = fileURLToPath(new URL("../../scripts/demo.mjs", import.meta.url));
const sources = new URL("../../examples/countries/src/", import.meta.url);
const snapshot = () => readdirSync(sources).map((name) => [name, readFileSync(new URL(name, sources), "utf8")]);

test("the demo goes from a live schema to a refused response, and leaves the example as it was", async () => {
  const before = snapshot();
  const { stdout } = await promisify(execFile)(process.execPath, [demo]);
  const [, schema, check, generate, decoded, refused, install] = stdout.split(/^\d\. .*$/m);
  expect(schema).toContain("country(code: ID!): Country");
  expect(check).toMatch(/Cannot query field "curency" on type "Country"/);
  expect(generate).toContain("queries.decoders.ts");
  expect(decoded).toContain("Buenos Aires");
  expect(refused).toMatch(/DecodeError.*countries\[0\]\.continent.*countries\[1\]\.capital\.name/s);
  expect(install).toContain("code --install-extension gqlens.vsix");
  expect(snapshot()).toEqual(before);
});
