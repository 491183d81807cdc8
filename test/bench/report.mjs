export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median of each key, over the samples that have it. */
export function medians(samples) {
  const keys = new Set(samples.flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, median(samples.flatMap((sample) => sample[key] ?? []))]));
}

export function format(value) {
  if (value === undefined) return "";
  return value >= 99.95 ? Math.round(value).toLocaleString("en") : value.toPrecision(value >= 9.95 ? 3 : 2);
}

export function verdict(ratio, limit) {
  if (!ratio) return "";
  return `${format(ratio)}${limit ? ` (${ratio <= limit ? "within" : "OVER"} ${limit})` : ""}`;
}

export function table(title, [head, ...rows]) {
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`### ${title}\n\n${lines.join("\n")}\n`);
}
