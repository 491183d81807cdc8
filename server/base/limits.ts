const MEGABYTE = 1024 * 1024;

/** Each is well above real use. Past one, that input alone is refused, with a message that names the limit. */
export const LIMITS = {
  sourceBytes: 8 * MEGABYTE,
  schemaBytes: 64 * MEGABYTE,
  responseBytes: 64 * MEGABYTE,
  eventBytes: 16 * MEGABYTE,
  nesting: 128,
  /** A timer that is set for longer fires at once. */
  timerMs: 2 ** 31 - 1,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.round((bytes / MEGABYTE) * 10) / 10} MB`;
}
