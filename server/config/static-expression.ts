import { posix } from "node:path";
import type * as t from "@babel/types";
import { parentPath, resolvePath } from "../base/paths";
import { COMPUTED, isTable, MORE_KEYS, type Table } from "./values";

/** Keeps a few lines that double a value again and again from filling the memory. */
const MAX_LENGTH = 100_000;

/** Parts of Node are symbols named after them, such as `path.join`. */
const builtin = Symbol.for;

export function importedModule(specifier: unknown): unknown {
  const name = typeof specifier === "string" ? /^(?:node:)?(path|url|process)(?:\/posix)?$/.exec(specifier)?.[1] : "";
  return name ? builtin(name) : COMPUTED;
}

/**
 * Evaluates the expressions that configuration files are made of; any other is `COMPUTED`. `process.env.X` becomes
 * the text `${X}`, so that it is expanded, and kept secret, like a variable in any other format. A function becomes
 * one that gives its result for the environment's variables.
 */
export class Evaluator {
  readonly scope = new Map<string, unknown>();
  /** Whether an unknown function was taken to return the object that it was given. */
  hasGuessed = false;
  private readonly folder: string;

  constructor(private readonly path: string) {
    this.folder = parentPath(path);
    this.scope.set("__dirname", this.folder).set("__filename", path).set("undefined", undefined);
    for (const name of ["process", "require", "Object", "String"]) this.scope.set(name, builtin(name));
  }

