import { type GraphQLArgument, getNamedType, isRequiredArgument } from "graphql";
import { UserError } from "../../base/errors";
import { pascalCase, uniqueName } from "../../base/naming";
import { suggestion } from "../../syntax/suggest";
import { coerce } from "./coerce";
import type { Notes } from "./notes";
import { placeholderFor, type Scalars } from "./placeholders";
import type { Field } from "./roots";
import { canInline, toGraphql, toJson, type Value } from "./values";

const PAGE_SIZE: Value = { kind: "number", text: "10" };

/** The `first` of a connection. Schemas call it optional, since `last` would do, but servers want one of the two. */
export function pageSizeOf({ type, args }: Field): GraphQLArgument | undefined {
  const sizes = args.filter(({ name, type }) => ["first", "last"].includes(name) && getNamedType(type).name === "Int");
  if (!getNamedType(type).name.endsWith("Connection") || sizes.some((each) => each.defaultValue != null))
    return undefined;
  return sizes.find(({ name }) => name === "first");
}

/** The arguments of one operation's fields, and the variables that stand for them. */
export class Arguments {
  private readonly declared = new Map<string, { type: string; value: Value }>();
  private readonly offered = new Set<string>();

  constructor(
    /** By "argument" for the root field, and by "path.to.field.argument" below it. */
    private readonly given: ReadonlyMap<string, Value>,
    private readonly options: { inline?: boolean; scalars?: Scalars; alsoPassed?: readonly string[] },
    private readonly notes: Notes,
  ) {}

  /** Whether a value is given for an argument of this field, or of one below it. */
  reaches(field: Field, keys: readonly string[]): boolean {
    const prefix = `${keys.join(".")}.`;
    for (const { name } of field.args) this.offered.add(prefix + name);
    return [...this.given.keys()].some((key) => key.startsWith(prefix));
  }

  /** A field's arguments with their parentheses; empty where it is passed none. */
  write(field: Field, keys: readonly string[]): string {
    const { scalars = {}, alsoPassed = [], inline } = this.options;
    const pathOf = (name: string): string => [...keys, name].join(".");
    const isAsked = (name: string): boolean => this.given.has(pathOf(name)) || alsoPassed.includes(pathOf(name));
    const pageSize = isAsked("last") ? undefined : pageSizeOf(field);
    const filled = (path: string): void => this.notes.add("placeholder", path);
    const pairs = field.args.flatMap((argument) => {
      const { name, type } = argument;
      const path = pathOf(name);
      this.offered.add(path);
      if (!isAsked(name) && !isRequiredArgument(argument) && argument !== pageSize) return [];
      const given = this.given.get(path);
      if (!given) filled(path);
      const isSize = ["first", "last"].includes(name) && getNamedType(type).name === "Int";
      const value = given
        ? coerce(given, type, path, { scalars, filled })
        : isSize && argument.defaultValue == null
          ? PAGE_SIZE
          : placeholderFor(argument, scalars);
      if (inline && canInline(value)) return [`${name}: ${toGraphql(value)}`];
      if (inline) this.notes.add("variable", path);
      const owner = keys.at(-1);
      const variable = uniqueName(owner ? owner + pascalCase(name) : name, (each) => this.declared.has(each));
      this.declared.set(variable, { type: String(type), value });
      return [`${name}: $${variable}`];
    });
    return pairs.length > 0 ? `(${pairs.join(", ")})` : "";
  }

  requireAllUsed(): void {
    const unused = [...this.given.keys(), ...(this.options.alsoPassed ?? [])].find((key) => !this.offered.has(key));
    if (unused === undefined) return;
    const own = [...this.offered].filter((key) => !key.includes("."));
    const hint = suggestion(unused, [...this.offered]) || ` The root field takes ${own.join(", ") || "none"}.`;
    throw new UserError(`No selected field has the argument "${unused}".${hint}`);
  }

  declarations(): string {
    const each = [...this.declared].map(([name, { type }]) => `$${name}: ${type}`);
    return each.length > 0 ? `(${each.join(", ")})` : "";
  }

  variables(): string {
    return toJson({ kind: "object", entries: new Map([...this.declared].map(([name, { value }]) => [name, value])) });
  }
}
