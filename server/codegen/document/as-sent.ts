import type { Integration } from "../../config/types";
import type { Resolved } from "./resolve";

/** A definition with what the client library adds to it before sending. */
export function asClientSends(resolved: Resolved, _integration: Integration | undefined): Resolved {
  return resolved;
}
