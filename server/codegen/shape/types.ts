import type { CustomScalar } from "../../config/types";

/**
 * What a value in a response may be. What passes is decided here, with the options already applied, so a printer
 * reads no option and no schema. Shapes are shared and may be cyclic: walk them by identity.
 * Only a `nullable` shape accepts null.
 */
export type Shape = LeafShape | ListShape | NullableShape | CompositeShape;
export type LeafShape = ScalarShape | EnumShape | TypenameShape;
export type CompositeShape = ObjectShape | TaggedUnionShape | KeyedUnionShape;

export interface Documented {
  description?: string | undefined;
  deprecation?: string | undefined;
}

export type ScalarRule =
  | "string"
  | "boolean"
  /** A string in a response; a string or an integer in variables. */
  | "id"
  /** A whole number that fits in 32 signed bits. */
  | "int"
  /** A finite number. */
  | "float"
  /** Any number, or one of `NON_FINITE_TEXTS`, which becomes that number. Non-finite variables are sent as text. */
  | "anyFloat"
  /** Text that matches `DATE_PATTERN`, which becomes a date; it is UTC where it names no offset. */
  | "date"
  /** Text that matches `DAY_PATTERN`, which becomes a date at midnight UTC. */
  | "day"
  /** A safe integer, or text that matches `INTEGER_PATTERN`. Variables are sent as text. */
  | "bigint"
  /** The last three accept anything but null, unless the user's own `decode` refuses it. */
  | "json"
  | "unknown"
  | "custom";

export interface ScalarShape extends Documented {
  kind: "scalar";
  name: string;
  rule: ScalarRule;
  custom?: CustomScalar;
}

export interface EnumShape extends Documented {
  kind: "enum";
  name: string;
  values: ({ name: string } & Documented)[];
  /** Whether any other string passes too. */
  open: boolean;
}

export interface TypenameShape {
  kind: "typename";
  names: string[];
  /** Whether any other string passes too. */
  open: boolean;
}

export interface ListShape {
  kind: "list";
  item: Shape;
}

export interface NullableShape {
  kind: "nullable";
  inner: Exclude<Shape, NullableShape>;
}

export interface ObjectShape extends Documented {
  kind: "object";
  /** The schema type to name it after: its one object type, or else the abstract type. */
  typeName: string;
  fields: FieldShape[];
  /** Ignored keys stay in the result, unchecked. */
  extraKeys: "ignore" | "refuse";
  /** Keys that are ignored even where extra keys are refused, because clients add them. */
  toleratedKeys: string[];
  /**
   * Where it merges types that their keys cannot tell apart: what each of them demands of the keys in which they
   * differ. The value must also pass one of these, whose result is not used.
   */
  alternatives?: ObjectShape[];
  /** The fragments that were spread on it. Only a hint: equal selections share the shape of the first. */
  spreads?: string[];
}

export interface FieldShape extends Documented {
  key: string;
  shape: Shape;
  /** What an absent key means: a fault, null, or nothing (it stays absent). */
  presence: "required" | "nullWhenAbsent" | "optional";
}

export interface Branch {
  /** The known object types that it stands for. */
  typeNames: string[];
  /** Belongs to this branch alone, except in a union that has `untagged`. */
  object: ObjectShape;
}

/** An object whose `__typename`, under the key `tag`, picks the branch. Each branch has the tag among its fields. */
export interface TaggedUnionShape extends Documented {
  kind: "taggedUnion";
  typeName: string;
  tag: string;
  branches: Branch[];
  /** For any other string under `tag`. Without it, such a value is refused. */
  fallback?: ObjectShape;
  /** For an object without `tag`. Only types that come straight from the schema have it. */
  untagged?: ObjectShape;
}

/**
 * An object with no `__typename` to go by. The first case that fits picks the branch, whose verdict is final; where
 * none fits, the value is refused. Nothing is tried twice, so a check takes time in proportion to the value.
 */
export interface KeyedUnionShape extends Documented {
  kind: "keyedUnion";
  typeName: string;
  /** The keys that some branches select and others do not. */
  keys: string[];
  branches: Branch[];
  cases: KeyCase[];
}

/** Fits an object that has every key in `has`, and no other of the union's `keys` but those in `may`. */
export interface KeyCase {
  has: string[];
  may: string[];
  branch: Branch;
}

/** Types that come straight from the schema. */
export interface SchemaShapes {
  /** The types that were asked for. */
  roots: { name: string; shape: ScalarShape | EnumShape | CompositeShape }[];
  /** Every object, interface, union and input type that they reach, the roots first. */
  named: CompositeShape[];
  /** The fields, as `Type.field`, that lead beyond the depth limit. */
  omitted: string[];
}

/** What a variable may be. Cyclic where the input types are. */
export type InputShape = ScalarShape | EnumShape | InputListShape | InputNullableShape | InputObjectShape;

/** A list, or a single item that is not null. */
export interface InputListShape {
  kind: "inputList";
  item: InputShape;
}

export interface InputNullableShape {
  kind: "inputNullable";
  inner: Exclude<InputShape, InputNullableShape>;
}

export interface InputObjectShape extends Documented {
  kind: "inputObject";
  /** Empty for an operation's variables. */
  name: string;
  fields: InputFieldShape[];
  /** Exactly one field is given; the fields' shapes are then not nullable. */
  oneOf: boolean;
}

export interface InputFieldShape extends Documented {
  key: string;
  shape: InputShape;
  required: boolean;
  /** As GraphQL text. */
  defaultValue?: string | undefined;
  /** The same as JSON. */
  defaultJson?: unknown;
}
