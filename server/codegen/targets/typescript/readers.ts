import { remember } from "../../../base/remember";
import { NEVER } from "../../shape/alternatives";
import type {
  CompositeShape,
  EnumShape,
  FieldShape,
  KeyedUnionShape,
  ListShape,
  ObjectShape,
  ScalarShape,
  Shape,
  TaggedUnionShape,
  TypenameShape,
} from "../../shape/types";
import { capitalize } from "../../unit";
import type { ModuleScope } from "./scope";
import type { Reuse } from "./sharing/reuse";
import { bracketed, indent, jsString, type Syntax, when } from "./syntax";
import type { TypePrinter } from "./types";

/** A value that needs no conversion is tested in place; any other goes through a reader. */
type Check = { fails(value: string): string; expected: string } | { read(value: string): string };

/** Up to this many, comparing one by one beats a Set. */
export const MAX_COMPARISONS = 6;

/** Prints the functions that check values, each once. The runtime's opening comment says what they return. */
export class ReaderPrinter {
  private readonly names = new Map<CompositeShape | string, string>();
  private readonly pending: (() => string)[] = [];
  private readonly constants: string[] = [];
  private readonly exported = new Set<string>();

  constructor(
    private readonly scope: ModuleScope,
    private readonly types: TypePrinter,
    private readonly reuse?: Reuse,
  ) {}

  readerOf(shape: CompositeShape): string {
    const found = this.reuse?.elsewhere(shape)?.reader;
    if (found) return this.scope.generated(found, false);
    return this.define(shape, `read${this.types.nameOf(shape)}`, "unknown", () => {
      const argument = this.scope.syntax.typed ? `<${this.types.nameOf(shape)}>` : "";
      const test = `!${this.scope.helper("isObject")}${argument}(value)`;
      const guard = when(test, `return ${this.scope.helper("mismatch")}("an object", value);`);
      if (shape.kind === "object") return [guard, ...this.object(shape)];
      return [guard, ...(shape.kind === "taggedUnion" ? this.taggedUnion(shape) : this.keyedUnion(shape))];
    });
  }

  /** Has the shape's reader exported. It must be this file's own. */
  export(shape: CompositeShape): string {
    const name = this.readerOf(shape);
    this.exported.add(name);
    return name;
  }

  /** The reader of a scalar or an enum that stands alone. */
  leafReaderOf(shape: ScalarShape | EnumShape): string {
    return this.define(`leaf ${shape.name}`, `read${capitalize(shape.name)}`, "unknown", () => {
      const check = this.check(shape);
      if ("read" in check) return [`return ${check.read("value")};`];
      const refusal = `return ${this.scope.helper("mismatch")}(${jsString(check.expected)}, value);`;
      return [when(check.fails("value"), refusal), "return value;"];
    });
  }

  /** Every reader that has been asked for, and those that they call. */
  print(): string[] {
    const functions: string[] = [];
    // The list grows while it is walked.
    for (const print of this.pending) functions.push(print());
    return [...this.constants, ...functions];
  }

  private define(key: CompositeShape | string, wanted: string, parameter: string, body: () => string[]): string {
    return remember(this.names, key, () => {
      const name = this.scope.claim(wanted);
      const params = { value: parameter, ...(this.takesResult(key) && { result: "unknown" }) };
      const signature = { name, params, defaults: { result: "value" }, returns: "unknown" };
      this.pending.push(() => this.scope.syntax.function({ ...signature, exported: this.exported.has(name) }, body()));
      return name;
    });
  }

  /** A fragment's reader can go on from the result so far of an object that has more fields. */
  private takesResult(shape: CompositeShape | string): boolean {
    return typeof shape !== "string" && shape.kind === "object" && (this.reuse?.isOwnFragment(shape) ?? false);
  }

  /** `tag` is a key that the union has already checked. */
  private object(shape: ObjectShape, tag?: string): string[] {
    const { syntax } = this.scope;
    const lines = (this.reuse?.readerParts(shape) ?? shape.fields).flatMap((part) => {
      if ("key" in part) return part.key === tag ? [] : this.field(part);
      return [`result = ${this.readerOf(part)}(value, result);`];
    });
    if (shape.extraKeys === "refuse") {
      const known = [...shape.fields.map((field) => field.key), ...shape.toleratedKeys];
      const refusal = `result = ${this.scope.helper("refuseKey")}(result, value, key);`;
      lines.push("for (const key in value) {", ...indent([when(this.noneOf(known, "knownKeys", "key"), refusal)]), "}");
    }
    if (shape.alternatives) {
      const start = `result = ${this.scope.helper("requireOneOf")}(result, value, ${jsString(shape.typeName)}, [`;
      lines.push(
        bracketed(
          start,
          shape.alternatives.map((alternative) => this.readerOf(alternative)),
          "]);",
        ),
      );
    }
    const takesResult = this.takesResult(shape);
    if (lines.length === 0) return [takesResult ? "return result;" : "return value;"];
    const first = lines.findIndex((line) => line.startsWith("item ="));
    if (first >= 0) for (const index of [first, first + 1]) lines[index] = `let ${lines[index]}`;
    if (!takesResult) lines.unshift(syntax.variable("let result", "unknown", "value"));
    lines.push("return result;");
    return lines;
  }

