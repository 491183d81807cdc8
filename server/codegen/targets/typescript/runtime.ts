import { headerLine } from "../../header";
import type { RuntimeDeclaration, RuntimeFile } from "../../runtime";
import type * as Decoding from "../../runtime/decoding";
import decoding from "../../runtime/decoding.ts?runtime";
import { type Language, Syntax } from "./syntax";

export const DECODING_RUNTIME: RuntimeFile = decoding;

/** What generated modules import from it. */
export const RUNTIME_VALUES = exportedValues(decoding);
export const RUNTIME_TYPES = ["Fields", "GraphQLResponse", "JsonValue", "StandardSchema", "UnknownTypename"] as const;
export type RuntimeValue = Exclude<keyof typeof Decoding, "Failure" | "isRecord">;
export type RuntimeType = (typeof RUNTIME_TYPES)[number];

/**
 * A runtime file as it is written under `name`. `siblings` says how it imports the other runtime files, by the
 * specifiers in its source. No option may change the text, since projects in one folder share the file.
 */
export function printRuntime(
  file: RuntimeFile,
  language: Language,
  name: string,
  siblings: Record<string, string> = {},
): string {
  const syntax = new Syntax(language);
  const imports = file.imports.flatMap(({ from, names }) => syntax.import(names, siblings[from] ?? from));
  const body = file.declarations.map(({ name, ts, js, cjs }) => {
    if (language === "ts") return ts.join("");
    return language === "cjs" && cjs !== undefined ? syntax.export(name) + cjs : js;
  });
  return syntax.file(headerLine(name), imports, [file.intro, ...body]);
}

export function exportedValues({ declarations }: RuntimeFile): string[] {
  return declarations.filter(({ isExported, isType }) => isExported && !isType).map(({ name }) => name);
}

/** The declarations of these names and of all that they use, in their order. */
export function declarationsFor(all: readonly RuntimeDeclaration[], names: readonly string[]): RuntimeDeclaration[] {
  const needed = new Set(names);
  // The set grows while it is walked.
  for (const name of needed) {
    const pieces = all.find((declaration) => declaration.name === name)?.ts ?? [];
    for (const used of pieces.filter((_, index) => index % 2 === 1)) needed.add(used);
  }
  return all.filter(({ name }) => needed.has(name));
}

/** A declaration's TypeScript, with other names for the declarations that it mentions. */
export function printRenamed({ ts }: RuntimeDeclaration, rename: (name: string) => string): string {
  return ts.map((piece, index) => (index % 2 === 1 ? rename(piece) : piece)).join("");
}
