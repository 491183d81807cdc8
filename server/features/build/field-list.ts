import { NAME } from "../../analysis/input-values";
import { UserError } from "../../base/errors";

/** A field or possible type that was asked for, or "*". Without children, it gets the default selection. */
export interface FieldRequest {
  name: string;
  alias?: string;
  children: FieldRequest[];
}

export const EVERYTHING: FieldRequest = { name: "*", children: [] };
const DEEPEST = 50;

/** Reads `a, x:b.c, d{e, f}`. */
export function parseFieldList(text: string): FieldRequest[] {
  const tokens = text.match(/\w+|\S/gu) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const fail = (expected: string): never => {
    const found = at < tokens.length ? `"${tokens[at]}"` : "the end";
    throw new UserError(`The list of fields has ${found} where ${expected} belongs. Write it as a,b.c,alias:d,e{f,g}.`);
  };
  const name = (): string => (NAME.test(tokens[at] ?? "") ? (tokens[at++] ?? "") : fail("a name"));
  const item = (depth: number): FieldRequest => {
    if (depth > DEEPEST) throw new UserError(`The list of fields is nested more than ${DEEPEST} deep.`);
    if (take("*")) return EVERYTHING;
    const first = name();
    const head = take(":") ? { alias: checkAlias(first), name: name() } : { name: first };
    if (take(".")) return { ...head, children: [item(depth + 1)] };
    if (!take("{")) return { ...head, children: [] };
    const children = list(depth + 1);
    return take("}") ? { ...head, children } : fail('"," or "}"');
  };
  const list = (depth: number): FieldRequest[] => {
    const requests = [item(depth)];
    while (take(",")) requests.push(item(depth));
    return requests;
  };
  const requests = list(0);
  return at < tokens.length ? fail('","') : requests;
}

export function checkName(name: string): string {
  if (NAME.test(name)) return name;
  throw new UserError(`"${name}" cannot name an operation. Use letters, digits and "_", with no digit at the start.`);
}

export function checkAlias(alias: string): string {
  if (NAME.test(alias) && !alias.startsWith("__")) return alias;
  throw new UserError(
    `"${alias}" cannot be an alias. Use letters, digits and "_", with no digit or "__" at the start.`,
  );
}

/** One request for each response key: `a.b,a.c` asks for `a` once. */
export function mergeRequests(requests: readonly FieldRequest[]): FieldRequest[] {
  const byKey = new Map<string, FieldRequest>();
  const within = ({ children }: FieldRequest): FieldRequest[] => (children.length > 0 ? children : [EVERYTHING]);
  for (const request of requests) {
    const key = request.alias ?? request.name;
    const known = byKey.get(key);
    if (known && known.name !== request.name)
      throw new UserError(`"${key}" would name both ${known.name} and ${request.name}. Choose another alias.`);
    if (!known) byKey.set(key, request);
    else if (known.children.length + request.children.length > 0)
      byKey.set(key, { ...known, children: [...within(known), ...within(request)] });
  }
  return [...byKey.values()];
}
