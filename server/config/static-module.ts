import { type ParserPlugin, parse } from "@babel/parser";
import type * as t from "@babel/types";
import { CALLED_KEYS } from "./called-functions";
import { ParseFault, words } from "./formats";
import { Evaluator, importedModule } from "./static-expression";
import { COMPUTED, isTable, type Table } from "./values";

/** Deeper than any value that is used. */
const MAX_DEPTH = 20;

export interface StaticModule {
  value: unknown;
  /** Code that was not followed may change `value`. */
  isUncertain: boolean;
  /** Code that was not followed may set variables, as a .env loader does. */
  hasEffects: boolean;
}

/** What a JavaScript or TypeScript file exports, as far as can be told without running it. */
export function readStatically(path: string, text: string): StaticModule {
  const reader = new ModuleReader(path, text);
  for (const statement of parseProgram(path, text).body) reader.follow(statement);
  return reader.result();
}

function parseProgram(path: string, text: string): t.Program {
  const plugins: ParserPlugin[] = [path.endsWith("ts") ? "typescript" : "flow", "deprecatedImportAssert"];
  try {
    return parse(text, { sourceType: "unambiguous", plugins, allowReturnOutsideFunction: true }).program;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const { reasonCode = "", pos = 0 } = error as { reasonCode?: string; pos?: number };
    throw new ParseFault(`Syntax error (${words(reasonCode)})`, pos);
  }
}

class ModuleReader {
  private readonly module: Table = Object.create(null);
  private readonly evaluator: Evaluator;
  private isUncertain = false;
  private hasEffects = false;

  constructor(
    path: string,
    private readonly text: string,
  ) {
    this.evaluator = new Evaluator(path);
    this.module.exports = Object.create(null);
    this.evaluator.scope.set("module", this.module).set("exports", this.module.exports);
  }

  result(): StaticModule {
    const { exports } = this.module;
    const value = withResults(isTable(exports) && "default" in exports ? exports.default : exports, "", new Set());
    return { value, isUncertain: this.isUncertain || this.evaluator.hasGuessed, hasEffects: this.hasEffects };
  }

  follow(node: t.Statement): void {
    if (node.type === "ImportDeclaration") this.import(node);
    else if (node.type === "VariableDeclaration") this.declare(node);
    else if (node.type === "ExportDefaultDeclaration") this.export("default", this.evaluator.value(node.declaration));
    else if (node.type === "ExportNamedDeclaration") this.exportNamed(node);
    else if (node.type === "TSExportAssignment") this.module.exports = this.evaluator.value(node.expression);
    else if (node.type === "ExportAllDeclaration") this.isUncertain = true;
    else if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
      this.assign(node.expression);
    } else if (!/^(?:TS|Empty)/.test(node.type)) this.skip(node);
  }

  private import({ source, specifiers }: t.ImportDeclaration): void {
    const module = importedModule(source.value);
    this.hasEffects ||= specifiers.length === 0;
    for (const specifier of specifiers) {
      const isNamed = specifier.type === "ImportSpecifier";
      const value = isNamed ? this.evaluator.member(module, nameOf(specifier.imported)) : module;
      this.evaluator.scope.set(specifier.local.name, value);
    }
  }

  private declare({ declarations }: t.VariableDeclaration): string[] {
    return declarations.flatMap(({ id, init }) => {
      this.evaluator.bind(id, init ? this.evaluator.value(init) : undefined);
      return id.type === "Identifier" ? [id.name] : [];
    });
  }

  private exportNamed({ declaration, specifiers, source }: t.ExportNamedDeclaration): void {
    const { scope } = this.evaluator;
    for (const name of declaration?.type === "VariableDeclaration" ? this.declare(declaration) : []) {
      this.export(name, scope.get(name));
    }
    for (const specifier of specifiers) {
      const isLocal = !source && specifier.type === "ExportSpecifier";
      this.export(nameOf(specifier.exported), isLocal ? this.evaluator.value(specifier.local) : COMPUTED);
    }
  }

  private export(name: string, value: unknown): void {
    if (isTable(this.module.exports)) this.module.exports[name] = value;
  }

  private assign(node: t.AssignmentExpression): void {
    const { evaluator } = this;
    const { left } = node;
    const value = node.operator === "=" ? evaluator.value(node.right) : COMPUTED;
    const target = left.type === "MemberExpression" ? evaluator.value(left.object) : undefined;
    const key = left.type === "MemberExpression" ? evaluator.key(left.property, left.computed) : undefined;
    if (left.type === "Identifier") evaluator.scope.set(left.name, value);
    else if (isTable(target) && key !== undefined) target[key] = value;
    else this.skip(node);
  }

  /** A statement that we do not follow matters if it names something that it could change. */
  private skip(node: t.Node): void {
    const source = this.text.slice(node.start ?? 0, node.end ?? 0);
    const { scope } = this.evaluator;
    this.hasEffects = true;
    for (const [, name = "", assignment] of source.matchAll(/(?<![\w$.])([\w$]+)(\s*[+|?]{0,2}=(?![=>]))?/g)) {
      const value = scope.get(name);
      if (typeof value === "object" || (assignment && scope.has(name))) this.isUncertain = true;
    }
  }
}

/** Replaces each function in `value` with its result where that is wanted, and with `COMPUTED` elsewhere. */
function withResults(value: unknown, keys: string, seen: Set<object>): unknown {
  const isTooDeep = keys.split("\n").length > MAX_DEPTH;
  if (typeof value === "function") {
    const result = CALLED_KEYS.test(keys) ? value() : COMPUTED;
    return typeof result === "function" ? COMPUTED : withResults(result, keys, seen);
  }
  if (typeof value !== "object" || value === null || seen.has(value) || isTooDeep) return value;
  seen.add(value);
  for (const [key, item] of Object.entries(value)) Reflect.set(value, key, withResults(item, `${keys}\n${key}`, seen));
  return value;
}

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}
