import { remember } from "../../../base/remember";
import type {
  CompositeShape,
  EnumShape,
  InputFieldShape,
  InputObjectShape,
  InputShape,
  ScalarShape,
  Shape,
  TypenameShape,
} from "../../shape/types";
import { capitalize, type Unit } from "../../unit";
import { isModuleReference, type ModuleScope } from "./scope";
import type { Reuse } from "./sharing/reuse";
import { bracketed, commentText, jsString, type Member, memberText } from "./syntax";

/** Past this length a nested type is named after its root and its key, without the keys between. */
const MAX_NAME = 64;
const ANY_STRING = "(string & {})";

interface Place {
  root: string;
  /** What the names of the types inside start with. */
  prefix: string;
}

const TOP: Place = { root: "", prefix: "" };

/** Names shapes and declares their types, each once. */
export class TypePrinter {
  private readonly places = new Map<CompositeShape, Place & { name: string }>();
  private readonly declared = new Set<CompositeShape>();
  private readonly schemaNames = new Map<string, string>();
  private readonly pendingInputs: InputObjectShape[] = [];
  private readonly schemaTypes = new Map<string, EnumShape | InputObjectShape>();
  private readonly inners = new Map<CompositeShape, CompositeShape[]>();
  private readonly otherNames: string[] = [];

  constructor(
    private readonly scope: ModuleScope,
    private readonly readonly: boolean,
    private readonly reuse?: Reuse,
  ) {}

  /** Gives a shape its public name, unless it has one. Call it for every root before `declare`. */
  nameRoot(shape: CompositeShape, name: string, prefix: string): void {
    if (!this.places.has(shape)) this.places.set(shape, { name, root: prefix, prefix });
  }

  /** Names every type of the units, so that no name depends on what is imported later. */
  nameAll(units: readonly Unit[]): void {
    const seen = new Set<CompositeShape>();
    const walk = (shape: CompositeShape): void => {
      if (!seen.has(shape) && seen.add(shape)) this.inner(shape).forEach(walk);
    };
    for (const unit of units) {
      walk(unit.data);
      if (unit.kind === "operation") for (const field of unit.variables.fields) this.input(field.shape);
    }
    this.nameInputs();
    this.scope.dropImports();
  }

  /** The name of a shape that has been declared. */
  nameOf(shape: CompositeShape | EnumShape): string {
    return shape.kind === "enum"
      ? this.schemaType(shape)
      : (this.places.get(shape) ?? this.place(shape, TOP, shape.typeName)).name;
  }

  /** The declarations of a root and of the types inside it that have none yet, outermost first. */
  declare(shape: CompositeShape, name: string): string[] {
    const own = this.nameOf(shape);
    return [
      ...(own === name ? [] : [this.scope.syntax.alias(name, [], [{ type: own }])]),
      ...this.composite(shape, [], true),
    ];
  }

  declareVariables(shape: InputObjectShape, name: string): string {
    if (shape.fields.length > 0) return this.inputObject(name, shape);
    return this.scope.syntax.alias(name, [], [{ type: "Record<string, never>" }]);
  }

  /** The enums and input types that the declarations so far refer to, by name. Those that are shared are re-exported. */
  declareSchemaTypes(): string[] {
    this.nameInputs();
    const { syntax } = this.scope;
    const file = this.schemaTypes.size > 0 ? this.reuse?.schemaFile() : undefined;
    const shared: string[] = [];
    const own: string[] = [];
    for (const [local, shape] of [...this.schemaTypes].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const name = file?.types.get(shape.name);
      if (!file || name === undefined) {
        own.push(shape.kind === "enum" ? this.enum(local, shape) : this.inputObject(local, shape));
        continue;
      }
      const type = this.scope.generated({ path: file.path, name }, true, local);
      shared.push(syntax.typed ? type : syntax.alias(local, [], [{ type }]));
    }
    if (shared.length === 0) return own;
    return [syntax.typed ? bracketed("export type {", shared, "};") : shared.join("\n"), ...own];
  }

