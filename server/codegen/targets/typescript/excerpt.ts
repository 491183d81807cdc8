const DECLARED = /^(?:export )?(?:function|class|const|type) (\w+)|@typedef \{.*\} (\w+)(?: \*\/)?$/m;

/** The names that a runtime's text declares at its top level. */
export function declaredNames(runtime: string): string[] {
  return [...declarations(runtime).keys()];
}

/** The declarations of these names in a runtime's text, and of all that they use, in their order. */
export function excerpt(runtime: string, names: readonly string[]): string[] {
  const all = declarations(runtime);
  const needed = new Set(names);
  // The set grows while it is walked.
  for (const name of needed) {
    for (const word of all.get(name)?.match(/(?<![.\w])\w+/g) ?? []) if (all.has(word)) needed.add(word);
  }
  return [...all].filter(([name]) => needed.has(name)).map(([, text]) => text);
}

function declarations(runtime: string): Map<string, string> {
  return new Map(
    runtime.split(/\n\n(?=\S)/).flatMap((text) => {
      const match = DECLARED.exec(text);
      const name = match?.[1] ?? match?.[2];
      return name ? [[name, text.trimEnd()] as const] : [];
    }),
  );
}
