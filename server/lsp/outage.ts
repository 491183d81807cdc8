/** Tells an endpoint that is down, which time may mend, from one that is set up wrongly, and says how long to wait. */
import { AnswerError, NoAnswerError, TransientError } from "../platform/http/failures";

const FIRST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 120_000;
const OUTAGE_STATUSES = [408, 429, 500, 502, 503, 504];

export function isOutage(error: unknown): boolean {
  if (error instanceof AnswerError) return OUTAGE_STATUSES.includes(error.status);
  return error instanceof TransientError || error instanceof NoAnswerError;
}

/** The wait after `count` failures in a row, of which `error` is the last. It honours `Retry-After`. */
export function waitAfter(count: number, error: unknown): number {
  const asked = error instanceof AnswerError ? (error.retryAfterMs ?? 0) : 0;
  return Math.max(Math.min(FIRST_WAIT_MS * 2 ** (count - 1), LONGEST_WAIT_MS), asked);
}