  private field({ key, shape, presence }: FieldShape): string[] {
    const value = this.access(key);
    const check = this.check(shape);
    if ("fails" in check) return this.slot(shape, check, presence, value, jsString(key), "next");
    // Naming the key less often makes the code compress far better.
    return [`item = ${value};`, ...this.slot(shape, check, presence, "item", jsString(key), "next")];
  }

  /** The statements that check what is under one key or index of `value`. */
  private slot(
    shape: Shape,
    check: Check,
    presence: FieldShape["presence"],
    value: string,
    key: string,
    next: string,
  ): string[] {
    const nullable = shape.kind === "nullable";
    const optional = presence === "optional";
    const equal = optional && nullable ? "==" : "===";
    const excused = nullable ? "null" : optional ? "undefined" : undefined;
    if ("fails" in check) {
      const fails = check.fails(value);
      const isThere = excused && `${value} !${equal.slice(1)} ${excused}`;
      const test = !isThere ? fails : fails === "true" ? isThere : `${isThere} && ${fails}`;
      const helper = this.scope.helper(presence === "nullWhenAbsent" ? "fillOrRefuse" : "refuse");
      const expected = jsString(nullable ? `${check.expected} or null` : check.expected);
      return [when(test, `result = ${helper}(result, value, ${key}, ${expected});`)];
    }
    const shortcut =
      presence === "nullWhenAbsent"
        ? `${value} == null ? null : `
        : excused && `${value} ${equal} ${excused} ? ${value} : `;
    return [
      `${next} = ${shortcut ?? ""}${check.read(value)};`,
      when(`next !== ${value}`, `result = ${this.scope.helper("update")}(result, value, ${key}, next);`),
    ];
  }

  /** For a value that is not null. */
  private check(shape: Shape): Check {
    switch (shape.kind) {
      case "nullable":
        return this.check(shape.inner);
      case "scalar":
        return this.scalar(shape);
      case "enum":
      case "typename":
        return this.choice(shape);
      default:
        return { read: (value) => `${shape.kind === "list" ? this.list(shape) : this.readerOf(shape)}(${value})` };
    }
  }

  private scalar({ name, rule, custom }: ScalarShape): Check {
    const { scope } = this;
    switch (rule) {
      case "string":
      case "id":
        return { fails: (value) => `typeof ${value} !== "string"`, expected: "a string" };
      case "boolean":
        return { fails: (value) => `typeof ${value} !== "boolean"`, expected: "a boolean" };
      case "int":
        return { fails: (value) => `!${scope.helper("isInt")}(${value})`, expected: "a 32-bit integer" };
      case "float":
        return { fails: (value) => `!${scope.helper("isFloat")}(${value})`, expected: "a finite number" };
      case "anyFloat":
        return { read: (value) => `${scope.helper("readAnyFloat")}(${value})` };
      case "day":
        return { read: (value) => `${scope.helper("readDay")}(${value})` };
      case "date":
        return { read: (value) => `${scope.helper("readDate")}(${value})` };
      case "bigint":
        return { read: (value) => `${scope.helper("readBigInt")}(${value})` };
      default: {
        if (!custom?.decode) return { fails: (value) => `${value} == null`, expected: "a value" };
        const decode = scope.userImport(custom.decode, false, `parse${name}`);
        return { read: (value) => `${scope.helper("readCustom")}(${jsString(name)}, ${decode}, ${value})` };
      }
    }
  }

  private choice(shape: EnumShape | TypenameShape): Check {
    if (shape === NEVER) return { fails: () => "true", expected: "no such key" };
    if (shape.open) return { fails: (value) => `typeof ${value} !== "string"`, expected: "a string" };
    const values = shape.kind === "enum" ? shape.values.map((value) => value.name) : shape.names;
    const set = shape.kind === "enum" ? setName(shape) : "typenames";
    const expected = describeChoice(values, shape.kind === "enum" ? `a value of ${shape.name}` : "a known type's name");
    const file = shape.kind === "enum" && values.length > MAX_COMPARISONS ? this.reuse?.schemaFile() : undefined;
    const name = shape.kind === "enum" ? file?.sets.get(shape.name) : undefined;
    if (file && name) {
      return { fails: (value) => `!${this.scope.generated({ path: file.path, name }, false)}.has(${value})`, expected };
    }
    return { fails: (value) => this.noneOf(values, set, value), expected };
  }

  private noneOf(values: readonly string[], wanted: string, value: string): string {
    if (values.length <= MAX_COMPARISONS)
      return values.map((one) => `${value} !== ${jsString(one)}`).join(" && ") || "true";
    const set = remember(this.names, `set ${values}`, () => {
      const name = this.scope.claim(wanted);
      this.constants.push(declareSet(this.scope.syntax, `const ${name}`, values));
      return name;
    });
    return `!${set}.has(${value})`;
  }

