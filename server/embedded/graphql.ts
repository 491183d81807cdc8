import type { Expression, HostLanguage, Scan, Scope } from "./types";

const IMPORT_LINE = /^#\s*import\s+(?:[^"'\n]*\sfrom\s+)?["']([^"'\n]+)["']/gm;

/** A .graphql file is one document, which is also the value of whatever is imported from it. */
export const graphql: HostLanguage = {
  id: "graphql",
  scan(text: string): Scan {
    const whole = { start: 0, end: text.length };
    const listed = [...text.matchAll(IMPORT_LINE)].map(
      (match): Expression => ({ kind: "module", specifier: match[1] ?? "" }),
    );
    return {
      templates: [
        { ...whole, quoting: "none", parts: [{ kind: "text", ...whole }], closed: true, isString: false, listed },
      ],
      scope: (): Scope => ({ bindings: new Map(), exports: new Map(), reexports: [] }),
    };
  },
};
