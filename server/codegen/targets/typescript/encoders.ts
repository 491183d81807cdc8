import { remember } from "../../../base/remember";
import type { InputObjectShape, InputShape, ScalarShape } from "../../shape/types";
import { capitalize } from "../../unit";
import type { ModuleScope } from "./scope";
import { bracketed } from "./syntax";

const HELPERS = { anyFloat: "encodeAnyFloat", date: "encodeDate", day: "encodeDay", bigint: "encodeBigInt" } as const;

/** Prints the functions that turn variables into JSON values, for the input types that hold a converted scalar. */
export class EncoderPrinter {
  private readonly names = new Map<InputObjectShape, string>();
  private readonly converting = new Map<InputObjectShape, boolean>();

  constructor(private readonly scope: ModuleScope) {}

  /** The statement that returns `value` encoded. */
  statement(shape: InputObjectShape, value: string): string {
    const entries = shape.fields.flatMap(({ key, shape: field }) => {
      const encoder = this.encoder(field);
      return encoder ? [`${key === "__proto__" ? `["${key}"]` : key}: ${encoder}`] : [];
    });
    if (entries.length === 0) return `return ${value};`;
    return bracketed(`return ${this.scope.helper("encodeFields")}(${value}, {`, entries, "});");
  }

  print(): string[] {
    const functions: string[] = [];
    // The map grows while it is walked.
    for (const [shape, name] of this.names) {
      const signature = { name, params: { value: "unknown" }, returns: "unknown" };
      functions.push(this.scope.syntax.function(signature, [this.statement(shape, "value")]));
    }
    return functions;
  }

  private encoder(shape: InputShape): string | undefined {
    switch (shape.kind) {
      case "inputNullable":
        return this.encoder(shape.inner);
      case "inputList": {
        const item = this.encoder(shape.item);
        return item && `${this.scope.helper("encodeList")}(${item})`;
      }
      case "inputObject":
        if (!remember(this.converting, shape, () => holdsConvertedScalar(shape))) return undefined;
        return remember(this.names, shape, () => this.scope.claim(`encode${capitalize(shape.name)}`));
      case "scalar":
        if (shape.custom?.encode) return this.scope.userImport(shape.custom.encode, false, `serialize${shape.name}`);
        return isConverted(shape) ? this.scope.helper(HELPERS[shape.rule as keyof typeof HELPERS]) : undefined;
      case "enum":
        return undefined;
    }
  }
}

function isConverted(shape: ScalarShape): boolean {
  return shape.rule in HELPERS || Boolean(shape.custom?.encode);
}

function holdsConvertedScalar(root: InputShape): boolean {
  const reached = new Set([root]);
  for (const shape of reached) {
    if (shape.kind === "scalar" && isConverted(shape)) return true;
    if (shape.kind === "inputNullable") reached.add(shape.inner);
    if (shape.kind === "inputList") reached.add(shape.item);
    if (shape.kind === "inputObject") for (const field of shape.fields) reached.add(field.shape);
  }
  return false;
}
