/** `# import` lines in schema files, as graphql-import and GraphQL Tools read them. */
import { visit } from "graphql";
import { baseName } from "../base/paths";
import type { Span } from "../base/span";
import { graphql } from "../hosts/graphql";
import { isExecutable, outline } from "../syntax/outline";
import type { LazyDefinition, SchemaProblem, SchemaText } from "./definitions";

/** Gives the same text for the same file each time, and undefined where there is no such file. */
export type ImportLoader = (specifier: string, from: string) => SchemaText[] | undefined;

interface Link {
  span: Span;
  /** Undefined where the whole file is imported. */
  names?: string[];
  target: SchemaText;
}

/**
 * The texts that these import, directly or not. One that is imported by name keeps only those types and what they
 * need, since such a file is often another API's schema, whose root fields this one lacks.
 */
export function followImports(
  texts: readonly SchemaText[],
  load: ImportLoader,
): { imported: SchemaText[]; problems: SchemaProblem[] } {
  const problems: SchemaProblem[] = [];
  const links = new Map<SchemaText, Link[]>();
  const reached = new Set(texts);
  for (const text of reached) {
    links.set(text, linksIn(text, load, problems));
    for (const { target } of links.get(text) ?? []) reached.add(target);
  }
  const whole = new Set(texts);
  for (const text of whole) for (const { names, target } of links.get(text) ?? []) if (!names) whole.add(target);
  const needed = namedDefinitions(whole, links, problems);
  const imported = [...reached].slice(texts.length);
  for (const text of imported) if (!whole.has(text)) text.keepOnly(needed);
  return { imported, problems };
}

function linksIn(text: SchemaText, load: ImportLoader, problems: SchemaProblem[]): Link[] {
  const { body, path } = text;
  const imports = path === undefined ? [] : graphql.scan(body, []).imports();
  if (path === undefined || imports.length === 0) return [];
  // A document that a pattern happens to take imports fragments, which are not the schema's concern.
  if (text.definitions.length === 0 && outline(body).headings.some(isExecutable)) return [];
  return imports.flatMap(({ specifier, start, end }) => {
    const span = { start, end };
    const list = /import\s+(.*\S)\s+from\s/.exec(body.slice(body.lastIndexOf("\n", start) + 1, start))?.[1] ?? "*";
    // `Query.*` and `Query.books` both stand for the type.
    const names: string[] = list.replace(/\.[\w*]+/g, "").match(/\w+|\*/g) ?? [];
    const targets = load(specifier, path);
    const message = `The imported file ${specifier} was not found. Create it, or correct the path.`;
    if (!targets) problems.push({ text, span, message });
    return (targets ?? []).map((target) => ({ span, target, names: names.includes("*") ? undefined : names }));
  });
}

function namedDefinitions(
  whole: ReadonlySet<SchemaText>,
  links: ReadonlyMap<SchemaText, Link[]>,
  problems: SchemaProblem[],
): Set<LazyDefinition> {
  const find = (name: string, start: SchemaText): LazyDefinition[] => {
    const texts = new Set([start]);
    for (const text of texts)
      for (const { names, target } of links.get(text) ?? []) if (!names || names.includes(name)) texts.add(target);
    return [...texts].flatMap((text) => text.definitions.filter(({ heading }) => heading.name === name));
  };
  const needed = new Set<LazyDefinition>();
  for (const text of whole) {
    for (const { names = [], target, span } of links.get(text) ?? []) {
      for (const name of names) {
        const found = find(name, target);
        const message = `${baseName(target.path ?? "")} does not define "${name}". Correct the name or the path.`;
        if (found.length === 0) problems.push({ text, span, message });
        for (const definition of found) if (!whole.has(definition.text)) needed.add(definition);
      }
    }
  }
  if (needed.size === 0) return needed;
  const own = [...whole].flatMap((text) => text.definitions.filter(({ heading }) => !heading.isExtension));
  const known = new Set([...own, ...needed].map(({ heading }) => heading.name));
  const parts = [...links.keys()].filter((text) => !whole.has(text));
  for (const definition of needed) {
    for (const name of namesUsedBy(definition)) {
      if (known.has(name)) continue;
      known.add(name);
      const found = [definition.text, ...parts].values();
      for (const text of found) {
        const definitions = find(name, text);
        for (const each of definitions) needed.add(each);
        if (definitions.length > 0) break;
      }
    }
  }
  return needed;
}

/** The types and directives that it mentions, and for an interface, the types beside it that implement it. */
function namesUsedBy({ node, text, heading }: LazyDefinition): string[] {
  const implementers = text.definitions.filter((other) => other.heading.interfaces.includes(heading.name));
  const names = implementers.map((other) => other.heading.name);
  const note = ({ name }: { name: { value: string } }): void => void names.push(name.value);
  if (node) visit(node, { NamedType: note, Directive: note });
  return names;
}
