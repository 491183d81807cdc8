/** Tells an endpoint that is down, which time may mend, from one that is set up wrongly, and says how long to wait. */
import { messageOf } from "../base/errors";
import { TransientError } from "../platform/http/failures";

const FIRST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 120_000;
const OUTAGE_STATUSES = [408, 429, 500, 502, 503, 504];
/** One request does not repeat these, as that would only be slow. They pass when the network or a VPN is back. */
const NO_ANSWER = /so the request timed out\.|: its host name was not found\./;

export function isOutage(error: unknown): boolean {
  const message = messageOf(error);
  const status = / answered HTTP (\d+)/.exec(message)?.[1];
  return (
    error instanceof TransientError || (status ? OUTAGE_STATUSES.includes(Number(status)) : NO_ANSWER.test(message))
  );
}

/** The wait after `count` failures in a row, of which `error` is the last. It honours `Retry-After`. */
export function waitAfter(count: number, error: unknown): number {
  const askedSeconds = Number(
    /It asks for a pause of (\d+) s: try again after that\.$/.exec(messageOf(error))?.[1] ?? 0,
  );
  return Math.max(Math.min(FIRST_WAIT_MS * 2 ** (count - 1), LONGEST_WAIT_MS), askedSeconds * 1000);
}
