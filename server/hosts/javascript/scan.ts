import { dialectsUsing } from "../../syntax/dialects";
import type { Import, Scan, Scope, ScriptRegion } from "../types";
import { type Documents, findDocuments } from "./documents";
import { isCommonJs, readImports } from "./imports";
import { mayHoldDocuments, tagsAmong } from "./labels";
import { readScope } from "./scope";
import { senderFinder } from "./senders";
import { readStatements, type Statements, tokensOf } from "./statements";
import { tokenize } from "./tokenizer";
import type { Token } from "./tokens";

/** Below this length, a whole scan takes no time that could be felt. */
const LARGE_FILE = 32_000;

/** For the scans of large files that are being edited: their statements, by the tags that they were read with. */
const statementsOf = new WeakMap<Scan, Map<string, Statements>>();

/** Scans the stretches of a file that are JavaScript or TypeScript, as one module. */
export function scanScripts(
  text: string,
  tags: readonly string[],
  regionsOf: (text: string) => ScriptRegion[],
  previous?: Scan,
): Scan {
  let names = tagsAmong([], tags);
  const read = (skims: boolean): Token[] => {
    const blocks = regionsOf(text).map((region) => tokenize(text, region, names, skims));
    return blocks.length === 1 && blocks[0] ? blocks[0] : blocks.flat();
  };
  const statements = new Map<string, Statements>();
  const skim = (): Token[] => {
    const [region, another] = previous && text.length > LARGE_FILE ? regionsOf(text) : [];
    if (!previous || another || region?.end !== text.length) return read(true);
    const key = [...names].join();
    const now = readStatements(text, region, names, statementsOf.get(previous)?.get(key));
    statements.set(key, now);
    return tokensOf(now);
  };
  let found: Documents = { templates: [], lookalikes: [] };
  let scope: Scope | undefined;
  let imports: Import[] | undefined;
  let commonJs: boolean | undefined;
  if (mayHoldDocuments(text, tags)) {
    let tokens = skim();
    imports = readImports(text, tokens);
    const known = names.size;
    names = tagsAmong(imports, tags);
    // A tag that is imported under another name is known only now.
    if (names.size > known) tokens = skim();
    const isRaw = dialectsUsing(imports.map(({ specifier }) => specifier)).some((dialect) => dialect.readsRawText);
    found = findDocuments(text, tokens, { tags: names, isRaw, senderOf: senderFinder(text, imports) });
  }
  // The closures below would otherwise keep every earlier version of the file alive.
  previous = undefined;
  const scan = {
    templates: found.templates,
    lookalikes: found.lookalikes,
    opening: found.opening,
    scope: (): Scope => (scope ??= readScope(text, read(false), [...found.templates, ...found.lookalikes])),
    imports: (): Import[] => (imports ??= readImports(text, read(true))),
    scripts: (): ScriptRegion[] => regionsOf(text),
    isCommonJs: (): boolean => (commonJs ??= isCommonJs(read(false))),
  };
  if (statements.size > 0) statementsOf.set(scan, statements);
  return scan;
}
