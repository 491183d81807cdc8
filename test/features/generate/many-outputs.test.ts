import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, ts } from "../../support/fixture";
import { eventually, startLsp } from "../../support/lsp";
import { SCHEMA } from "../../support/schema";

const PAGES = Array.from({ length: 40 }, (_, n) => `page${n}`);

test("a save rewrites all of many outputs, and logs them in one message", async () => {
  const disk = folder({
    "schema.graphql": SCHEMA,
    "bits.ts": ts("fragment Bits on Book { id }"),
    ...Object.fromEntries(PAGES.map((name) => [`${name}.ts`, ts(`query ${name} { books { title ...Bits } }`)])),
  });
  const lsp = await startLsp(disk);
  await lsp.request("gqlens/generate", { scope: "project" });
  for (const alias of ["firstKey", "secondKey"]) {
    disk.write("bits.ts", ts(`fragment Bits on Book { ${alias}: id }`));
    await lsp.changed("bits.ts");
    const isStale = (name) => !readFileSync(disk.path(`${name}.decoders.ts`), "utf8").includes(alias);
    await eventually(() => PAGES.filter(isStale)).toEqual([]);
  }
  const logged = () => lsp.all("window/logMessage").filter(({ message }) => message.startsWith("Wrote "));
  await eventually(() => logged().length).toBe(2);
  for (const name of PAGES) expect(logged()[1].message).toContain(`${name}.decoders.ts`);
});