  value(node: t.Node): unknown {
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "NullLiteral":
        return null;
      case "Identifier":
        return this.scope.has(node.name) ? this.scope.get(node.name) : COMPUTED;
      case "TemplateLiteral":
        return concatenate(
          node.quasis.flatMap(({ value }, index) => {
            const expression = node.expressions[index];
            return expression ? [value.cooked, this.value(expression)] : [value.cooked];
          }),
        );
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSTypeAssertion":
      case "TypeCastExpression":
        return this.value(node.expression);
      case "ArrayExpression":
        return this.list(node.elements);
      case "ObjectExpression":
        return this.table(node);
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "ObjectMethod": {
        // Worked out once, as a function's result may hold the function itself many times.
        let result: unknown;
        return () => (result ??= this.resultOf(node));
      }
      case "MetaProperty":
        return builtin("import.meta");
      case "MemberExpression":
      case "OptionalMemberExpression":
        return this.member(this.value(node.object), this.key(node.property, node.computed));
      case "CallExpression":
        return this.call(node);
      case "LogicalExpression":
        return logical(node.operator, this.value(node.left), this.value(node.right));
      case "BinaryExpression": {
        const sides = [this.value(node.left), this.value(node.right)];
        return node.operator === "+" && sides.some((side) => typeof side === "string") ? concatenate(sides) : COMPUTED;
      }
      case "ConditionalExpression": {
        const test = this.value(node.test);
        return isDecided(test) ? this.value(test ? node.consequent : node.alternate) : COMPUTED;
      }
      default:
        return COMPUTED;
    }
  }

  key(node: t.Node, isComputed: boolean): string | undefined {
    const key = !isComputed && node.type === "Identifier" ? node.name : this.value(node);
    return typeof key === "string" || typeof key === "number" ? String(key) : undefined;
  }

  member(object: unknown, key: string | undefined): unknown {
    if (key === undefined) return COMPUTED;
    const owner = typeof object === "symbol" ? Symbol.keyFor(object) : undefined;
    if (owner === "process.env") return /^[A-Za-z_]\w*$/.test(key) ? `\${${key}}` : COMPUTED;
    if (owner === "import.meta" && key === "dirname") return this.folder;
    if (owner) return key === "posix" || key === "default" ? object : builtin(`${owner}.${key}`);
    if (isTable(object)) return key in object ? object[key] : object[MORE_KEYS];
    return Array.isArray(object) && /^\d+$/.test(key) && !object.includes(COMPUTED) ? object[Number(key)] : COMPUTED;
  }

  bind(pattern: t.Node, value: unknown): void {
    if (pattern.type === "Identifier") this.scope.set(pattern.name, value);
    if (pattern.type === "AssignmentPattern") this.bind(pattern.left, logical("??", value, this.value(pattern.right)));
    for (const property of pattern.type === "ObjectPattern" ? pattern.properties : []) {
      if (property.type === "ObjectProperty") {
        this.bind(property.value, this.member(value, this.key(property.key, property.computed)));
      }
    }
  }

  /** Known for a function that only declares constants and returns. */
  private resultOf({ params, body, generator }: t.Function): unknown {
    if (generator || params.length > 1) return COMPUTED;
    const inner = new Evaluator(this.path);
    for (const [name, value] of this.scope) inner.scope.set(name, value);
    for (const param of params)
      inner.bind(param.type === "AssignmentPattern" ? param.left : param, builtin("process.env"));
    if (body.type !== "BlockStatement") return inner.value(body);
    for (const statement of body.body) {
      if (statement.type === "ReturnStatement" && statement.argument) return inner.value(statement.argument);
      if (statement.type !== "VariableDeclaration") break;
      for (const { id, init } of statement.declarations) inner.bind(id, init ? inner.value(init) : undefined);
    }
    return COMPUTED;
  }

  private list(elements: (t.Node | null)[]): unknown[] {
    const items = elements.flatMap((element) => {
      if (element?.type !== "SpreadElement") return [element && this.value(element)];
      const spread = this.value(element.argument);
      return Array.isArray(spread) ? spread : [COMPUTED];
    });
    return items.length > MAX_LENGTH ? [COMPUTED] : items;
  }

  private table({ properties }: t.ObjectExpression): Table {
    const table: Table = Object.create(null);
    for (const property of properties) {
      if (property.type === "SpreadElement") {
        const spread = this.value(property.argument);
        if (isTable(spread)) Object.assign(table, spread);
        else if (spread) table[MORE_KEYS] = COMPUTED;
        continue;
      }
      const key = this.key(property.key, property.computed);
      const node = property.type === "ObjectProperty" ? property.value : property.kind === "method" && property;
      table[key ?? MORE_KEYS] = key !== undefined && node ? this.value(node) : COMPUTED;
    }
    return table;
  }

  private call({ callee, arguments: nodes }: t.CallExpression): unknown {
    const target = this.value(callee);
    const name = typeof target === "symbol" ? Symbol.keyFor(target) : undefined;
    const values = this.list(nodes);
    const [first] = values;
    if (name === "require") return importedModule(first);
    if (name === "String") return concatenate([first]);
    if (name === "process.cwd") return this.folder;
    if (name === "url.fileURLToPath" && first === builtin("import.meta.url")) return this.path;
    if (name?.startsWith("path.")) return this.pathCall(name, values);
    const isIdentity = name === "Object.freeze" || (callee.type === "Identifier" && callee.name === "defineConfig");
    if (isIdentity) return first;
    if (!isTable(first) || !["schema", "projects", "generates"].some((key) => key in first)) return COMPUTED;
    this.hasGuessed = true;
    return first;
  }

  private pathCall(name: string, values: unknown[]): unknown {
    const parts = values.filter((value) => typeof value === "string");
    if (parts.length < values.length || parts.join().length > MAX_LENGTH || !parts.every(isDecided)) return COMPUTED;
    if (name === "path.resolve") return parts.reduce((folder, part) => resolvePath(folder, part), this.folder);
    // posix.join would drop one of the two slashes of a network share.
    if (name === "path.join") return (parts[0]?.startsWith("//") ? "/" : "") + posix.join(...parts);
    return name === "path.dirname" ? posix.dirname(parts[0] ?? "") : COMPUTED;
  }
}

function concatenate(parts: unknown[]): unknown {
  if (!parts.every((part) => typeof part === "string" || typeof part === "number")) return COMPUTED;
  const text = parts.join("");
  return text.length > MAX_LENGTH ? COMPUTED : text;
}

/** Whether the value is the same in every environment. */
function isDecided(value: unknown): boolean {
  return typeof value !== "symbol" && !(typeof value === "string" && value.includes("${"));
}

function logical(operator: "||" | "??" | "&&", left: unknown, right: unknown): unknown {
  if (isDecided(left)) return operator === "&&" ? left && right : operator === "||" ? left || right : (left ?? right);
  const reference = typeof left === "string" ? /^((?:\$\{\w+:)*\$\{\w+)(\}+)$/.exec(left) : null;
  if (!reference || operator === "&&") return COMPUTED;
  return concatenate([reference[1], ":", right, reference[2]]);
}
