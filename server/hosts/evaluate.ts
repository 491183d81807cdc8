import { firstIndex } from "../base/binary-search";
import { type Binding, type Expression, type Module, type Scope, startOf, type Template } from "./types";

/** Finds the module that an import names. */
export type Importer = (specifier: string, from: Module) => Module | undefined;

/** A document in some file. */
export interface Link {
  path: string;
  start: number;
}

/** What an interpolation stands for. A marked string is both text and a document; an unknown value is neither. */
export interface Interpolated {
  text?: string;
  link?: Link;
}

interface Located {
  expression: Expression;
  module: Module;
}

/** Limits that stop imports in a circle, and constants that double in length at each step. */
const DEEPEST = 64;
const MOST_STEPS = 20_000;
const LONGEST_TEXT = 1_000_000;

/** Evaluates an expression from its text alone; none of the user's code runs. */
export function evaluate(expression: Expression, module: Module, importer: Importer): Interpolated {
  return new Evaluator(importer).valueOf({ expression, module }, 0);
}

/** Where the literal that an expression stands for starts, if it is in the same module. */
export function originOf(expression: Expression, module: Module): number | undefined {
  return startOf(new Evaluator(() => undefined).reduce({ expression, module }, 0)?.expression);
}

class Evaluator {
  private steps = 0;

  constructor(private readonly importer: Importer) {}

  valueOf(start: Located, depth: number): Interpolated {
    const found = this.reduce(start, depth);
    if (!found) return {};
    const { expression, module } = found;
    const at = startOf(expression);
    const template = at === undefined ? undefined : templateAt(module, at);
    // One that is only guessed stays plain text, so that what takes it in does not depend on the guess.
    const link = template && !template.isGuessed ? { path: module.path, start: template.start } : undefined;
    if (expression.kind === "text" || expression.kind === "number") return { text: expression.value, link };
    if (expression.kind === "join") {
      const [left, right] = expression.operands
        .slice(0, 2)
        .map((operand) => this.reduce({ expression: operand, module }, depth + 1));
      const isSum = !expression.isTemplate && left?.expression.kind === "number" && right?.expression.kind === "number";
      return isSum ? {} : { text: this.join(expression.operands, module, depth), link };
    }
    if (!template) return {};
    const text = template.isString ? this.join(operandsOf(template, module.text), module, depth) : undefined;
    return { text, link };
  }

  private join(operands: Expression[], module: Module, depth: number): string | undefined {
    let joined = "";
    for (const expression of operands) {
      const { text } = this.valueOf({ expression, module }, depth + 1);
      if (text === undefined || joined.length > LONGEST_TEXT) return undefined;
      joined += text;
    }
    return joined;
  }

  /** Follows names, members and imports to the expression that defines the value. */
  reduce({ expression, module }: Located, depth: number): Located | undefined {
    if (depth > DEEPEST || ++this.steps > MOST_STEPS) return undefined;
    if (expression.kind === "name") {
      const binding = visibleBinding(module, expression.name, expression.at);
      return binding && this.reduce({ expression: binding.value, module }, depth + 1);
    }
    if (expression.kind === "member") {
      return this.member({ expression: expression.object, module }, expression.key, depth + 1) ?? undefined;
    }
    if (expression.kind === "module") {
      const target = this.importer(expression.specifier, module);
      if (target?.scan.templates[0]?.quoting === "none")
        return { expression: { kind: "document", start: 0 }, module: target };
    }
    return { expression, module };
  }

  /** Null where the member is certainly absent, undefined where it cannot be known. */
  private member(owner: Located, key: string, depth: number): Located | null | undefined {
    if (depth > DEEPEST || ++this.steps > MOST_STEPS) return undefined;
    const { expression, module } = owner;
    const within = (value: Expression): Located => ({ expression: value, module });
    switch (expression.kind) {
      case "name": {
        const assigned = visibleBinding(module, `${expression.name}.${key}`, expression.at);
        if (assigned) return this.reduce(within(assigned.value), depth + 1);
        const binding = visibleBinding(module, expression.name, expression.at);
        return binding && this.member(within(binding.value), key, depth + 1);
      }
      case "member": {
        const inner = this.unreducedMember(within(expression.object), expression.key, depth + 1);
        return inner ? this.member(inner, key, depth + 1) : undefined;
      }
      case "module": {
        const exported = this.unreducedMember(owner, key, depth + 1);
        return exported && this.reduce(exported, depth + 1);
      }
      case "object":
        for (const entry of expression.entries.toReversed()) {
          if (entry.key === key) return this.reduce(within(entry.value), depth + 1);
          const spread = entry.key === undefined ? this.member(within(entry.value), key, depth + 1) : null;
          if (spread !== null) return spread;
        }
        return null;
      default:
        return undefined;
    }
  }

  /** Stops at an export's own name, since members may have been assigned to that name in its module. */
  private unreducedMember(owner: Located, key: string, depth: number): Located | undefined {
    const object = this.reduce(owner, depth);
    if (object?.expression.kind === "document")
      return object.module.scan.templates[0]?.quoting === "none" ? object : undefined;
    if (object?.expression.kind !== "module") return this.member(owner, key, depth) ?? undefined;
    return this.exportOf(this.importer(object.expression.specifier, object.module), key, new Set());
  }

  private exportOf(module: Module | undefined, key: string, seen: Set<string>): Located | undefined {
    if (!module || seen.has(module.path)) return undefined;
    seen.add(module.path);
    const expression = module.scan.opening?.exports.get(key) ?? module.scan.scope().exports.get(key);
    if (expression) return { expression, module };
    for (const specifier of key === "default" ? [] : module.scan.scope().reexports) {
      const found = this.exportOf(this.importer(specifier, module), key, seen);
      if (found) return found;
    }
    return undefined;
  }
}

function visibleBinding({ scan }: Module, name: string, at: number): Binding | undefined {
  return (scan.opening && bindingIn(scan.opening, name, at)) ?? bindingIn(scan.scope(), name, at);
}

function bindingIn(scope: Scope, name: string, at: number): Binding | undefined {
  let innermost: Binding | undefined;
  for (const binding of scope.bindings.get(name) ?? []) {
    if (binding.start <= at && at < binding.end && binding.start >= (innermost?.start ?? 0)) innermost = binding;
  }
  return innermost;
}

function templateAt({ scan: { templates } }: Module, start: number): Template | undefined {
  const found = templates[firstIndex(templates, (template) => template.start >= start)];
  return found?.start === start ? found : undefined;
}

function operandsOf(template: Template, text: string): Expression[] {
  return template.parts.map((part): Expression => {
    if (part.kind === "interpolation") return part.expression;
    return { kind: "text", value: part.kind === "escape" ? part.value : text.slice(part.start, part.end) };
  });
}
