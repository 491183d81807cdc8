/** Whether no two items are the same, or have the same key. */
export function areDistinct<T>(items: readonly T[], keyOf?: (item: T) => unknown): boolean {
  return items.length < 2 || new Set(keyOf ? items.map(keyOf) : items).size === items.length;
}
