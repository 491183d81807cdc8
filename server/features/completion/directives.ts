import { directiveLocation, nameOf, type SyntaxContext, siblingsOf } from "../../analysis/syntax-context";
import type { Item } from "./item";
import { callSnippet } from "./snippets";

export function directives(context: SyntaxContext): Item[] {
  const { document, token, tokens } = context;
  const location = directiveLocation(token);
  const used = new Set(siblingsOf(token, tokens).map(nameOf));
  return document.file.clientSchema.schema
    .getDirectives()
    .filter(({ locations }) => location && locations.includes(location))
    .filter(({ name, isRepeatable }) => isRepeatable || !used.has(name))
    .map((directive) => {
      const text = `@${directive.name}`;
      const call = callSnippet(directive.args, context);
      const signature = directive.args.map(({ name, type }) => `${name}: ${type}`).join(", ");
      return {
        label: directive.name,
        kind: "directive",
        text,
        filterText: text,
        snippet: call ? text + call : undefined,
        detail: signature ? `${text}(${signature})` : text,
        about: directive,
        continues: call ? "snippet" : undefined,
      };
    });
}
