import { type ASTNode, type ASTVisitor, Kind } from "graphql";
import { DIALECTS } from "../../../syntax/dialects";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext } from "../context";

export function knownDirectives(context: RuleContext): ASTVisitor {
  const { client } = context;
  return {
    Directive(node, _key, _parent, _path, ancestors) {
      const name = node.name.value;
      const directive = context.getDirective();
      if (!directive) {
        if (!client.isTypeDirective(name))
          context.report("unknown-directive", node.name, unknownMessage(name, context));
        return;
      }
      const location = locationOf(ancestors.at(-1) as ASTNode);
      if (directive.locations.some((allowed) => allowed === location)) return;
      const message = `Directive "@${name}" may not be used on ${location}. It belongs on ${directive.locations.join(" or ")}.`;
      context.report("misplaced-directive", node.name, message);
    },
  };
}

function unknownMessage(name: string, { client }: RuleContext): string {
  const owner = DIALECTS.find((dialect) => new RegExp(`@${name}[( ]`).test(dialect.sdl));
  const names = client.schema.getDirectives().map((directive) => directive.name);
  const remedy = owner
    ? ` If this project uses ${owner.name}, add it to "extensions.gqlens.clients".`
    : suggestion(name, names);
  return `Unknown directive "@${name}".${remedy}`;
}

function locationOf(node: ASTNode): string {
  const kind = node.kind === Kind.OPERATION_DEFINITION ? node.operation : node.kind;
  return kind.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toUpperCase();
}
