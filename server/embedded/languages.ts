import { astro, svelte, vue } from "./components";
import { graphql } from "./graphql";
import { javascript, typescript, typescriptWithJsx } from "./javascript/language";
import { julia } from "./julia/language";
import type { HostLanguage } from "./types";

const BY_ENDING = new Map<string, HostLanguage>(
  Object.entries({
    graphql,
    gql: graphql,
    graphqls: graphql,
    js: javascript,
    jsx: javascript,
    mjs: javascript,
    cjs: javascript,
    ts: typescript,
    mts: typescript,
    cts: typescript,
    tsx: typescriptWithJsx,
    vue,
    svelte,
    astro,
    jl: julia,
  }),
);

const ENDING_BY_EDITOR_ID = new Map(
  Object.entries({ javascript: "js", javascriptreact: "jsx", typescript: "ts", typescriptreact: "tsx", julia: "jl" }),
);

export const SOURCE_ENDINGS: readonly string[] = [...BY_ENDING.keys()];

export function languageOf(path: string): HostLanguage | undefined {
  return BY_ENDING.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
}

/** For buffers whose name does not tell, such as unsaved ones. */
export function languageWithEditorId(id: string): HostLanguage | undefined {
  return BY_ENDING.get(ENDING_BY_EDITOR_ID.get(id) ?? id);
}
