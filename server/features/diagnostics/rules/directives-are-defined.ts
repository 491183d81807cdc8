import type { ASTVisitor } from "graphql";
import { DIALECTS } from "../../../syntax/dialects";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext } from "../context";
import { contains } from "./helpers/applies-to";

/**
 * Each directive is defined, by the schema or by a client library in use.
 * https://spec.graphql.org/draft/#sec-Directives-Are-Defined
 */
export function directivesAreDefined(context: RuleContext): ASTVisitor {
  return {
    Directive({ name }) {
      if (context.getDirective() || context.client.isUndeclaredDirective(name.value)) return;
      context.report("unknown-directive", name, unknownMessage(name.value, context));
    },
  };
}
directivesAreDefined.appliesTo = contains("@");

function unknownMessage(name: string, { client }: RuleContext): string {
  const owner = DIALECTS.find((dialect) => new RegExp(`@${name}[( ]`).test(dialect.sdl));
  const names = client.schema.getDirectives().map((directive) => directive.name);
  const remedy = owner
    ? ` If this project uses ${owner.name}, add it to "extensions.gqlens.clients".`
    : suggestion(name, names);
  return `Unknown directive "@${name}".${remedy}`;
}
