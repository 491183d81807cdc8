import type { HostLanguage, Inclusion, InclusionSite } from "./host";
import { specifierOf } from "./javascript/specifier";
import { type Expression, type Import, NO_SCRIPTS, type Scan, type Scope } from "./types";

const IMPORT_LINE = /^#\s*import\s+(?:[^"'\n]*\sfrom\s+)?["']([^"'\n]+)["']/gm;

/** A .graphql file is one document, which is also the value of whatever is imported from it. */
export const graphql: HostLanguage = {
  id: "graphql",
  name: "GraphQL",
  endings: ["graphql", "gql", "graphqls"],
  editorIds: ["graphql"],
  quotings: { none: (text) => text },
  include: addImportLine,
  scan(text: string): Scan {
    const whole = { start: 0, end: text.length };
    const lines = text.includes("#") ? text.matchAll(IMPORT_LINE) : [];
    const imports = Array.from(lines, ({ 0: line, 1: specifier = "", index }): Import => {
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

function addImportLine(site: InclusionSite): Inclusion {
  const { file, home, neighbours } = site;
  if (home.template.quoting !== "none") return { advice: "Move it to a GraphQL file, and #import that." };
  const model = [file, ...neighbours].find(({ scan }) => scan.templates[0]?.quoting === "none" && scan.imports()[0]);
  const [, keyword = "#import ", quote = '"'] = /^(#\s*import\s+)(["'])/m.exec(model?.text ?? "") ?? [];
  const line = `${keyword}${quote}${specifierOf(site)}${quote}`;
  const last = file.scan.imports().at(-1);
  const at = last ? last.end + file.text.slice(last.end).search(/\r?\n|$/) : file.text.search(/[^\uFEFF]|$/);
  const text = last ? `\n${line}` : `${line}\n\n`;
  return { title: `Add ${line}`, edits: [{ path: file.path, start: at, end: at, text }] };
}
