import type { CompositeShape } from "../../shape/types";
import { dataTypeName, type FragmentUnit, type OperationUnit, type Unit } from "../../unit";
import { CallPrinter } from "./client-calls";
import { type ModuleOptions, ModuleParts } from "./module-parts";
import { ReaderPrinter } from "./readers";
import { type Declared, type Offer, type Reuse, shapesOf } from "./sharing/reuse";
import { templateLiteral } from "./syntax";

/**
 * One source file's types, documents and decoders, which need no other output. `client` is how it imports the generated
 * client; without it there are no typed calls. Throws a `CodegenError` where two units need the same name.
 */
export function printModule(units: readonly Unit[], options: ModuleOptions, client?: string): string {
  return new ModulePrinter(units, options, client).print();
}

/** The same for the file at `path`, which imports what `reuse` finds and exports the code of its own fragments. */
export function printSharingModule(
  units: readonly Unit[],
  options: ModuleOptions,
  client: string | undefined,
  { reuse, path }: { reuse: Reuse; path: string },
): { text: string; offers: Offer[] } {
  const printer = new ModulePrinter(units, options, client, reuse);
  const offers = units.flatMap((unit) => (unit.kind === "fragment" ? [printer.offer(unit, path)] : []));
  return { text: printer.print(), offers };
}

class ModulePrinter {
  private readonly parts: ModuleParts;
  private readonly readers: ReaderPrinter;
  private readonly calls: CallPrinter | undefined;
  /** The constants that hold the texts of the file's own fragments, by text. */
  private readonly texts = new Map<string, string>();

  constructor(
    private readonly units: readonly Unit[],
    options: ModuleOptions,
    client: string | undefined,
    private readonly reuse?: Reuse,
  ) {
    this.parts = new ModuleParts(units, options, reuse);
    const { scope, types } = this.parts;
    this.readers = new ReaderPrinter(scope, types, reuse);
    this.calls = client === undefined ? undefined : new CallPrinter(scope, client, units);
    types.nameAll(units);
  }

  /** Exports a fragment's code, whether or not another file uses it, so that this file depends on none of those. */
  offer(unit: FragmentUnit, path: string): Offer {
    const { scope, types } = this.parts;
    const name = scope.claim(`${dataTypeName(unit)}Text`);
    this.texts.set(unit.text, name);
    const shapes = shapesOf(unit).map(([shape, hasReader]): [CompositeShape, Declared] => {
      const found = this.reuse?.elsewhere(shape);
      if (found && (found.reader || !hasReader)) return [shape, found];
      const reader = hasReader ? { path, name: this.readers.export(shape) } : undefined;
      const isFragment = this.reuse?.isOwnFragment(shape) ?? false;
      return [shape, { type: { path, name: types.nameOf(shape) }, reader, isFragment }];
    });
    // A copy, so that a file whose own fragment has this very shape can still tell the two apart.
    return { unit: { ...unit, data: { ...unit.data } }, text: { path, name }, shapes: new Map(shapes) };
  }

  print(): string {
    const { parts, calls } = this;
    const { syntax } = parts.scope;
    // Before the documents, which read them as the module loads.
    const texts = [...this.texts].map(
      ([text, name]) => `${syntax.export(name)}const ${name} = ${templateLiteral(text)};`,
    );
    const sections = this.units.flatMap((unit) => this.section(unit));
    const { types } = parts;
    const body = [...types.declareSchemaTypes(), ...texts, ...sections, ...types.aliases(), ...this.readers.print()];
    return parts.file(body, calls?.imports() ?? [], calls?.exports());
  }

  private section(unit: Unit): string[] {
    const { parts } = this;
    const { scope } = parts;
    const types = parts.dataTypes(unit);
    const read = this.readers.readerOf(unit.data);
    const request = unit.kind === "operation" ? parts.request(unit, this.document(unit)) : [];
    const subject = unit.kind === "fragment" ? "an object that the fragment was spread on" : "the `data` of a response";
    const common = [
      ...request,
      ...types,
      parts.decoder(unit, read, `Checks ${subject}. Throws a \`DecodeError\` that lists every fault.`),
      parts.schema(
        unit,
        scope.helperType("StandardSchema"),
        `/* @__PURE__ */ ${scope.helper("standardSchema")}(${read})`,
      ),
    ];
    if (unit.kind === "fragment") return common;
    const call = this.calls?.print(unit);
    return [...common, parts.responseDecoder(unit, read), ...parts.variablesEncoder(unit), ...(call ? [call] : [])];
  }

  /** Undefined where no fragment's text can be reused. A bundler drops an unused call, but keeps a template with `${}`. */
  private document({ texts }: OperationUnit): string | undefined {
    const names = texts.map((text) => {
      const found = this.texts.has(text) ? undefined : this.reuse?.textOf(text);
      return found ? this.parts.scope.generated(found, false) : this.texts.get(text);
    });
    if (!names.some(Boolean)) return undefined;
    // Not indented line by line, which would change the text of a literal.
    const items = texts.map((text, index) => `  ${names[index] ?? templateLiteral(text)},`);
    return ["/* @__PURE__ */ [", ...items, '].join("\\n\\n")'].join("\n");
  }
}
