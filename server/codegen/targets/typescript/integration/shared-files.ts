/** The link or the exchange, and the index of operations that it loads. */
import { baseName, childPath, parentPath } from "../../../../base/paths";
import type { Integration } from "../../../../config/types";
import type { BuildHints } from "../../../output/build-hints";
import type { RuntimeDeclaration, RuntimeFile } from "../../../runtime";
import adapter from "../../../runtime/adapter.ts?runtime";
import apollo from "../../../runtime/apollo.ts?runtime";
import apolloParts from "../../../runtime/apollo-parts.ts?runtime";
import operations from "../../../runtime/operations.ts?runtime";
import plainData from "../../../runtime/plain-data.ts?runtime";
import signature from "../../../runtime/signature.ts?runtime";
import urql from "../../../runtime/urql.ts?runtime";
import whatFits from "../../../runtime/what-fits.ts?runtime";
import type { GeneratedFile } from "../../target";
import { declarationsFor, printRuntime } from "../runtime";
import { bracketed, indent, jsString } from "../syntax";
import { clientModule, importOf, languageOfOutput, parserImport } from "./imports";

/** A decoders file and its operations, by the names in its exports. */
export interface IndexedFile {
  path: string;
  names: string[];
  typedElsewhere: string[];
}

export interface IndexContents {
  files: IndexedFile[];
  /** Several where projects share a folder. */
  integrations: Set<Integration>;
  hasBigInts: boolean;
}

const PARTS: Record<string, RuntimeFile> = {
  "./adapter": adapter,
  "./apollo-parts": apolloParts,
  "./plain-data": plainData,
  "./signature": signature,
  "./what-fits": whatFits,
};
const ADAPTERS: Record<Integration, RuntimeFile> = { apollo, urql };

/** The index at `path`, and the adapters beside it. */
export function printSharedFiles(path: string, contents: IndexContents, hints: BuildHints): GeneratedFile[] {
  const beside = (stem: string): string => childPath(parentPath(path), stem + path.slice(path.lastIndexOf(".")));
  const language = languageOfOutput(path);
  const self = importOf(path, path, hints);
  const index = withValue(withParts(operations), "FILES", printFiles(contents.files, path, hints));
  const parser = parserImport(contents.integrations.has("apollo") ? "apollo" : "urql", path, hints);
  const imports = index.imports.map((each) => (each.from === "graphql" ? parser : each));
  const adapters = [...contents.integrations].map((integration): GeneratedFile => {
    const own = beside(`gqlens-${integration}`);
    const file = withValue(withParts(ADAPTERS[integration]), "HAS_BIGINTS", String(contents.hasBigInts));
    const client = clientModule(integration, own, hints);
    const modules = { "./operations": self, "@apollo/client/core": client, "@urql/core": client };
    const text = printRuntime(file, language, baseName(own), modules);
    return { path: own, text: text.replace('import("./operations")', `import(${jsString(self)})`) };
  });
  return [{ path, text: printRuntime({ ...index, imports }, language, baseName(path)) }, ...adapters];
}

function printFiles(files: readonly IndexedFile[], index: string, hints: BuildHints): string {
  const list = (key: string, names: string[]): string => bracketed(`${key}: [`, names.map(jsString), "],");
  const entries = files.flatMap(({ path, names, typedElsewhere }) => {
    const isForeign = (languageOfOutput(path) === "ts") !== (languageOfOutput(index) === "ts");
    const members = [
      ...(isForeign ? ["// @ts-ignore The compiler may be set up for only one of the two languages."] : []),
      `load: () => import(${jsString(importOf(path, index, hints))}),`,
      list("names", names),
      ...(typedElsewhere.length > 0 ? [list("typedElsewhere", typedElsewhere)] : []),
    ];
    return ["{", ...indent(members), "},"];
  });
  return ["[", ...indent(entries), "]"].join("\n");
}

/** One file that holds what it would import from the parts. */
function withParts(file: RuntimeFile): RuntimeFile {
  const files = new Set([file]);
  // The set grows while it is walked.
  for (const { imports } of files) for (const { from } of imports) if (PARTS[from]) files.add(PARTS[from]);
  const imports = new Map<string, RuntimeFile["imports"][number]>();
  for (const { from, names } of [...files].flatMap((each) => each.imports)) {
    const known = imports.get(from)?.names ?? [];
    const added = names.filter(({ local }) => !known.some((name) => name.local === local));
    if (!PARTS[from]) imports.set(from, { from, names: [...known, ...added] });
  }
  const all = [...files].flatMap(({ declarations }) => declarations);
  const own = file.declarations.map(({ name }) => name);
  return { intro: file.intro, imports: [...imports.values()], declarations: declarationsFor(all, own) };
}

/** Gives a constant its value, and drops the comment that says so. */
function withValue(file: RuntimeFile, name: string, value: string): RuntimeFile {
  const set = (text: string): string => text.replace(/^\/\/.*\n/, "").replace(/ = .*;$/, () => ` = ${value};`);
  const change = (each: RuntimeDeclaration): RuntimeDeclaration =>
    each.name === name ? { ...each, ts: [set(each.ts.join(""))], js: set(each.js) } : each;
  return { ...file, declarations: file.declarations.map(change) };
}
