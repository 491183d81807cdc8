import { remember } from "../../../base/remember";
import type { JuliaOptions } from "../../../config/types";
import { NEVER } from "../../shape/alternatives";
import type { CompositeShape, FieldShape, ListShape, ObjectShape, Shape } from "../../shape/types";
import { declarationOrder } from "./order";
import type { JuliaScope } from "./scope";
import { block, delimited, docText, documented, memberNames, typeCase, union } from "./syntax";

/** Past this length a nested type is named after its root and its key, without the keys between. */
const MAX_NAME = 64;

interface Place {
  name: string;
  root: string;
  /** What the names of the types inside start with. */
  prefix: string;
  /** Whether it only serves a check, so that no result holds it. */
  isHidden: boolean;
}

/** Names the shapes of responses and declares their types, each once. */
export class JuliaTypePrinter {
  private readonly places = new Map<CompositeShape, Place>();
  private readonly supertypes = new Map<CompositeShape, string>();
  private readonly standIns = new Map<CompositeShape, string>();
  private readonly declared = new Set<CompositeShape>();
  private readonly fieldTypes = new Map<FieldShape, string>();
  private readonly itemTypes = new Map<ListShape, string>();
  private readonly identities = new Map<CompositeShape, string[]>();
  private readonly tuples = new Map<string, string>();

  constructor(
    private readonly scope: JuliaScope,
    private readonly options: JuliaOptions,
  ) {}

  /** Gives a shape its public name, unless it has one. Call it for every root before `declare`. */
  nameRoot(shape: CompositeShape, name: string, prefix: string): void {
    if (!this.places.has(shape)) this.places.set(shape, { name, root: prefix, prefix, isHidden: false });
  }

  nameOf(shape: CompositeShape): string {
    return (this.places.get(shape) as Place).name;
  }

  isHidden(shape: CompositeShape): boolean {
    return (this.places.get(shape) as Place).isHidden;
  }

  /** In the order of their declarations. */
  get shapes(): CompositeShape[] {
    return [...this.declared];
  }

  /** The declarations of the roots and of the types inside them that have none yet, innermost first. */
  declare(roots: readonly CompositeShape[]): string[] {
    this.nameInside(roots);
    const { nodes, forward } = declarationOrder(
      roots.filter((shape) => !this.declared.has(shape)),
      {
        needs: (shape) => childNodesOf(shape).flatMap(([child]) => (this.declared.has(child) ? [] : [child])),
        kind: (shape) => (shape.kind === "object" ? "struct" : this.isAlias(shape) ? "alias" : "abstract"),
      },
    );
    const early = [...forward].map((shape) => {
      const name = this.scope.claim(`Abstract${this.nameOf(shape)}`);
      const code = `abstract type ${name}${this.inherits(shape)} end`;
      this.standIns.set(shape, name);
      this.supertypes.set(shape, name);
      return documented(code, `Stands for \`${this.nameOf(shape)}\` in the types that come before it.`);
    });
    return [...early, ...nodes.map((shape) => this.declaration(shape))];
  }

  /** A struct cannot be a NamedTuple if it holds itself. */
  isTuple(shape: CompositeShape): boolean {
    if (!this.options.namedTuples || shape.kind !== "object" || this.supertypes.has(shape)) return false;
    return !childNodesOf(shape).some(([child]) => child === shape);
  }

  /** The field's declared type. In a cycle, that names an abstract type in place of a struct declared later. */
  typeOfField(field: FieldShape): string {
    const absence = field.presence === "optional" ? ["Nothing"] : [];
    return remember(this.fieldTypes, field, () => union([...absence, ...this.members(field.shape)]));
  }

  /** The same for a list's items. Only lists from the schema can close a cycle, and those are never shared. */
  typeOfItem(list: ListShape): string {
    return remember(this.itemTypes, list, () => union(this.members(list.item)));
  }

  /** Equal for shapes whose types Julia cannot tell apart, as happens with NamedTuples and scalars. */
  identityOf(shape: Shape, absence: string[] = []): string {
    return union([...absence, ...this.identityMembers(shape)].sort());
  }

  private identityMembers(shape: Shape): string[] {
    if (shape.kind === "nullable") return ["Nothing", ...this.identityMembers(shape.inner)];
    if (shape.kind === "list") return [`Vector{${this.identityOf(shape.item)}}`];
    if (!("typeName" in shape) || this.standIns.has(shape)) return this.members(shape);
    return remember(this.identities, shape, () => {
      if (shape.kind !== "object" && this.isAlias(shape))
        return childNodesOf(shape).flatMap(([child]) => this.identityMembers(child));
      if (shape.kind !== "object" || !this.isTuple(shape)) return [this.nameOf(shape)];
      const fields = storedFields(shape).map(
        (field) => `${field.key}::${this.identityOf(field.shape, field.presence === "optional" ? ["Nothing"] : [])}`,
      );
      return [remember(this.tuples, fields.join(), () => this.nameOf(shape))];
    });
  }

