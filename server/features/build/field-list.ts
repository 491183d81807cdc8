import { UserError } from "../../base/errors";

/** A field or possible type that was asked for, or "*". Without children, it gets the default selection. */
export interface Wish {
  name: string;
  alias?: string;
  children: Wish[];
}

export const EVERYTHING: Wish = { name: "*", children: [] };
export const NAME = /^[A-Za-z_]\w*$/;
const DEEPEST = 50;

/** Reads `a, x:b.c, d{e, f}`. */
export function parseFieldList(text: string): Wish[] {
  const tokens = text.match(/\w+|\S/gu) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const fail = (expected: string): never => {
    const found = at < tokens.length ? `"${tokens[at]}"` : "the end";
    throw new UserError(`The list of fields has ${found} where ${expected} belongs. Write it as a,b.c,alias:d,e{f,g}.`);
  };
  const name = (): string => (NAME.test(tokens[at] ?? "") ? (tokens[at++] ?? "") : fail("a name"));
  const item = (depth: number): Wish => {
    if (depth > DEEPEST) throw new UserError(`The list of fields is nested more than ${DEEPEST} deep.`);
    if (take("*")) return EVERYTHING;
    const first = name();
    const head = take(":") ? { alias: checkAlias(first), name: name() } : { name: first };
    if (take(".")) return { ...head, children: [item(depth + 1)] };
    if (!take("{")) return { ...head, children: [] };
    const children = list(depth + 1);
    return take("}") ? { ...head, children } : fail('"," or "}"');
  };
  const list = (depth: number): Wish[] => {
    const wishes = [item(depth)];
    while (take(",")) wishes.push(item(depth));
    return wishes;
  };
  const wishes = list(0);
  return at < tokens.length ? fail('","') : wishes;
}

export function checkAlias(alias: string): string {
  if (NAME.test(alias) && !alias.startsWith("__")) return alias;
  throw new UserError(
    `"${alias}" cannot be an alias. Use letters, digits and "_", with no digit or "__" at the start.`,
  );
}

/** One wish for each response key: `a.b,a.c` asks for `a` once. */
export function merged(wishes: readonly Wish[]): Wish[] {
  const byKey = new Map<string, Wish>();
  const within = ({ children }: Wish): Wish[] => (children.length > 0 ? children : [EVERYTHING]);
  for (const wish of wishes) {
    const key = wish.alias ?? wish.name;
    const known = byKey.get(key);
    if (known && known.name !== wish.name)
      throw new UserError(`"${key}" would name both ${known.name} and ${wish.name}. Choose another alias.`);
    if (!known) byKey.set(key, wish);
    else if (known.children.length + wish.children.length > 0)
      byKey.set(key, { ...known, children: [...within(known), ...within(wish)] });
  }
  return [...byKey.values()];
}
