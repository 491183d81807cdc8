export interface Job {
  entry: string;
  /** The source of `CALLED_KEYS`. */
  calledKeys: string;
  /** CommonJS that calls `__load` for `require` and reads `__meta` for `import.meta`. */
  modules: Record<string, { code: string; imports: Record<string, string> }>;
}

export type Outcome = { value: unknown } | { failure: string };

/** The program that runs a `Job`. It is text for `node -e`, so that it needs no file, whether built or under test. */
export const CHILD_PROGRAM = String.raw`
const { createRequire } = require("node:module");
const { dirname } = require("node:path");
const { pathToFileURL } = require("node:url");
const send = process.send.bind(process);
const exit = process.exit.bind(process);
const AsyncFunction = (async () => {}).constructor;
const esModules = new Map();

function run(job, path, loaded) {
  const { code, imports } = job.modules[path];
  const module = { exports: {} };
  const native = createRequire(path);
  const load = (specifier) => {
    const local = Object.hasOwn(imports, specifier) && imports[specifier];
    if (local) return (loaded.get(local) ?? run(job, local, loaded).module).exports;
    try {
      return esModules.get(specifier) ?? native(specifier);
    } catch (error) {
      throw Object.assign(error, { specifier });
    }
  };
  loaded.set(path, module);
  const meta = { url: pathToFileURL(path).href, dirname: dirname(path), filename: path, env: process.env };
  const scope = { module, exports: module.exports, require: native, __load: load, __meta: meta };
  Object.assign(scope, { __dirname: meta.dirname, __filename: path });
  const compile = path === job.entry ? AsyncFunction : Function;
  return { module, done: compile(...Object.keys(scope), "{" + code + "\n}")(...Object.values(scope)) };
}

async function exportOf(job) {
  try {
    const { module, done } = run(job, job.entry, new Map());
    await done;
    const value = await (module.exports?.default ?? module.exports);
    return typeof value === "function" ? await value() : value;
  } catch (error) {
    const needsImport = /^ERR_(REQUIRE_ESM|REQUIRE_ASYNC_MODULE|PACKAGE_PATH_NOT_EXPORTED)$/.test(error?.code);
    if (!needsImport || !error.specifier || esModules.has(error.specifier)) throw error;
    esModules.set(error.specifier, { __esModule: true, ...(await import(error.specifier)) });
    return exportOf(job);
  }
}

function describe(error) {
  if (error?.code === "MODULE_NOT_FOUND" && error.specifier) return error.specifier + " is not installed";
  // A parser's message quotes its input, which may hold a token.
  return error instanceof SyntaxError ? "a syntax error in a file that it reads" : String(error?.message ?? error).split("\n")[0];
}

async function withResults(value, called, keys = []) {
  const isCalled = called.test(keys.map((key) => "\n" + key).join(""));
  if (isCalled) value = await resultOf(value, keys);
  if (keys.length > 10 || !(Array.isArray(value) || isPlain(value))) return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, item] of Object.entries(value)) copy[key] = await withResults(item, called, [...keys, key]);
  return copy;
}

async function resultOf(written, keys) {
  // A key may be an address with a credential in it.
  const name = keys.filter((key) => /^[\w-]+$/.test(key)).join(".");
  let value;
  try {
    value = await (typeof written === "function" ? written(process.env) : written);
  } catch (error) {
    throw new Error(name + " failed: " + describe(error));
  }
  if (Object(value) !== value || Array.isArray(value) || isPlain(value) || value instanceof URL) return value;
  if (value instanceof Map || value[Symbol.toStringTag] === "Headers") return Object.fromEntries(value);
  throw new Error(name + " is neither text nor a plain object");
}

function isPlain(value) {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function plain(value, depth) {
  if (typeof value === "function" || typeof value === "bigint" || depth > 10) return null;
  if (value instanceof URL) return value.protocol === "file:" ? require("node:url").fileURLToPath(value) : value.href;
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
  if (typeof value !== "object" || value === null) return value ?? null;
  if (!isPlain(value)) return null;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item, depth + 1)]));
}

process.on("disconnect", () => exit());
process.once("message", (job) => {
  delete process.send;
  exportOf(job)
    .then((value) => withResults(value, new RegExp(job.calledKeys)))
    .then((value) => send({ value: plain(value, 0) }))
    .catch((error) => send({ failure: describe(error) }));
});
`;
