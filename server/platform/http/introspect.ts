import type { Endpoint } from "../../base/endpoint";
import { UserError } from "../../base/errors";
import { introspectionToSdl } from "../../schema/introspection-sdl";
import { credentialsRemedy, explainAnswer, type GraphQLResult, parseResult, quoteErrors } from "./answer";
import { download, sdlIn } from "./download";
import { redactedExcerpt } from "./failures";
import { FULL_PLAN, introspectionQuery, isAboutSize, type QueryPlan, smallerPlan } from "./introspection-query";
import type { Network } from "./network";
import { createRedactor, type Redactor } from "./redact";
import { type Answer, request } from "./request";
import { type HttpTarget, resolveTarget } from "./target";

const USE_A_FILE = "or configure a schema file instead";
const DISABLED =
  /introspection.{0,40}(?:disabled|not (?:allowed|enabled|permitted|available|supported)|forbidden|blocked|turned off)|(?:disabled|disallow\w*|not allow\w*).{0,40}introspection/i;
/** Case matters: the type `__Schema` comes up in refusals of newer fields. */
const NO_SCHEMA_FIELD = /[Ff]ield \W?__schema(?![\w./])/;
const UNAUTHORIZED =
  /unauthenticated|unauthori[sz]ed|not authori[sz]ed|authenticat|authorization|forbidden|access.denied|(?:logged|signed) in|\bjwt\b|(?:invalid|missing|expired|bad) (?:\w+ )?(?:token|credentials|api.?key)/i;

/** How file servers and their caches answer a POST. */
const REFUSES_POST = [403, 404, 405, 501];

type Ask = (plan: QueryPlan) => Promise<Answer>;

/** The endpoint's schema as SDL: the file that it serves, or else the fullest introspection that it accepts. */
export async function introspect(endpoint: Endpoint, network: Network): Promise<string> {
  const target = await resolveTarget(endpoint, network);
  const ask: Ask = (plan) => askBy(endpoint.usesGet ? "GET" : "POST", target, plan);
  const file = endpoint.isFile || endpoint.usesGet ? await download(target) : undefined;
  const served = file && schemaIn(file, target);
  if (served) return served;
  // An endpoint's address may end like a file's, so it is still asked.
  const first = await ask(FULL_PLAN);
  if (parseResult(first)) return negotiate(first, ask, target);
  if (file && endpoint.isFile) throw explainDownload(file, target);
  const answer = !file && REFUSES_POST.includes(first.status) ? await download(target) : first;
  return schemaIn(answer, target) ?? negotiate(first, ask, target);
}

