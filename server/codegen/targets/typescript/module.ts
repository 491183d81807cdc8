import type { Unit } from "../../unit";
import { CallPrinter } from "./client-calls";
import { type ModuleOptions, ModuleParts } from "./module-parts";
import { ReaderPrinter } from "./readers";

/**
 * One source file's types, documents and decoders. `client` is how it imports the generated client; without it there
 * are no typed calls. Throws a `CodegenError` where two units need the same name.
 */
export function printModule(units: readonly Unit[], options: ModuleOptions, client?: string): string {
  const parts = new ModuleParts(units, options);
  const { scope } = parts;
  const readers = new ReaderPrinter(scope, parts.types);
  const calls = client === undefined ? undefined : new CallPrinter(scope, client, units);
  const sections = units.flatMap((unit) => {
    const types = parts.dataTypes(unit);
    const read = readers.readerOf(unit.data);
    const request = unit.kind === "operation" ? parts.request(unit) : [];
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
    return [
      ...common,
      parts.responseDecoder(unit, read),
      ...parts.variablesEncoder(unit),
      calls?.print(unit) ?? [],
    ].flat();
  });
  const schemaTypes = parts.types.declareSchemaTypes();
  return parts.file([...schemaTypes, ...sections, ...readers.print()], calls?.imports() ?? [], calls?.exports());
}
