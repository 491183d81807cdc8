import { UserError } from "../../base/errors";
import { itemsOf, type Json, member, printJson } from "../../base/json";
import { LIMITS, megabytes } from "../../base/limits";
import type { Payload } from "../../base/platform";
import { explainAnswer, parseResult } from "../http/answer";
import { charsetIn, decodeWhole } from "../http/charset";
import { createRedactor } from "../http/redact";
import type { Answer } from "../http/request";
import type { HttpTarget } from "../http/target";

/** A shorter credential would match ordinary data by chance. */
const MIN_CREDENTIAL_LENGTH = 8;

export function createPayloadBuilder({
  redact,
  credentials,
  warnOnce,
}: HttpTarget): (parts: string[], status?: number) => Payload {
  const hide = createRedactor(credentials.filter((value) => value.length >= MIN_CREDENTIAL_LENGTH));
  const redactData = (text: string): string => {
    const shown = hide(text);
    if (shown !== text) warnOnce("The response repeats a credential, which is shown as ***.");
    return shown;
  };
  return (parts, status) => ({ type: "payload", parts, status, redact, redactData });
}

/** The JSON texts in an answer. GraphQL errors count under any status; for anything else this throws the reason. */
export function partsOf(answer: Answer, target: HttpTarget): string[] {
  const isOk = answer.status < 300;
  if (isOk && answer.mediaType === "multipart/mixed") return splitMultipart(answer, target);
  const result = parseResult(answer);
  if (result && (isOk || result.errors.length > 0)) return [answer.text];
  throw explainAnswer(answer, target);
}

/** The response for a message that ends a subscription with a list of errors, one error, or a whole response. */
export function errorResponse(message: Json): string {
  const errors = itemsOf(member(message, "errors") ?? message).map(
    (error): Json => (typeof error === "string" ? new Map([["message", error]]) : error),
  );
  if (errors.length === 0) errors.push(new Map([["message", "The server ended the subscription with an error."]]));
  return printJson(new Map([["errors", errors]]));
}

export function droppedError({ label }: HttpTarget, cause: string): UserError {
  return new UserError(
    `The connection to ${label} was dropped before the subscription ended (${cause}). Check the server, and run it again.`,
  );
}

function splitMultipart(answer: Answer, target: HttpTarget): string[] {
  const boundary = /boundary="?([^";]+)/i.exec(answer.headers["content-type"] ?? "")?.[1]?.trim() ?? "-";
  // Latin-1 keeps each byte as it is, until its part's charset is known.
  const bodies = `\r\n${answer.bytes.toString("latin1")}`
    .split(`\r\n--${boundary}`)
    .slice(1)
    .filter((part) => !part.startsWith("--") && part.includes("\r\n\r\n"))
    .map((part) => {
      const end = part.indexOf("\r\n\r\n");
      const charset = charsetIn(/^content-type:.*/im.exec(part.slice(0, end))?.[0]) ?? answer.charset;
      return decodeWhole(Buffer.from(part.slice(end + 4), "latin1"), charset, target).trim();
    })
    .filter(Boolean);
  if (bodies.length === 0) throw explainAnswer(answer, target);
  return bodies;
}

export function tooLargeError({ label }: HttpTarget): UserError {
  return new UserError(
    `An event from ${label} is larger than the limit of ${megabytes(LIMITS.eventBytes)}. Ask for less.`,
  );
}
