/**
 * The code that gqlens writes into users' projects, kept as real source. Import a file here as `./name.ts?runtime` to
 * get a `RuntimeFile`, or as `./name.jl?raw` to get its text; scripts/embed.mjs does both. gqlens never runs these
 * files, and they must import nothing of gqlens but each other.
 */

export interface RuntimeFile {
  /** The `//` comments that stand apart above the first declaration. Block comments there are not printed. */
  intro: string;
  imports: RuntimeImport[];
  declarations: RuntimeDeclaration[];
}

export interface RuntimeImport {
  from: string;
  names: ImportedName[];
}

export interface ImportedName {
  /** `*` for the whole module. */
  imported: string;
  local: string;
  isType: boolean;
}

export interface RuntimeDeclaration {
  name: string;
  isExported: boolean;
  isType: boolean;
  /** The TypeScript in pieces. Those at odd indexes are names that the file declares or imports. */
  ts: string[];
  /** With its types as JSDoc. */
  js: string;
  /** `js` without the word `export`, where it has one. */
  cjs?: string;
}
