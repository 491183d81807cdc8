import { remember } from "../../base/remember";
import type { FieldShape, Shape } from "./types";

/** Numbers for objects and for the structure of finished, acyclic shapes, to build short memo keys from. */
export class Identities {
  private readonly objects = new Map<object, number>();
  private readonly structures = new Map<Shape | FieldShape, number>();
  private readonly texts = new Map<string, number>();
  private count = 0;

  ofObject(value: object): number {
    return remember(this.objects, value, () => this.count++);
  }

  /** Equal for shapes that give the same verdicts and results, whichever object types they came from. */
  ofStructure(part: Shape | FieldShape): number {
    const known = this.structures.get(part);
    if (known !== undefined) return known;
    const id = remember(this.texts, this.describe(part), () => this.count++);
    this.structures.set(part, id);
    return id;
  }

  private describe(shape: Shape | FieldShape): string {
    if ("key" in shape) return `${shape.key}: ${shape.presence} ${this.ofStructure(shape.shape)}`;
    switch (shape.kind) {
      case "scalar":
      case "enum":
        return shape.name;
      case "typename":
        return `typename ${shape.open} ${shape.names}`;
      case "list":
        return `[${this.ofStructure(shape.item)}]`;
      case "nullable":
        return `${this.ofStructure(shape.inner)}?`;
      case "object": {
        const alternatives = shape.alternatives?.map((alternative) => this.ofStructure(alternative)) ?? [];
        return `{${shape.fields.map((field) => this.ofStructure(field)).sort((one, other) => one - other)}} ${alternatives}`;
      }
      case "taggedUnion":
      case "keyedUnion": {
        const fallback = shape.kind === "taggedUnion" && shape.fallback ? this.ofStructure(shape.fallback) : "";
        return `${shape.kind} ${shape.branches.map((branch) => this.ofStructure(branch.object))} ${fallback}`;
      }
    }
  }
}
