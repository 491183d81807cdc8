import { type GraphQLArgument, isRequiredArgument } from "graphql";
import { isPageSize, pageSizeOf } from "../../analysis/default-selection";
import { coerceInput, hasLiteral, printLiteral, type ScalarMappings } from "../../analysis/input-values";
import type { OutputField } from "../../analysis/type-fields";
import { UserError } from "../../base/errors";
import { formatPath, type Json, JsonNumber, printJson } from "../../base/json";
import { pascalCase, uniqueName } from "../../base/naming";
import { suggestion } from "../../syntax/suggest";
import { refuseArgument, startingValue } from "./argument-values";
import type { GivenArguments } from "./given-arguments";
import type { Notes } from "./notes";

const PAGE_SIZE = new JsonNumber("10");

/** The arguments of one operation's fields, and the variables that stand for them. */
export class Arguments {
  private readonly declared = new Map<string, { type: string; value: Json }>();
  private readonly offered = new Set<string>();

  constructor(
    private readonly given: GivenArguments,
    private readonly options: { inline?: boolean; scalars?: ScalarMappings; alsoPassed?: readonly string[] },
    private readonly notes: Notes,
  ) {}

  /** Whether a value is given for an argument of this field, or of one below it. */
  reaches(field: OutputField, keys: readonly string[]): boolean {
    const prefix = `${keys.join(".")}.`;
    for (const { name } of field.args) this.offered.add(prefix + name);
    return [...this.given.nodes.keys()].some((key) => key.startsWith(prefix));
  }

  /** A field's arguments with their parentheses; empty where it is passed none. */
  write(field: OutputField, keys: readonly string[]): string {
    const { alsoPassed = [], inline } = this.options;
    const pathOf = (name: string): string => [...keys, name].join(".");
    const isAsked = (name: string): boolean => this.given.nodes.has(pathOf(name)) || alsoPassed.includes(pathOf(name));
    const pageSize = isAsked("last") ? undefined : pageSizeOf(field);
    const pairs = field.args.flatMap((argument) => {
      const { name, type } = argument;
      const path = pathOf(name);
      this.offered.add(path);
      if (!isAsked(name) && !isRequiredArgument(argument) && argument !== pageSize) return [];
      const value = this.valueFor(argument, path);
      if (inline && hasLiteral(value)) return [`${name}: ${printLiteral(value, type)}`];
      if (inline) this.notes.add("variable", path);
      const owner = keys.at(-1);
      const variable = uniqueName(owner ? owner + pascalCase(name) : name, (each) => this.declared.has(each));
      this.declared.set(variable, { type: String(type), value });
      return [`${name}: $${variable}`];
    });
    return pairs.length > 0 ? `(${pairs.join(", ")})` : "";
  }

  requireAllUsed(): void {
    const unused = [...this.given.nodes.keys(), ...(this.options.alsoPassed ?? [])].find(
      (key) => !this.offered.has(key),
    );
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
    return printJson(new Map([...this.declared].map(([name, { value }]) => [name, value])), "");
  }

  private valueFor(argument: GraphQLArgument, path: string): Json {
    const { scalars = {} } = this.options;
    const node = this.given.nodes.get(path);
    if (!node) {
      this.notes.add("placeholder", path);
      return isPageSize(argument) && argument.defaultValue == null ? PAGE_SIZE : startingValue(argument, scalars);
    }
    return coerceInput(node, argument.type, [path], {
      text: this.given.text,
      onFault: refuseArgument,
      onMissing: (field, fieldPath) => {
        this.notes.add("placeholder", formatPath(fieldPath));
        return startingValue(field, scalars);
      },
    });
  }
}
