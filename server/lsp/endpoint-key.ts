import { createHash } from "node:crypto";
import type { Endpoint } from "../base/endpoint";

/**
 * What stored headers are bound to: the whole real address, which may hold a secret and so travels as a hash.
 * Undefined while the address is not known, as with a variable that is unset.
 */
export function endpointKey({ url }: Pick<Endpoint, "url">): string | undefined {
  if (url.includes("${") || !URL.canParse(url)) return undefined;
  return createHash("sha256").update(new URL(url).href).digest("hex");
}
