import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "@babel/parser";
import { traverseFast } from "@babel/types";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FRONT_ENDS = ["cli", "lsp", "protocol", "platform"];
const CORE = ["features", "codegen", "analysis", "workspace", "config", "schema", "hosts", "syntax", "base"];
const LAYERS = [...FRONT_ENDS, ...CORE];

const sources = new Map(
  ["client", "server"]
    .flatMap((top) =>
      readdirSync(join(ROOT, top), { recursive: true }).map((name) => `${top}/${name.replaceAll("\\", "/")}`),
    )
    .filter((path) => path.endsWith(".ts"))
    .map((path) => [path, readFileSync(join(ROOT, path), "utf8")]),
);
const imports = [...sources].flatMap(([from, text]) =>
  specifiersIn(text).map((to) => ({ from, to: resolve(to, from) })),
);
const importsUnder = (folder) => imports.filter(({ from }) => from.startsWith(`${folder}/`));

/** Types and dynamic imports count too. */
function specifiersIn(text) {
  const found = [];
  traverseFast(
    parse(text, { sourceType: "module", plugins: ["typescript"], createImportExpressions: true }),
    (node) => {
      const source = node.type === "TSImportType" ? node.argument : node.source;
      if (source?.type === "StringLiteral") found.push(source.value);
    },
  );
  return found;
}

function resolve(specifier, from) {
  if (!specifier.startsWith(".")) return specifier;
  const path = posix.join(posix.dirname(from), specifier);
  return [`${path}.ts`, `${path}/index.ts`].find((each) => sources.has(each)) ?? path;
}

test("every folder of the server is a layer", () => {
  expect(readdirSync(join(ROOT, "server")).sort()).toEqual(LAYERS.toSorted());
});

test.each(LAYERS)("%s imports only from the layers below it", (layer) => {
  const above = [...LAYERS.slice(0, LAYERS.indexOf(layer)).map((each) => `server/${each}/`), "client/"];
  expect(importsUnder(`server/${layer}`)).not.toEqual([]);
  expect(importsUnder(`server/${layer}`).filter(({ to }) => above.some((each) => to.startsWith(each)))).toEqual([]);
});

test("no imports run in a circle, not even those of types", () => {
  const circles = [];
  const done = new Set();
  const visit = (trail) => {
    const path = trail.at(-1);
    if (trail.indexOf(path) < trail.length - 1) circles.push(trail.slice(trail.indexOf(path)).join(" -> "));
    else if (!done.has(path)) {
      for (const { from, to } of imports) if (from === path) visit([...trail, to]);
      done.add(path);
    }
  };
  for (const path of sources.keys()) visit([path]);
  expect(circles).toEqual([]);
});

test.each(CORE)("%s does no I/O and knows no protocol", (layer) => {
  const forbidden = /^(?:node:(?:fs|http|net|tls|child_process|worker_threads|os)|vscode|ws$)/;
  expect(importsUnder(`server/${layer}`).filter(({ to }) => forbidden.test(to))).toEqual([]);
});

test("the client knows the server only by its protocol, which stands alone", () => {
  const reached = [...importsUnder("client"), ...importsUnder("server/protocol")];
  expect(reached.filter(({ to }) => /^(?:graphql|server\/(?!protocol\/))/.test(to))).toEqual([]);
});
