/** A failure that the user can mend. Its message names the cause and the remedy, and holds no secret. */
export class UserError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For the log: a fault of ours comes with its stack, the user's with its message alone. */
export function describeFault(error: unknown): string {
  return error instanceof Error && !(error instanceof UserError) ? (error.stack ?? error.message) : messageOf(error);
}
