/**
 * Code generation. `document/` gathers what an operation needs, `shape/` works out which values are valid, and
 * `targets/` prints that, with the helpers in `runtime/`, at the paths that `output/` picks. A `Unit` is what a target
 * is given. Nothing here knows the workspace or writes a file.
 */
import { type GraphQLSchema, Kind } from "graphql";
import type { ClientRules } from "./document/client-rules";
import { ServerPrinter } from "./document/print";
import type { ExecutableDefinition, Resolved } from "./document/resolve";
import { CodegenError } from "./errors";
import { InputShapeBuilder } from "./shape/input";
import type { ShapeOptions } from "./shape/leaves";
import { ShapeMemory } from "./shape/memory";
import { ShapeBuilder } from "./shape/output";
import type { CompositeShape, InputObjectShape } from "./shape/types";

/** All that a target prints for one operation or fragment. */
export type Unit = OperationUnit | FragmentUnit;

interface UnitBase {
  /** With a capital first letter, ready to be part of an identifier. */
  name: string;
  /** To place problems on. */
  definition: ExecutableDefinition;
  data: CompositeShape;
}

export interface OperationUnit extends UnitBase {
  kind: "operation";
  variables: InputObjectShape;
  document: string;
  /** The parts of `document`: the operation, then each fragment. */
  texts: string[];
}

export interface FragmentUnit extends UnitBase {
  kind: "fragment";
  /** As it stands in a document, without the fragments that it spreads. */
  text: string;
  /** The fragments that it spreads, directly or not. */
  spreads: string[];
}

/** Builds the units of one output file, which share their shapes. */
export class UnitBuilder {
  private readonly outputs: ShapeBuilder;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly options: ShapeOptions,
    private readonly client: ClientRules,
    private readonly memory = new ShapeMemory(),
    private readonly printer = new ServerPrinter(client),
    private readonly inputs = new InputShapeBuilder(schema, options),
  ) {
    this.outputs = new ShapeBuilder(schema, options, client, memory);
  }

  /** A builder for another file. It gives what a new one would, but repeats none of this one's work on fragments. */
  next(): UnitBuilder {
    return new UnitBuilder(this.schema, this.options, this.client, this.memory, this.printer, this.inputs);
  }

  /** The definition must be valid. Throws a `UserError`, which is a `CodegenError` where a node is to blame. */
  build(name: string, resolved: Resolved): Unit {
    const { definition, fragments } = resolved;
    const base = { name: capitalize(name), definition, data: this.outputs.build(resolved) };
    if (definition.kind === Kind.FRAGMENT_DEFINITION) {
      return { kind: "fragment", ...base, text: this.printer.fragment(resolved), spreads: [...fragments.keys()] };
    }
    const { texts, variables: sent } = this.printer.operation(resolved);
    const variables = this.inputs.variables(definition, sent);
    return { kind: "operation", ...base, variables, document: texts.join("\n\n"), texts };
  }
}

/** The name of the type of a unit's data, in every target. */
export function dataTypeName({ kind, name }: Pick<Unit, "kind" | "name">): string {
  return `${name}${kind === "fragment" ? "Fragment" : "Data"}`;
}

/** Takes a unit's public names in its file. Throws a `CodegenError` where one is taken. */
export function reserveNames(scope: { reserve(name: string): boolean }, unit: Unit, names: readonly string[]): void {
  const taken = names.find((name) => !scope.reserve(name));
  if (taken === undefined) return;
  const message = `The generated name "${taken}" is already taken in this file. Rename this ${unit.kind}.`;
  throw new CodegenError(message, unit.definition.name ?? unit.definition);
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
