import type { Endpoint } from "../../base/endpoint";
import { UserError } from "../../base/errors";
import { introspectionToSdl } from "../../schema/introspection-sdl";
import { credentialsRemedy, explainAnswer, type GraphQLResult, parseResult, quoteErrors } from "./answer";
import { excerpt } from "./failures";
import { FULLEST_PLAN, introspectionQuery, isAboutSize, type QueryPlan, smallerPlan } from "./introspection-query";
import type { Network } from "./network";
import { createRedactor, type Redactor } from "./redact";
import { type Answer, request } from "./request";
import { resolveTarget, type Target } from "./target";

const USE_A_FILE = "or configure a schema file instead";
const DISABLED =
  /introspection.{0,40}(?:disabled|not (?:allowed|enabled|permitted|available|supported)|forbidden|blocked|turned off)|(?:disabled|disallow\w*|not allow\w*).{0,40}introspection/i;
/** Case matters: the type `__Schema` comes up in refusals of newer fields. */
const NO_SCHEMA_FIELD = /[Ff]ield \W?__schema(?![\w./])/;
const UNAUTHORIZED =
  /unauthenticated|unauthori[sz]ed|not authori[sz]ed|authenticat|authorization|forbidden|access.denied|(?:logged|signed) in|\bjwt\b|(?:invalid|missing|expired|bad) (?:\w+ )?(?:token|credentials|api.?key)/i;

/** The endpoint's schema as SDL, from the fullest introspection query that the server accepts. */
export async function introspect(endpoint: Endpoint, network: Network): Promise<string> {
  const target = await resolveTarget(endpoint, network);
  for (let plan: QueryPlan = FULLEST_PLAN; ; ) {
    const answer = await ask(target, plan);
    const result = parseResult(answer);
    if (result?.data?.__schema) return toSdl((await regainFeatures(target, plan)) ?? result, target);
    const refusal = readRefusal(answer, result, target);
    const next = smallerPlan(plan, refusal);
    if (!next) throw explainLastRefusal(answer, result, refusal, target);
    target.log.info(
      `${target.label} refused the query (${excerpt(refusal, target)}). Trying an older or shallower one.`,
    );
    plan = next;
  }
}

function ask(target: Target, plan: QueryPlan): Promise<Answer> {
  const operation = { query: introspectionQuery(plan), operationName: "IntrospectionQuery" };
  return request(target, operation, { repeatable: true });
}

/** A server that gives no reasons may have minded only the depth, and not the features that were given up first. */
async function regainFeatures(target: Target, { without, depth }: QueryPlan): Promise<GraphQLResult | undefined> {
  if (without.length === 0 || depth === FULLEST_PLAN.depth) return undefined;
  const result = parseResult(await ask(target, { without: [], depth }));
  return result?.data?.__schema ? result : undefined;
}

/** The server's reasons, if a smaller query might fare better. Throws otherwise. */
function readRefusal(answer: Answer, result: GraphQLResult | undefined, target: Target): string {
  const { status } = answer;
  const reasons = result?.errors.map(({ message, code }) => `${message} ${code}`.trim()).join("\n") ?? "";
  if (status === 401 || status === 429 || status > 500) throw explainAnswer(answer, target);
  if (isAboutSize(reasons)) return reasons;
  const isWithheld = reasons === "" && result?.data?.__schema === null;
  if (result && (isWithheld || DISABLED.test(reasons) || NO_SCHEMA_FIELD.test(reasons))) {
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

function explainLastRefusal(answer: Answer, result: GraphQLResult | undefined, refusal: string, target: Target): Error {
  if (!result || answer.status === 403) return explainAnswer(answer, target);
  const remedy = isAboutSize(refusal) ? "Exempt introspection from its limits" : "Check the server's log";
  return new UserError(
    `${target.label} refused even the simplest introspection query (HTTP ${answer.status}): ` +
      `${quoteErrors(result, target)}. ${remedy}, ${USE_A_FILE}.`,
  );
}

function toSdl(result: GraphQLResult, target: Target): string {
  // A short value, such as the name of a stage, is likelier a word of the schema than an echo.
  const secrets = target.secrets.filter((secret) => secret.length >= 8);
  if (secrets.length > 0) redactProse(result.data, createRedactor(secrets));
  const errors = result.errors.length > 0 ? quoteErrors(result, target) : "";
  try {
    const sdl = introspectionToSdl(result.data);
    if (errors) target.log.warn(`The schema of ${target.label} came with errors and may be incomplete: ${errors}`);
    return sdl;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const context = errors && ` The server reported ${errors}.`;
    throw new UserError(`The schema of ${target.label} is unusable. ${excerpt(error.message, target)}${context}`);
  }
}

/** The SDL is cached and shown, so its free text must not repeat a secret. Names are left alone. */
function redactProse(root: unknown, redact: Redactor): void {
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
