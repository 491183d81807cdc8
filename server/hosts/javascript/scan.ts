import { dialectsUsing } from "../../syntax/dialects";
import type { Import, Scan, Scope, ScriptRegion } from "../types";
import { type Documents, findDocuments } from "./documents";
import { isCommonJs, readImports } from "./imports";
import { mayHoldDocuments, tagsAmong } from "./labels";
import { readScope } from "./scope";
import { senderFinder } from "./senders";
import { tokenize } from "./tokenizer";
import type { Token } from "./tokens";

/** Scans the stretches of a file that are JavaScript or TypeScript, as one module. */
export function scanScripts(text: string, tags: readonly string[], regionsOf: (text: string) => ScriptRegion[]): Scan {
  let names = tagsAmong([], tags);
  const read = (skims: boolean): Token[] => {
    const blocks = regionsOf(text).map((region) => tokenize(text, region, names, skims));
    return blocks.length === 1 && blocks[0] ? blocks[0] : blocks.flat();
  };
  let found: Documents = { templates: [], lookalikes: [] };
  let scope: Scope | undefined;
  let imports: Import[] | undefined;
  let commonJs: boolean | undefined;
  if (mayHoldDocuments(text, tags)) {
    let tokens = read(true);
    imports = readImports(text, tokens);
    const known = names.size;
    names = tagsAmong(imports, tags);
    // A tag that is imported under another name is known only now.
    if (names.size > known) tokens = read(true);
    const isRaw = dialectsUsing(imports.map(({ specifier }) => specifier)).some((dialect) => dialect.readsRawText);
    found = findDocuments(text, tokens, { tags: names, isRaw, senderOf: senderFinder(text, imports) });
  }
  return {
    ...found,
    scope: (): Scope => (scope ??= readScope(text, read(false), [...found.templates, ...found.lookalikes])),
    imports: (): Import[] => (imports ??= readImports(text, read(true))),
    scripts: (): ScriptRegion[] => regionsOf(text),
    isCommonJs: (): boolean => (commonJs ??= isCommonJs(read(false))),
  };
}