  /** A loop for each kind of item, since a shared one could not have the item's check inlined. */
  private list(shape: ListShape): string {
    const { label, identity } = this.describe(shape);
    return this.define(`list ${identity}`, `read${label}`, "unknown", () => [
      when("!Array.isArray(value)", `return ${this.scope.helper("mismatch")}("a list", value);`),
      this.scope.syntax.variable("let result", "unknown", "value"),
      "for (let index = 0; index < value.length; index++) {",
      ...indent([
        this.scope.syntax.variable("const item", "unknown", "value[index]"),
        ...this.slot(shape.item, this.check(shape.item), "required", "item", "index", "const next"),
      ]),
      "}",
      "return result;",
    ]);
  }

  private describe(shape: Shape): { label: string; identity: string } {
    if (shape.kind === "list" || shape.kind === "nullable") {
      const { label, identity } = this.describe(shape.kind === "list" ? shape.item : shape.inner);
      return { label: label + (shape.kind === "list" ? "List" : "OrNull"), identity: `${shape.kind} ${identity}` };
    }
    if (shape.kind === "typename") return { label: "Typename", identity: `typename ${shape.open} ${shape.names}` };
    const name = shape.kind === "scalar" || shape.kind === "enum" ? shape.name : this.types.nameOf(shape);
    const shared = "typeName" in shape ? this.reuse?.elsewhere(shape)?.type.name : undefined;
    return { label: capitalize(shared ?? name), identity: `${shape.kind} ${name}` };
  }

  private taggedUnion({ tag, branches, fallback, untagged, typeName }: TaggedUnionShape): string[] {
    const hand = (object: ObjectShape): string =>
      untagged ? `return ${this.readerOf(object)}(value);` : this.branch(object, tag);
    const known = branches.flatMap((branch) => branch.typeNames);
    const expected = fallback ? "a string" : describeChoice(known, `the name of a type of ${typeName}`);
    const refusal = `return ${this.scope.helper("refuse")}(value, value, ${jsString(tag)}, ${jsString(expected)});`;
    const rest = fallback ? [when(`typeof ${this.access(tag)} === "string"`, hand(fallback)), refusal] : [refusal];
    const cases = branches.flatMap(({ typeNames, object }) => [
      ...typeNames.map((name) => `case ${jsString(name)}:`),
      ...indent([hand(object)]),
    ]);
    if (untagged) cases.push("case undefined:", ...indent([hand(untagged)]));
    return [`switch (${this.access(tag)}) {`, ...indent([...cases, "default:", ...indent(rest)]), "}"];
  }

  private keyedUnion({ keys, cases, typeName }: KeyedUnionShape): string[] {
    const counts = (own: string[]): string[] => own.map((key) => `${this.scope.helper("count")}(${this.access(key)})`);
    const tests = cases.map(({ has, may, branch }) => {
      const total = [...(has.length > 0 || may.length === 0 ? [has.length] : []), ...counts(may)].join(" + ");
      const test = [`found === ${total}`, ...has.map((key) => `${this.access(key)} !== undefined`)].join(" && ");
      return when(test, this.branch(branch.object));
    });
    const refusal = bracketed(
      `return ${this.scope.helper("refuseKeys")}(value, ${jsString(typeName)}, [`,
      keys.map(jsString),
      "]);",
    );
    if (cases.length === 0) return [refusal];
    const sum = counts(keys);
    const found = sum.join(" + ").length > 100 ? `\n  ${sum.join(" +\n  ")}` : ` ${sum.join(" + ")}`;
    return ["// With no __typename to go by, the keys tell the type.", `const found =${found};`, ...tests, refusal];
  }

  /** The statement that hands an object over to one branch. */
  private branch(shape: ObjectShape, tag?: string): string {
    if (shape.extraKeys === "ignore" && shape.fields.every((field) => field.key === tag)) return "return value;";
    const type = this.types.nameOf(shape);
    const parameter = this.scope.syntax.typed
      ? `${this.scope.helperType("Fields")}<${type}>`
      : "Record<string, unknown>";
    return `return ${this.define(shape, `read${type}`, parameter, () => this.object(shape, tag))}(value);`;
  }

  private access(key: string): string {
    return key in Object.prototype ? `${this.scope.helper("own")}(value, ${jsString(key)})` : `value.${key}`;
  }
}

export function setName(shape: EnumShape): string {
  return `valuesOf${capitalize(shape.name)}`;
}

/** `declaration` is all that comes before the type. */
export function declareSet(syntax: Syntax, declaration: string, values: readonly string[]): string {
  const created = bracketed("/* @__PURE__ */ new Set([", values.map(jsString), "])");
  return syntax.variable(declaration, "ReadonlySet<unknown>", created);
}

function describeChoice(values: readonly string[], otherwise: string): string {
  if (values.length === 0 || values.length > MAX_COMPARISONS) return otherwise;
  return values.length === 1 ? `${values[0]}` : `one of ${values.join(", ")}`;
}
