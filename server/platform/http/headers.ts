/** Fits the configured headers, which serve every request to an endpoint, to what one kind of request needs. */
import { ACCEPTED_ENCODINGS, canDecompress } from "./body";
import { charsetIn } from "./charset";
import type { HttpTarget } from "./target";

/** What an answer may be: one JSON response, one in parts, an event stream, or a schema file. */
export type Wanted = "json" | "parts" | "events" | "file";

export const EVENT_STREAM = "text/event-stream";
const JSON_TYPES = "application/graphql-response+json, application/json;q=0.9";

const ACCEPT: Record<Wanted, string> = {
  json: JSON_TYPES,
  // The newest draft is first: Apollo Server 5 takes the first that it knows, and by default refuses the older one.
  parts: `multipart/mixed;incrementalSpec=v0.2, multipart/mixed;deferSpec=20220824, multipart/mixed, ${JSON_TYPES}`,
  events: EVENT_STREAM,
  file: "application/graphql, text/plain, application/json;q=0.9, */*;q=0.8",
};

/** These say how one message or connection is framed, which only its sender can know. */
const FRAMING = /^(?:content-length|content-encoding|transfer-encoding|upgrade|sec-websocket-.*)$/;

export function httpHeaders(target: HttpTarget, wanted: Wanted, hasBody: boolean): Record<string, string> {
  const configured = commonHeaders(target);
  return {
    ...configured,
    accept: acceptFor(wanted, target),
    "accept-encoding": readableEncodings(configured["accept-encoding"]),
    ...(hasBody && { "content-type": contentTypeFor(target) }),
  };
}

/** For any request, also the one that opens a WebSocket. */
export function commonHeaders(target: HttpTarget): Record<string, string> {
  const kept = Object.entries(target.headers).filter(([name, value]) => {
    if (!FRAMING.test(name) && !(name === "connection" && /upgrade/i.test(value))) return true;
    target.warnOnce(`The header ${name} is not sent to ${target.label}, as gqlens sets it where needed. Remove it.`);
    return false;
  });
  return { "user-agent": "gqlens", ...Object.fromEntries(kept) };
}

function acceptFor(wanted: Wanted, { headers: { accept }, label, log }: HttpTarget): string {
  if (!accept) return ACCEPT[wanted];
  if (wanted === "file" || (wanted === "json" && /json|(?:\*|application)\/\*/i.test(accept))) return accept;
  // graphql-sse takes nothing but this one type, so there the configured ones cannot stay.
  const sent = wanted === "events" ? EVENT_STREAM : `${accept}, ${ACCEPT[wanted]}`;
  const how = wanted === "events" ? "in place of" : "after";
  if (sent !== accept) log.info(`Asking ${label} for ${ACCEPT[wanted]} ${how} the configured Accept header`);
  return sent;
}

function contentTypeFor({ headers, label, warnOnce }: HttpTarget): string {
  const type = headers["content-type"] ?? "application/json";
  if (/json/i.test(type) && /^utf-?8$/.test(charsetIn(type) ?? "utf-8")) return type;
  warnOnce(`The configured content-type is not sent to ${label}, as requests are JSON in UTF-8. Remove it.`);
  return "application/json";
}

/** A list that was copied from a browser offers zstd. */
function readableEncodings(configured: string | undefined): string {
  if (configured === undefined) return ACCEPTED_ENCODINGS;
  const offers = configured.split(",").map((offer) => offer.trim());
  return offers.filter((offer) => canDecompress(offer.replace(/\s*;.*/, "").toLowerCase())).join(", ") || "identity";
}
