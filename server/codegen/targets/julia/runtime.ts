import decoding from "../../runtime/decoding.jl?raw";
import encoding from "../../runtime/encoding.jl?raw";
import scalars from "../../runtime/scalars.jl?raw";

const PARTS = [decoding, scalars, encoding].flatMap((file) =>
  file
    .split("\n## part: ")
    .slice(1)
    .map((part) => {
      const [heading = "", ...lines] = part.trimEnd().split("\n");
      return { names: heading.split(" "), text: lines.join("\n") };
    }),
);

export const RUNTIME_NAMES: readonly string[] = [...PARTS.flatMap(({ names }) => names), "enum_names"];

const OPENING = `# The rest is the same in every generated module. A reader takes a value and the issues so far.
# It adds one for each fault that it finds, and once there is any, its result has no meaning.`;

/** The helpers that the code needs, and those that they need. Each module has its own, so that it stands alone. */
export function runtimePartsFor(code: string): string[] {
  const used = new Set(wordsOf(code));
  const needed = new Set<string>();
  for (let size = -1; size < needed.size; ) {
    size = needed.size;
    for (const { names, text } of PARTS) {
      if (needed.has(text) || !names.some((name) => used.has(name))) continue;
      needed.add(text);
      for (const word of wordsOf(text)) used.add(word);
    }
  }
  return [OPENING, ...PARTS.map(({ text }) => text).filter((text) => needed.has(text))];
}

/** Outside strings and comments. */
function wordsOf(code: string): string[] {
  return code.replace(/"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|#.*/g, " ").match(/\w+!?/g) ?? [];
}
