// `npm start`: gqlens from end to end, against the example server, on a copy of the example project.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { build } from "esbuild";
import { startServer } from "../examples/countries/server.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const cli = join(root, "dist", "cli.js");
const example = join(root, "examples", "countries");

try {
  await demo();
} catch (error) {
  console.error(`\nThe demo stopped: ${error.message}`);
  process.exitCode = 1;
}

async function demo() {
  if (!existsSync(cli)) throw new Error("dist/cli.js is missing. Run `npm start`, which builds it first.");
  const folder = await mkdtemp(join(tmpdir(), "gqlens-demo-"));
  const server = await startServer({ port: 0 });
  try {
    await cp(join(example, ".graphqlrc.yml"), join(folder, ".graphqlrc.yml"));
    // The example itself may have been experimented on: what was generated there is left behind.
    const filter = (path) => !/\.decoders\.|gqlens-runtime\./.test(relative(example, path));
    await cp(join(example, "src"), join(folder, "src"), { recursive: true, filter });
    const project = { folder, url: server.url };
    console.log(`The example server is at ${server.url}`);
    await showSchema(project);
    await showDiagnostic(project);
    const decoders = await generate(project);
    const body = await decodeLiveResponse(project, decoders);
    refuseSpoiledResponse(body, decoders);
    showInstallation();
  } finally {
    await server.close();
    await rm(folder, { recursive: true, force: true });
  }
}

async function showSchema(project) {
  heading("1. Introspect the server: gqlens schema");
  const { stdout } = await gqlens(project, "schema", 0);
  const query = /^type Query \{$.*?^\}$/ms.exec(stdout);
  if (!query) throw new Error(`the schema has no Query type:\n${stdout}`);
  show(`${query[0]}\n(of ${stdout.trimEnd().split("\n").length} lines)`);
}

async function showDiagnostic(project) {
  heading("2. Misspell a field in src/queries.ts: gqlens check");
  const file = join(project.folder, "src", "queries.ts");
  const source = await readFile(file, "utf8");
  await writeFile(file, source.replace("currency", "curency"));
  const { stdout, stderr } = await gqlens(project, "check", 1);
  show(stdout + stderr);
  await writeFile(file, source);
}

async function generate(project) {
  heading("3. Put it right, and generate decoders: gqlens generate");
  const { stdout, stderr } = await gqlens(project, "generate", 0);
  show(stdout + stderr);
  const outfile = join(project.folder, "decoders.mjs");
  const entry = join(project.folder, "src", "queries.decoders.ts");
  await build({ entryPoints: [entry], outfile, bundle: true, format: "esm", logLevel: "silent" });
  return import(pathToFileURL(outfile).href);
}

async function decodeLiveResponse({ url }, { CountriesDocument, decodeCountriesResponse }) {
  heading("4. Send the query, and decode the answer: decodeCountriesResponse(body)");
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: CountriesDocument, variables: { continent: "AMERICAS" } }),
  });
  const body = await response.json();
  const { data, errors } = decodeCountriesResponse(body);
  if (!data) throw new Error(`the server refused the query: ${JSON.stringify(errors)}`);
  show(inspect(data, { depth: null }));
  return body;
}

function refuseSpoiledResponse(body, { decodeCountriesResponse }) {
  heading("5. Spoil that answer, and decode it again");
  const spoiled = structuredClone(body);
  spoiled.data.countries[0].continent = "ATLANTIS";
  spoiled.data.countries[1].capital.name = null;
  try {
    decodeCountriesResponse(spoiled);
  } catch (error) {
    if (!error.issues) throw error;
    show(`${error.name}: ${error.message}`);
    return;
  }
  throw new Error("the decoder accepted a spoiled response.");
}

function showInstallation() {
  heading("6. Now in VS Code");
  show("code --install-extension gqlens.vsix");
  show("node examples/countries/server.mjs    # leave it running");
  show("code examples/countries               # then open src/queries.ts");
}

/** Asynchronous, because the server that the command talks to runs in this process. */
function gqlens({ folder, url }, command, expectedStatus) {
  const options = { cwd: folder, env: { ...process.env, COUNTRIES_URL: url } };
  return new Promise((resolve, reject) => {
    execFile(process.execPath, [cli, command], options, (error, stdout, stderr) => {
      const status = error ? (error.code ?? error.signal) : 0;
      if (status === expectedStatus) resolve({ stdout, stderr });
      else reject(new Error(`gqlens ${command} ended with ${status}, not ${expectedStatus}:\n${stdout}${stderr}`));
    });
  });
}

function heading(text) {
  console.log(`\n${process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[1m${text}\x1b[0m` : text}\n`);
}

function show(text) {
  console.log(text.trimEnd().replace(/^(?=.)/gm, "   "));
}
