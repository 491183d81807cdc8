import { remember } from "../../../base/remember";
import type {
  CompositeShape,
  EnumShape,
  InputFieldShape,
  InputObjectShape,
  InputShape,
  ObjectShape,
  ScalarShape,
  Shape,
  TypenameShape,
} from "../../shape/types";
import { capitalize } from "../../unit";
import { isModuleReference, type ModuleScope } from "./scope";
import { commentText, jsString, type Member, memberText } from "./syntax";

/** Past this length a nested type is named after its root and its key, without the keys between. */
const MAX_NAME = 64;
const ANY_STRING = "(string & {})";

interface Place {
  root: string;
  /** What the names of the types inside start with. */
  prefix: string;
}

/** Names shapes and declares their types, each once. */
export class TypePrinter {
  private readonly places = new Map<CompositeShape, Place & { name: string }>();
  private readonly declared = new Set<CompositeShape>();
  private readonly schemaNames = new Map<string, string>();
  private readonly pendingInputs: [string, InputObjectShape][] = [];
  private readonly schemaTypes = new Map<string, string>();

  constructor(
    private readonly scope: ModuleScope,
    private readonly readonly: boolean,
  ) {}

  /** Gives a shape its public name, unless it has one. Call it for every root before `declare`. */
  nameRoot(shape: CompositeShape, name: string, prefix: string): void {
    if (!this.places.has(shape)) this.places.set(shape, { name, root: prefix, prefix });
  }

  /** The name of a shape that has been declared. */
  nameOf(shape: CompositeShape | EnumShape): string {
    return shape.kind === "enum" ? this.enum(shape) : this.place(shape, { root: "", prefix: "" }, shape.typeName).name;
  }

  /** The declarations of a root and of the types inside it that have none yet, outermost first. */
  declare(shape: CompositeShape, name: string): string[] {
    const own = this.nameOf(shape);
    return [...(own === name ? [] : [this.scope.syntax.alias(name, [], [{ type: own }])]), ...this.composite(shape)];
  }

  declareVariables(shape: InputObjectShape, name: string): string {
    if (shape.fields.length > 0) return this.inputObject(name, shape);
    return this.scope.syntax.alias(name, [], [{ type: "Record<string, never>" }]);
  }

  /** The enums and input types that the declarations so far refer to, by name. */
  declareSchemaTypes(): string[] {
    for (let next = this.pendingInputs.pop(); next; next = this.pendingInputs.pop()) {
      this.schemaTypes.set(next[0], this.inputObject(...next));
    }
    return [...this.schemaTypes].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, text]) => text);
  }

  private composite(shape: CompositeShape): string[] {
    if (this.declared.has(shape)) return [];
    this.declared.add(shape);
    const { syntax } = this.scope;
    const place = this.place(shape, { root: "", prefix: "" }, shape.typeName);
    const inner: CompositeShape[] = [];
    let text: string;
    if (shape.kind === "object") {
      const members = shape.fields.map((field): Member => {
        const type = this.output(field.shape, (child) => {
          inner.push(child);
          return this.place(child, place, field.key).name;
        });
        const optional = field.presence === "optional";
        return { key: field.key, type, optional, readonly: this.readonly, doc: syntax.doc(field) };
      });
      text = syntax.record(place.name, syntax.doc(shape), members);
      for (const alternative of shape.alternatives ?? []) {
        this.place(alternative, place, `as_${alternative.typeName}`);
        inner.push(alternative);
      }
    } else {
      const option = (object: ObjectShape, label: string): { type: string } => {
        inner.push(object);
        return { type: this.place(object, place, label).name };
      };
      const options = shape.branches.map(({ object, typeNames }) =>
        option(object, (typeNames.length <= 2 && typeNames.join("_or_")) || "Other"),
      );
      if (shape.kind === "taggedUnion" && shape.fallback) options.push(option(shape.fallback, "Unknown"));
      if (shape.kind === "taggedUnion" && shape.untagged) options.push(option(shape.untagged, "Untagged"));
      text = syntax.alias(place.name, syntax.doc(shape), options);
    }
    return [text, ...inner.flatMap((child) => this.composite(child))];
  }

  private place(shape: CompositeShape, parent: Place, label: string): Place & { name: string } {
    return remember(this.places, shape, () => {
      const word = label.split("_").map(capitalize).join("");
      const long = parent.prefix + word;
      const name = this.scope.claim(long.length > MAX_NAME ? parent.root + word : long);
      return { name, root: parent.root || name, prefix: name };
    });
  }

  private output(shape: Shape, name: (shape: CompositeShape) => string): string {
    switch (shape.kind) {
      case "nullable":
        return orNull(this.output(shape.inner, name));
      case "list":
        return listOf(this.output(shape.item, name), this.readonly);
      case "scalar":
        return this.scalar(shape);
      case "enum":
        return shape.open ? `${this.enum(shape)} | ${ANY_STRING}` : this.enum(shape);
      case "typename":
        return this.typename(shape);
      default:
        return name(shape);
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
        return this.enum(shape);
      case "inputObject":
        return remember(this.schemaNames, shape.name, () => {
          const name = this.scope.claim(shape.name);
          this.pendingInputs.push([name, shape]);
          return name;
        });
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

  private enum(shape: EnumShape): string {
    return remember(this.schemaNames, shape.name, () => {
      const { syntax } = this.scope;
      const name = this.scope.claim(shape.name);
      const options = shape.values.map((value) => ({ type: jsString(value.name), doc: syntax.doc(value) }));
      this.schemaTypes.set(name, syntax.alias(name, syntax.doc(shape), options));
      return name;
    });
  }

  scalar({ name, rule, custom }: ScalarShape): string {
    if (rule === "json") return this.scope.helperType("JsonValue");
    if (rule !== "custom") return PLAIN_TYPES[rule];
    if (custom?.type && isModuleReference(custom.type)) return this.scope.userImport(custom.type, true, name);
    if (custom?.type) return /^[\w.]+$/.test(custom.type) ? custom.type : `(${custom.type})`;
    if (!custom?.decode) return "unknown";
    return `ReturnType<typeof ${this.scope.userImport(custom.decode, false, `parse${name}`)}>`;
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

function orNull(type: string): string {
  return type === "unknown" ? type : `${type} | null`;
}

function listOf(item: string, readonly: boolean): string {
  return `${readonly ? "readonly " : ""}${item.includes(" ") ? `(${item})` : item}[]`;
}