  private members(shape: Shape): string[] {
    switch (shape.kind) {
      case "nullable":
        return ["Nothing", ...this.members(shape.inner)];
      case "list":
        return [`Vector{${this.typeOfItem(shape)}}`];
      case "typename":
        return ["String"];
      case "scalar":
      case "enum":
        return this.scope.leafType(shape);
      default:
        return [this.standIns.get(shape) ?? this.nameOf(shape)];
    }
  }

  private declaration(shape: CompositeShape): string {
    const name = this.nameOf(shape);
    // The struct is declared now, so later fields can name it directly.
    this.standIns.delete(shape);
    this.declared.add(shape);
    // Recorded now: once more structs are declared, the same fields would get other types.
    this.identityMembers(shape);
    if (shape.kind === "object") return this.object(shape, name);
    const members = childNodesOf(shape).map(([child]) => child);
    if (this.isAlias(shape)) {
      const names = members.flatMap((member) => this.members(member));
      return documented(delimited(`const ${name} = Union{`, names, "}"), docText(shape));
    }
    for (const member of members) this.supertypes.set(member, name);
    return documented(`abstract type ${name}${this.inherits(shape)} end`, docText(shape));
  }

  private object(shape: ObjectShape, name: string): string {
    const fields = storedFields(shape);
    const names = memberNames(
      fields.map((field) => field.key),
      this.isTuple(shape) ? [] : [name],
    );
    const lines = fields.map((field, index) => `${names[index]}::${this.typeOfField(field)}`);
    const head = `${this.options.mutable ? "mutable " : ""}struct ${name}${this.inherits(shape)}`;
    const code = block(this.isTuple(shape) ? `const ${name} = @NamedTuple begin` : head, lines);
    if (this.isHidden(shape)) return `# Only for a check; no result holds it.\n${code}`;
    const members = fields.map((field, index): [string, string] => [`${names[index]}`, docText(field)]);
    return documented(code, docText(shape), "Fields", members);
  }

  private inherits(shape: CompositeShape): string {
    const { parent } = this.options;
    const supertype = this.supertypes.get(shape) ?? (parent && this.scope.userType(parent, "julia.parent"));
    return supertype ? ` <: ${supertype}` : "";
  }

  /** A NamedTuple has no supertype, and a type of the schema may be in several unions. */
  private isAlias(shape: Exclude<CompositeShape, ObjectShape>): boolean {
    if (shape.kind === "taggedUnion" && shape.untagged) return true;
    return Boolean(this.options.namedTuples) && childNodesOf(shape).length > 0;
  }

  private nameInside(roots: readonly CompositeShape[]): void {
    // The set grows while it is walked.
    const reached = new Set(roots);
    for (const shape of reached) {
      const parent = this.places.get(shape) as Place;
      for (const [child, label] of childNodesOf(shape)) {
        const isHidden = parent.isHidden || (shape.kind === "object" && isAlternative(shape, child));
        const known = this.places.get(child);
        // A later root has its name already, but what is inside it has none.
        if (!this.declared.has(child)) reached.add(child);
        if (known && (isHidden || !known.isHidden)) continue;
        const word = typeCase(label) || "Field";
        const long = parent.prefix + word;
        const name = known?.name ?? this.scope.claim(long.length > MAX_NAME ? parent.root + word : long);
        this.places.set(child, { name, root: parent.root, prefix: name, isHidden });
        if (!isHidden) this.scope.exports.push(name);
        reached.delete(child);
        reached.add(child);
      }
    }
  }
}

/** Without the keys that must be absent. */
export function storedFields(shape: ObjectShape): FieldShape[] {
  return shape.fields.filter((field) => field.shape !== NEVER);
}

function isAlternative(shape: ObjectShape, child: CompositeShape): boolean {
  return shape.alternatives?.some((alternative) => alternative === child) ?? false;
}

/** The shapes inside, each with the word that its type is named after. */
function childNodesOf(shape: CompositeShape): [CompositeShape, string][] {
  type Child = [CompositeShape, string];
  if (shape.kind === "object") {
    const inFields = shape.fields.flatMap(({ key, shape: outer }): Child[] => {
      let inner = outer;
      while (inner.kind === "list" || inner.kind === "nullable")
        inner = inner.kind === "list" ? inner.item : inner.inner;
      return "typeName" in inner ? [[inner, key]] : [];
    });
    return [...inFields, ...(shape.alternatives ?? []).map((one): Child => [one, `as_${one.typeName}`])];
  }
  const children = shape.branches.map(
    ({ object, typeNames }): Child => [object, (typeNames.length <= 2 && typeNames.join("_or_")) || "Other"],
  );
  if (shape.kind === "taggedUnion" && shape.fallback) children.push([shape.fallback, "Unknown"]);
  if (shape.kind === "taggedUnion" && shape.untagged) children.push([shape.untagged, "Untagged"]);
  return children;
}
