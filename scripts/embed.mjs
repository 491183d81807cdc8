// Puts files into the program. `import text from "./file?raw"` gives a file's text, and
// `import file from "./file.ts?runtime"` gives its declarations in TypeScript and in JavaScript.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { runtimeForms } from "./runtime-forms.mjs";

const QUERY = /\?(?:raw|runtime)$/;

function moduleFor(id) {
  const path = id.replace(QUERY, "");
  const text = readFileSync(path, "utf8");
  return { path, code: `export default ${JSON.stringify(id.endsWith("?raw") ? text : runtimeForms(text, path))};` };
}

/** For esbuild. */
export const embed = {
  name: "embed",
  setup(bundler) {
    const root = bundler.initialOptions.absWorkingDir;
    // esbuild prints this path into the program, so it must not be absolute.
    bundler.onResolve({ filter: QUERY }, ({ path, resolveDir }) => ({
      path: relative(root, join(resolveDir, path)).replaceAll("\\", "/"),
      namespace: "embed",
    }));
    bundler.onLoad({ filter: /./, namespace: "embed" }, ({ path: id }) => {
      const { path, code } = moduleFor(join(root, id));
      return { contents: code, watchFiles: [path] };
    });
  },
};

/** For Vitest, which knows `?raw` by itself. */
export const embedInTests = {
  name: "embed",
  enforce: "pre",
  load: (id) => (id.endsWith("?runtime") ? moduleFor(id).code : undefined),
};
