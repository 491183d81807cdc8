import type { FragmentDefinitionNode, GraphQLCompositeType } from "graphql";
import type { CollectedField, Source } from "./collect";
import { Identities } from "./identity";
import type { CompositeShape, FieldShape, NullableShape } from "./types";

/** A selection on a type. A value has several where its parent's type cannot be told. */
export interface Selection {
  type: GraphQLCompositeType;
  sources: readonly Source[];
}

/** Selections that together give one shape, and a text that is the same for the same ones. */
export interface Request {
  key: string;
  selections: readonly Selection[];
}

export interface Used {
  fragments: FragmentDefinitionNode[];
  /** In order of use, which decides the shape that equal selections share. */
  inner: (Request & { shape: CompositeShape })[];
}

/** A shape as it was built. It holds wherever all that it used is the same. */
export interface Draft extends Used {
  shape: CompositeShape;
  /** The same for shapes that can stand for each other. */
  likeness: string;
}

/** What builders with the same schema, options and client can share, so that a fragment is worked out once. */
export class ShapeMemory {
  readonly ids = new Identities();
  /** By their request's key. */
  readonly drafts = new Map<string, Draft>();
  /** By the type's name. */
  readonly leaves = new Map<string, NullableShape["inner"]>();
  /** Fields that are selected by their name alone, by their definition, or for `__typename`, by the type's name. */
  readonly bareFields = new Map<CollectedField["definition"] | string, FieldShape>();
}