/** SDL, or an introspection result with or without `data` around it. */
function schemaIn(answer: Answer, target: HttpTarget): string | undefined {
  const isBare = /^\s*\{\s*"__schema"/.test(answer.text);
  const result = parseResult(isBare ? { ...answer, text: `{"data":${answer.text}}` } : answer);
  return result?.data?.__schema ? toSdl(result, target) : sdlIn(answer, target, redactorFor(target));
}

function explainDownload(answer: Answer, target: HttpTarget): UserError {
  if (answer.status !== 200 && answer.status !== 404) return explainAnswer(answer, target);
  const cause = answer.status === 404 ? "was not found (HTTP 404)" : "holds neither SDL nor an introspection result";
  return new UserError(
    `${target.label} ${cause}. Check that it is the raw file's address, and whether it needs a token.`,
  );
}

async function negotiate(first: Answer, ask: Ask, target: HttpTarget): Promise<string> {
  for (let plan: QueryPlan = FULL_PLAN, answer = first; ; answer = await ask(plan)) {
    const result = parseResult(answer);
    if (result?.data?.__schema) return toSdl((await retryWithAllFeatures(ask, plan)) ?? result, target);
    const refusal = readRefusal(answer, result, target);
    const next = smallerPlan(plan, refusal);
    if (!next) throw explainLastRefusal(answer, result, refusal, target);
    target.log.info(
      `${target.label} refused the query (${redactedExcerpt(refusal, target)}). Trying an older or shallower one.`,
    );
    plan = next;
  }
}

function askBy(method: "GET" | "POST", target: HttpTarget, plan: QueryPlan): Promise<Answer> {
  const operation = { query: introspectionQuery(plan), operationName: "IntrospectionQuery" };
  if (method === "POST") return request(target, operation, { repeatable: true });
  const url = new URL(target.url);
  url.searchParams.set("query", operation.query.replace(/\s+/g, " "));
  return request({ ...target, url }, undefined, { repeatable: true });
}

/** Features are dropped before depth. If only the depth was refused, the smaller depth works with every feature. */
async function retryWithAllFeatures(ask: Ask, { without, depth }: QueryPlan): Promise<GraphQLResult | undefined> {
  if (without.length === 0 || depth === FULL_PLAN.depth) return undefined;
  const result = parseResult(await ask({ without: [], depth }));
  return result?.data?.__schema ? result : undefined;
}

/** The server's reasons, if a smaller query might succeed. Throws otherwise. */
function readRefusal(answer: Answer, result: GraphQLResult | undefined, target: HttpTarget): string {
  const { status } = answer;
  const reasons = result?.errors.map(({ message, code }) => `${message} ${code}`.trim()).join("\n") ?? "";
  if (status === 401 || status === 429 || status > 500) throw explainAnswer(answer, target);
  if (isAboutSize(reasons)) return reasons;
  const isSchemaNull = reasons === "" && result?.data?.__schema === null;
  if (result && (isSchemaNull || DISABLED.test(reasons) || NO_SCHEMA_FIELD.test(reasons))) {
    throw new UserError(
      `Introspection is disabled on ${target.label}${reasons && `: ${quoteErrors(result, target)}`}. ` +
        `Enable it on the server, send credentials that allow it, ${USE_A_FILE}.`,
    );
  }
  if (result && UNAUTHORIZED.test(reasons)) {
    throw new UserError(
      `${target.label} refused access (HTTP ${status}): ${quoteErrors(result, target)}. ${credentialsRemedy(target)}`,
    );
  }
  if (reasons && ![404, 405].includes(status)) return reasons;
  if ([400, 413, 422].includes(status)) return answer.text || `HTTP ${status}`;
  throw explainAnswer(answer, target);
}

function explainLastRefusal(
  answer: Answer,
  result: GraphQLResult | undefined,
  refusal: string,
  target: HttpTarget,
): Error {
  if (!result || answer.status === 403) return explainAnswer(answer, target);
  const remedy = isAboutSize(refusal) ? "Exempt introspection from its limits" : "Check the server's log";
  return new UserError(
    `${target.label} refused even the simplest introspection query (HTTP ${answer.status}): ` +
      `${quoteErrors(result, target)}. ${remedy}, ${USE_A_FILE}.`,
  );
}

function toSdl(result: GraphQLResult, target: HttpTarget): string {
  if (target.secrets.length > 0) redactFreeText(result.data, redactorFor(target));
  const errors = result.errors.length > 0 ? quoteErrors(result, target) : "";
  try {
    const sdl = introspectionToSdl(result.data);
    if (errors) target.log.warn(`The schema of ${target.label} came with errors and may be incomplete: ${errors}`);
    return sdl;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const context = errors && ` The server reported ${errors}.`;
    throw new UserError(
      `The schema of ${target.label} is unusable. ${redactedExcerpt(error.message, target)}${context}`,
    );
  }
}

/** Short values, such as "dev", are not redacted: they are more likely ordinary words than a leaked secret. */
function redactorFor({ secrets }: HttpTarget): Redactor {
  return createRedactor(secrets.filter((secret) => secret.length >= 8));
}

/** The SDL is cached and shown, so its free text must not repeat a secret. Names are left alone. */
function redactFreeText(root: unknown, redact: Redactor): void {
  const pending = [root];
  while (pending.length > 0) {
    const node = pending.pop() as Record<string, unknown>;
    for (const key in node) {
      const value = node[key];
      if (typeof value === "object" && value !== null) pending.push(value);
      else if (typeof value === "string" && isProse(key, value)) node[key] = redact(value);
    }
  }
}

function isProse(key: string, value: string): boolean {
  return key === "defaultValue" ? value.includes('"') : /^(?:description|deprecationReason|specifiedByURL)$/.test(key);
}
