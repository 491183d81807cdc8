import { DECODING } from "./runtime-decoding";
import { ENCODING } from "./runtime-encoding";
import { SCALARS } from "./runtime-scalars";

/** Julia source, under the names that it defines. */
type RuntimeParts = Record<string, string>;

const PARTS: RuntimeParts = { ...DECODING, ...SCALARS, ...ENCODING };

export const RUNTIME_NAMES: readonly string[] = [...Object.keys(PARTS).flatMap((key) => key.split(" ")), "enum_names"];

const OPENING = `# The rest is the same in every generated module. A reader takes a value and the issues so far.
# It adds one for each fault that it finds, and once there is any, its result has no meaning.`;

/** The helpers that the code needs, and those that they need. Each module has its own, so that it stands alone. */
export function printRuntime(code: string): string[] {
  const used = new Set(wordsOf(code));
  const needed = new Set<string>();
  for (let size = -1; size < needed.size; ) {
    size = needed.size;
    for (const [names, text] of Object.entries(PARTS)) {
      if (needed.has(names) || !names.split(" ").some((name) => used.has(name))) continue;
      needed.add(names);
      for (const word of wordsOf(text)) used.add(word);
    }
  }
  return [OPENING, ...Object.entries(PARTS).flatMap(([names, text]) => (needed.has(names) ? text : []))];
}

/** Outside strings and comments. */
function wordsOf(code: string): string[] {
  return code.replace(/"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|#.*/g, " ").match(/\w+!?/g) ?? [];
}
