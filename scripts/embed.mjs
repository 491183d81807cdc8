import { readFileSync } from "node:fs";
import { join } from "node:path";

/** For esbuild: `import text from "./file?raw"` gives the file's text, as it does under Vitest. */
export const embed = {
  name: "embed",
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.slice(0, -"?raw".length)),
      namespace: "embed",
    }));
    bundler.onLoad({ filter: /./, namespace: "embed" }, ({ path }) => ({
      contents: readFileSync(path, "utf8"),
      loader: "text",
    }));
  },
};
