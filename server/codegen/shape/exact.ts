import { remember } from "../../base/remember";
import { NEVER } from "./alternatives";
import type { CompositeShape, FieldShape, ObjectShape, Shape } from "./types";

/**
 * Numbers that are equal for acyclic shapes, of one schema and one set of options, that print the same. Unlike with
 * `Identities`, the order of fields counts, since it is the order of a decoder's issues.
 */
export class ExactIds {
  private readonly known = new Map<Shape | FieldShape, number>();
  private readonly texts = new Map<string, number>();

  of(part: Shape | FieldShape): number {
    return this.known.get(part) ?? remember(this.known, part, () => this.ofText(this.describe(part)));
  }

  private ofText(text: string): number {
    return remember(this.texts, text, () => this.texts.size);
  }

  private describe(part: Shape | FieldShape): string {
    if ("key" in part) {
      // Descriptions are long, and each turns up many times.
      const description = this.ofText(String(part.description));
      return `${part.key}: ${part.presence} ${this.of(part.shape)} ${description} ${part.deprecation}`;
    }
    const all = (parts: readonly (Shape | FieldShape)[] = []): string => parts.map((each) => this.of(each)).join();
    switch (part.kind) {
      case "scalar":
      case "enum":
        return `${part.kind} ${part.name}`;
      case "typename":
        return `typename ${part === NEVER} ${part.open} ${part.names}`;
      case "list":
        return `[${this.of(part.item)}]`;
      case "nullable":
        return `${this.of(part.inner)}?`;
      case "object":
        return `${part.typeName} {${all(part.fields)}} ${part.extraKeys} ${all(part.alternatives)}`;
      default: {
        const names = part.branches.map((branch) => branch.typeNames).join(";");
        return `${part.kind} ${part.typeName} ${"tag" in part && part.tag} ${names} ${all(membersOf(part))}`;
      }
    }
  }
}

/** The objects that a union hands its values to. */
export function membersOf(shape: CompositeShape): ObjectShape[] {
  if (shape.kind === "object") return [];
  const others = shape.kind === "taggedUnion" ? [shape.fallback, shape.untagged] : [];
  return [...shape.branches.map(({ object }) => object), ...others.flatMap((object) => object ?? [])];
}

/** The shape and every composite one inside it, outermost first. */
export function compositesIn(root: CompositeShape): Set<CompositeShape> {
  const found = new Set([root]);
  const add = (shape: Shape): void => {
    if (shape.kind === "nullable") add(shape.inner);
    else if (shape.kind === "list") add(shape.item);
    else if ("typeName" in shape) found.add(shape);
  };
  // The set grows while it is walked.
  for (const shape of found) {
    if (shape.kind !== "object") membersOf(shape).forEach(add);
    else [...shape.fields.map((field) => field.shape), ...(shape.alternatives ?? [])].forEach(add);
  }
  return found;
}
