import { readFileSync } from "node:fs";
import { test } from "vitest";
import { folder, ts } from "../../support/fixture";
import { eventually, startLsp } from "../../support/lsp";
import { SCHEMA } from "../../support/schema";

const PAGES = Array.from({ length: 40 }, (_, n) => `page${n}`);

test("a change to many sources rewrites all their outputs, and logs them in one message", async () => {
  const source = (name, key) => ts(`query ${name} { books { ${key}: id } }`);
  const disk = folder({
    "schema.graphql": SCHEMA,
    ...Object.fromEntries(PAGES.map((name) => [`${name}.ts`, source(name, "old")])),
  });
  const lsp = await startLsp(disk);
  await lsp.request("gqlens/generate", { scope: "project" });
  for (const key of ["firstKey", "secondKey"]) {
    for (const name of PAGES) disk.write(`${name}.ts`, source(name, key));
    await lsp.changed(...PAGES.map((name) => `${name}.ts`));
    const isStale = (name) => !readFileSync(disk.path(`${name}.decoders.ts`), "utf8").includes(key);
    await eventually(() => PAGES.filter(isStale)).toEqual([]);
  }
  const last = () => lsp.all("window/logMessage").findLast(({ message }) => message.startsWith("Wrote "));
  await eventually(() => PAGES.filter((name) => !last()?.message.includes(`${name}.decoders.ts`))).toEqual([]);
});
