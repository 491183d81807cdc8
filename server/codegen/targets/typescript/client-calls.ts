import { undeferred } from "../../document/undeferred";
import type { OperationUnit, Unit } from "../../unit";
import { capitalize } from "../../unit";
import type { ModuleScope } from "./scope";
import { bracketed, comment, indent, jsString, jsStringInComment } from "./syntax";

const EXPORTED = ["createClient", "ExecutionError", "RequestError", "setDefaultClient"];
const IMPORTED = ["callOperation", "subscribeToOperation", "CallEvents", "CallOptions", "CallResult"];

/** Prints one function an operation, over the project's generated client. */
export class CallPrinter {
  private readonly names = new Map<Unit, string>();
  private readonly values = new Set<string>();
  private readonly types = new Set<string>();

  /** Make it once the units' fixed names are reserved. `module` is how the file imports the client. */
  constructor(
    private readonly scope: ModuleScope,
    private readonly module: string,
    units: readonly Unit[],
  ) {
    // A module that exports `then` is taken for a promise by `await import(...)`.
    for (const name of [...EXPORTED, ...IMPORTED, "Throws", "then"]) scope.reserve(name);
    for (const unit of units) {
      if (unit.kind !== "operation") continue;
      const wanted = unit.name.replace(/^\p{Lu}(?:\p{Lu}+(?!\p{Ll}))?/u, (start) => start.toLowerCase());
      this.names.set(unit, scope.reserve(wanted) ? wanted : scope.claim(wanted + capitalize(kindOf(unit))));
    }
  }

  print(unit: OperationUnit): string {
    const { syntax } = this.scope;
    const { name, variables, definition } = unit;
    const kind = kindOf(unit);
    const isStream = kind === "subscription";
    const hasVariables = variables.fields.length > 0;
    const isOptional = variables.fields.every((field) => !field.required);
    const send = isStream ? "subscribeToOperation" : "callOperation";
    this.values.add(send);
    // A call returns one result, so it has no use for an answer in parts.
    const whole = undeferred(unit.document);
    const operation = [
      `kind: ${jsString(kind)}`,
      ...(definition.name ? [`name: ${jsString(definition.name.value)}`] : []),
      `document: ${whole ? jsString(whole.document) : `${name}Document`}`,
      ...(hasVariables ? [`variables: () => encode${name}Variables(variables)`] : []),
      ...(whole?.unsent.length ? [`unsent: [${whole.unsent.map((each) => jsString(each)).join(", ")}]`] : []),
      `decode: decode${name}Response`,
    ];
    const params = [
      ...(hasVariables ? [{ param: "variables", type: `${name}Variables`, isOptional }] : []),
      { param: "options", type: `${this.type("CallOptions")}<Throws>`, isOptional: true },
    ];
    const result = `${this.type(isStream ? "CallEvents" : "CallResult")}<${name}Data, Throws>`;
    const returns = isStream ? result : `Promise<${result}>`;
    const doc = isStream
      ? "Starts the subscription and decodes each event."
      : `Sends the ${kind} and decodes the response.`;
    const list = params.map(
      (each) => `${each.param}${syntax.typed ? `: ${each.type}` : ""}${each.isOptional ? " = {}" : ""}`,
    );
    const tags = [
      "@template {boolean} [Throws=false]",
      ...params.map((each) => `@param {${each.type}} ${each.isOptional ? `[${each.param}]` : each.param}`),
      `@returns {${returns}}`,
    ];
    const call = `${this.names.get(unit)}`;
    const head = `${syntax.export(call)}function ${call}`;
    return [
      ...comment(syntax.typed ? [doc] : [doc, ...tags]),
      syntax.typed
        ? bracketed(`${head}<Throws extends boolean = false>(`, list, `): ${returns} {`)
        : `${head}(${list.join(", ")}) {`,
      ...indent([bracketed(`return ${send}(options, {`, operation, "});")]),
      "}",
    ].join("\n");
  }

  /** Call these two after `print`. A file with only fragments needs no client. */
  imports(): string[] {
    const names = [...[...this.types].sort(), ...[...this.values].sort()];
    const imported = names.map((name) => ({ imported: name, local: name, isType: this.types.has(name) }));
    return this.scope.syntax.import(imported, this.module);
  }

  exports(): string[] {
    return this.values.size > 0 ? [this.scope.syntax.reexport(EXPORTED, this.module)] : [];
  }

  private type(name: string): string {
    if (!this.scope.syntax.typed) return `import(${jsStringInComment(this.module)}).${name}`;
    this.types.add(name);
    return name;
  }
}

function kindOf({ definition }: OperationUnit): string {
  return "operation" in definition ? definition.operation : "query";
}
