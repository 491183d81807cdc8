import type { HostLanguage } from "./host";
import { type Expression, type Import, NO_SCRIPTS, type Scan, type Scope } from "./types";

const IMPORT_LINE = /^#\s*import\s+(?:[^"'\n]*\sfrom\s+)?["']([^"'\n]+)["']/gm;

/** A .graphql file is one document, which is also the value of whatever is imported from it. */
export const graphql: HostLanguage = {
  id: "graphql",
  name: "GraphQL",
  endings: ["graphql", "gql", "graphqls"],
  editorIds: ["graphql"],
  quotings: { none: (text) => text },
  scan(text: string): Scan {
    const whole = { start: 0, end: text.length };
    const imports = Array.from(text.matchAll(IMPORT_LINE), ({ 0: line, 1: specifier = "", index }): Import => {
      const end = index + line.length - 1;
      return { specifier, form: "import", names: [], start: end - specifier.length, end };
    });
    const listed = imports.map(({ specifier }): Expression => ({ kind: "module", specifier }));
    return {
      ...NO_SCRIPTS,
      templates: [
        { ...whole, quoting: "none", parts: [{ kind: "text", ...whole }], closed: true, isString: false, listed },
      ],
      scope: (): Scope => ({ bindings: new Map(), exports: new Map(), reexports: [] }),
      imports: () => imports,
    };
  },
};
