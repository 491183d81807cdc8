import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const LAYERS = ["cli", "lsp", "platform", "features", "codegen", "project", "embedded"];

function importsUnder(folder) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const imports = files.flatMap((name) => {
    const path = join(ROOT, folder, name);
    const matches = readFileSync(path, "utf8").matchAll(/(?:^(?:import|export|\}).* from |\bimport\()"([^"$]+)"/gm);
    return [...matches].map(([, target]) => ({
      from: `${folder}/${name}`,
      to: target.startsWith(".") ? relative(ROOT, join(dirname(path), target)).replaceAll(sep, "/") : target,
    }));
  });
  expect(imports).not.toEqual([]);
  return imports;
}

test.each(LAYERS)("%s imports only from the layers below it", (layer) => {
  const above = [...LAYERS.slice(0, LAYERS.indexOf(layer)).map((each) => `server/${each}`), "client/"];
  expect(importsUnder(`server/${layer}`).filter(({ to }) => above.some((each) => to.startsWith(each)))).toEqual([]);
});

test.each(LAYERS.slice(3))("%s does no I/O and knows no protocol", (layer) => {
  const forbidden = /^(?:node:(?:fs|http|net|tls|child_process|worker_threads|os)|vscode|ws$)/;
  expect(importsUnder(`server/${layer}`).filter(({ to }) => forbidden.test(to))).toEqual([]);
});

test("the client knows the server only by its protocol", () => {
  expect(importsUnder("client").filter(({ to }) => /^(?:graphql|server\/(?!lsp\/protocol))/.test(to))).toEqual([]);
});
