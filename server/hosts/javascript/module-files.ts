const ENDINGS = [
  ".ts",
  ".tsx",
  ".js",
  ".jsx",
  ".mts",
  ".mjs",
  ".cts",
  ".cjs",
  ".gts",
  ".gjs",
  ".vue",
  ".svelte",
  ".d.ts",
  ".json",
];

/** The files that an import of this path may mean, the likeliest first. The caller picks the kinds that it can read. */
export function moduleFiles(path: string): string[] {
  const stem = stemOf(path);
  // TypeScript sources are imported under the name of their output.
  const source = path.replace(/\.([cm]?)js$/, ".$1ts");
  return [
    path,
    source,
    ...ENDINGS.map((ending) => stem + ending),
    ...ENDINGS.map((ending) => `${stem}/index${ending}`),
  ];
}

export function stemOf(path: string): string {
  return path.replace(/\.[cm]?jsx?$/, "");
}
