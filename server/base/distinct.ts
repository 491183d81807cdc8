/** Whether no two items have the same key. */
export function areDistinct<T>(items: readonly T[], keyOf: (item: T) => unknown): boolean {
  return items.length < 2 || new Set(items.map(keyOf)).size === items.length;
}