  /** The names by path of the types that are a fragment's, or lie inside one. Call it after every `declare`. */
  aliases(): string[] {
    if (this.otherNames.length === 0) return [];
    return [["// The fragments' types, named after their places in this file.", ...this.otherNames].join("\n")];
  }

  /** The name of an enum or an input type, which `declareSchemaTypes` will declare. */
  schemaType(shape: EnumShape | InputObjectShape): string {
    return remember(this.schemaNames, shape.name, () => {
      const name = this.scope.claim(shape.name);
      this.schemaTypes.set(name, shape);
      if (shape.kind === "inputObject") this.pendingInputs.push(shape);
      return name;
    });
  }

  private nameInputs(): void {
    for (let next = this.pendingInputs.pop(); next; next = this.pendingInputs.pop()) {
      for (const { shape } of next.fields) {
        const named = namedShape(shape);
        if (named.kind === "enum" || named.kind === "inputObject") this.schemaType(named);
      }
    }
  }

  /** Names the shapes directly inside this one, and returns them. */
  private inner(shape: CompositeShape): CompositeShape[] {
    return remember(this.inners, shape, () => this.nameInner(shape));
  }

  private nameInner(shape: CompositeShape): CompositeShape[] {
    const place = this.place(shape, TOP, shape.typeName);
    const inner: CompositeShape[] = [];
    const add = (child: CompositeShape, label: string): void => {
      inner.push(child);
      this.place(child, place, label);
    };
    if (shape.kind === "object") {
      for (const field of shape.fields) {
        const named = namedShape(field.shape);
        if (named.kind === "enum") this.schemaType(named);
        else if ("typeName" in named) add(named, field.key);
      }
      for (const alternative of shape.alternatives ?? []) add(alternative, `as_${alternative.typeName}`);
      return inner;
    }
    for (const { object, typeNames } of shape.branches) {
      add(object, (typeNames.length <= 2 && typeNames.join("_or_")) || "Other");
    }
    if (shape.kind === "taggedUnion" && shape.fallback) add(shape.fallback, "Unknown");
    if (shape.kind === "taggedUnion" && shape.untagged) add(shape.untagged, "Untagged");
    return inner;
  }

  /** Adds the declarations to `own`, and returns that. */
  private composite(shape: CompositeShape, own: string[], isRoot = false): string[] {
    if (this.declared.has(shape)) return own;
    this.declared.add(shape);
    const { syntax } = this.scope;
    const inner = this.inner(shape);
    const name = this.nameOf(shape);
    const type = this.reference(shape);
    if (type !== name) {
      (isRoot ? own : this.otherNames).push(syntax.alias(name, [], [{ type }]));
    } else if (shape.kind === "object") {
      const { bases, rest } = this.reuse?.typeParts(shape) ?? { bases: [], rest: shape.fields };
      const members = rest.map((field): Member => {
        const optional = field.presence === "optional";
        return {
          key: field.key,
          type: this.output(field.shape),
          optional,
          readonly: this.readonly,
          doc: syntax.doc(field),
        };
      });
      const extended = bases.map((base) => this.reference(base));
      own.push(syntax.record(name, syntax.doc(shape), members, extended));
    } else {
      const options = inner.map((member) => ({ type: this.reference(member) }));
      own.push(syntax.alias(name, syntax.doc(shape), options));
    }
    for (const child of inner) this.composite(child, own);
    return own;
  }

  /** The type to write for a shape: a fragment's, where that is the same. */
  private reference(shape: CompositeShape): string {
    const found = this.reuse?.elsewhere(shape);
    if (found) return this.scope.generated(found.type, true);
    const parts = shape.kind === "object" ? this.reuse?.typeParts(shape) : undefined;
    const base = parts?.rest.length === 0 && parts.bases.length === 1 ? parts.bases[0] : undefined;
    return base ? this.reference(base) : this.nameOf(shape);
  }

  private place(shape: CompositeShape, parent: Place, label: string): Place & { name: string } {
    return remember(this.places, shape, () => {
      const word = label.includes("_") ? label.split("_").map(capitalize).join("") : capitalize(label);
      const long = parent.prefix + word;
      const name = this.scope.claim(long.length > MAX_NAME ? parent.root + word : long);
      return { name, root: parent.root || name, prefix: name };
    });
  }

