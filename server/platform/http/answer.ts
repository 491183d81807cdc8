import { STATUS_CODES } from "node:http";
import { AnswerError, describeProxy, redactedExcerpt } from "./failures";
import { type Answer, retryAfterMs } from "./request";
import type { HttpTarget } from "./target";

export interface GraphQLResult {
  data?: Record<string, unknown>;
  /** Not redacted. */
  errors: { message: string; code: string }[];
}

const CREDENTIALS = 'in the configuration\'s headers, with --header, or with "gqlens: Set Token"';

/** The GraphQL response in an answer of any status. The media type is not trusted: servers mislabel JSON. */
export function parseResult({ text }: Answer): GraphQLResult | undefined {
  const json = parseJson(text);
  if (!isObject(json)) return undefined;
  const errors = (Array.isArray(json.errors) ? json.errors : []).map((error: unknown) => {
    const { message = error, extensions } = isObject(error) ? error : {};
    return {
      message: typeof message === "string" ? message : JSON.stringify(message),
      code: isObject(extensions) ? String(extensions.code ?? "") : "",
    };
  });
  if (isObject(json.data)) return { data: json.data, errors };
  return errors.length > 0 ? { errors } : undefined;
}

/** Says why an answer cannot be used, and what to do about it. */
export function explainAnswer(answer: Answer, target: HttpTarget): AnswerError {
  const { status } = answer;
  const route = target.proxy ? ` through the proxy ${describeProxy(target.proxy)}` : "";
  const start = `${target.label} answered HTTP ${`${status} ${STATUS_CODES[status] ?? ""}`.trim()}${route}`;
  return new AnswerError(
    `${start}${describeBody(answer, target)}. ${remedyFor(answer, target)}`,
    status,
    retryAfterMs(answer),
  );
}

export function quoteErrors({ errors }: GraphQLResult, target: HttpTarget): string {
  const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : "";
  return `"${redactedExcerpt(errors[0]?.message ?? "", target)}"${more}`;
}

export function credentialsRemedy({ hasCredentials }: HttpTarget): string {
  return hasCredentials
    ? `Check that the credentials are current and allow this; they are set ${CREDENTIALS}.`
    : `No credentials were sent: set an Authorization header ${CREDENTIALS}.`;
}

function describeBody(answer: Answer, target: HttpTarget): string {
  const result = parseResult(answer);
  if (result?.errors.length) return `: ${quoteErrors(result, target)}`;
  if (isHtml(answer)) return " with an HTML page instead of a GraphQL response";
  if (answer.text.trim() === "") return answer.status < 300 ? " with an empty body" : "";
  const json = parseJson(answer.text);
  // Serialised again, because redaction would miss a secret that the server wrote with unusual JSON escapes.
  const body = redactedExcerpt(json === undefined ? answer.text : JSON.stringify(json), target);
  return `${answer.status < 300 ? ", but not with a GraphQL response" : ""}: ${body}`;
}

function remedyFor(answer: Answer, target: HttpTarget): string {
  const { status } = answer;
  const wait = retryAfterMs(answer);
  if (status === 401 || status === 403) return credentialsRemedy(target);
  if (status === 404 || status === 410) return "Check the address: the path is often /graphql.";
  if (status === 405) return "The address must be that of a GraphQL endpoint that accepts POST.";
  if (wait !== undefined) return `It asks for a pause of ${Math.ceil(wait / 1000)} s: try again after that.`;
  if (status === 429) return "It limits requests: try again later.";
  if (status >= 500) {
    return `Check the server's log, or try again later.${target.proxy ? " To bypass the proxy, list the host in NO_PROXY." : ""}`;
  }
  if (isHtml(answer)) return `If that is a login page, set a token ${CREDENTIALS}; otherwise check the address's path.`;
  return "Check that the address is that of a GraphQL endpoint, and that it gets the headers that it needs.";
}

function isHtml({ mediaType, text }: Answer): boolean {
  return /^\s*<(?:!doctype html|html|head|body)/i.test(text) || (mediaType.includes("html") && /^\s*</.test(text));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