  private output(shape: Shape): string {
    switch (shape.kind) {
      case "nullable":
        return orNull(this.output(shape.inner));
      case "list":
        return listOf(this.output(shape.item), this.readonly);
      case "scalar":
        return this.scalar(shape);
      case "enum":
        return shape.open ? `${this.schemaType(shape)} | ${ANY_STRING}` : this.schemaType(shape);
      case "typename":
        return this.typename(shape);
      default:
        return this.reference(shape);
    }
  }

  private typename({ names, open }: TypenameShape): string {
    if (names.length === 0) return open ? this.scope.helperType("UnknownTypename") : "never";
    return [...names.map(jsString), ...(open ? [ANY_STRING] : [])].join(" | ");
  }

  private input(shape: InputShape): string {
    switch (shape.kind) {
      case "inputNullable":
        return orNull(this.input(shape.inner));
      case "inputList": {
        const single = this.input(shape.item.kind === "inputNullable" ? shape.item.inner : shape.item);
        return single === "unknown" ? single : `${listOf(this.input(shape.item), true)} | ${single}`;
      }
      case "scalar":
        return shape.rule === "id" ? "string | number" : this.scalar(shape);
      case "enum":
      case "inputObject":
        return this.schemaType(shape);
    }
  }

  private inputObject(name: string, shape: InputObjectShape): string {
    const { syntax } = this.scope;
    const member = (field: InputFieldShape, optional: boolean): Member => {
      const type = this.input(field.shape);
      const doc = syntax.doc(field);
      if (field.defaultValue) doc.unshift(`Default: ${commentText(field.defaultValue).join(" ")}.`);
      const full = optional && type !== "unknown" ? `${type} | undefined` : type;
      return { key: field.key, type: full, optional, readonly: this.readonly, doc };
    };
    if (!shape.oneOf) {
      const members = shape.fields.map((field) => member(field, !field.required));
      return syntax.record(name, syntax.doc(shape), members);
    }
    const options = shape.fields.map((chosen) => {
      const given = member(chosen, false);
      const others = shape.fields.filter((field) => field !== chosen).map((field) => `${field.key}?: never`);
      return { type: `{ ${[memberText(given), ...others].join("; ")} }`, doc: given.doc };
    });
    return syntax.alias(name, syntax.doc(shape), options);
  }

  private enum(name: string, shape: EnumShape): string {
    const { syntax } = this.scope;
    const options = shape.values.map((value) => ({ type: jsString(value.name), doc: syntax.doc(value) }));
    return syntax.alias(name, syntax.doc(shape), options);
  }

  scalar({ name, rule, custom }: ScalarShape): string {
    if (rule === "json") return this.scope.helperType("JsonValue");
    if (rule !== "custom") return PLAIN_TYPES[rule];
    if (custom?.type && isModuleReference(custom.type)) return this.scope.userImport(custom.type, true, name);
    if (custom?.type) return /^[\w.]+$/.test(custom.type) ? custom.type : `(${custom.type})`;
    if (!custom?.decode) return "unknown";
    return `ReturnType<typeof ${this.scope.userImport(custom.decode, true, `parse${name}`)}>`;
  }
}

const PLAIN_TYPES = {
  string: "string",
  id: "string",
  boolean: "boolean",
  int: "number",
  float: "number",
  anyFloat: "number",
  date: "Date",
  day: "Date",
  bigint: "bigint",
  unknown: "unknown",
};

/** A shape without its lists and nulls. */
function namedShape(shape: Shape | InputShape): Shape | InputShape {
  return "inner" in shape ? namedShape(shape.inner) : "item" in shape ? namedShape(shape.item) : shape;
}

function orNull(type: string): string {
  return type === "unknown" ? type : `${type} | null`;
}

function listOf(item: string, readonly: boolean): string {
  return `${readonly ? "readonly " : ""}${item.includes(" ") ? `(${item})` : item}[]`;
}
