/** What GraphQLClient's `gql"…"` throws on as a file loads, and that is otherwise fine GraphQL. */
import { isExecutableDefinitionNode, Kind, visit } from "graphql";
import type { Span } from "../../base/span";
import type { MacroUse } from "../../hosts/julia/macros";
import { spanOf } from "../../syntax/parser";
import { resolveFragment } from "../../workspace/fragments";
import type { GqlDocument } from "../../workspace/model";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { plain } from "../diagnostics/set-up";

type Refusal = Span & { message: string };

export const UNVALIDATED = '@gql_str("…", false)';
const ALONE = "GraphQLClient validates each gql string alone as the file loads";
const ELSEWHERE = "or send the generated document of a .graphql file";

export function checkMacro(document: GqlDocument, use: MacroUse): Diagnostic[] {
  const { template, parsed, map } = document;
  if (!template.closed || parsed.isTooDeep) return [];
  const inJulia = argumentFaults(document, use);
  if (inJulia.length > 0) return inJulia.map(({ message, ...span }) => plain("refused-by-macro", message, span));
  // Text that is joined on later cannot mend these, as it could with another macro.
  if (parsed.errors.length > 0)
    return parsed.errors.map((error) => plain("syntax", `Syntax error: ${error.message}`, map.spanToHost(error)));
  return [...unparsable(document), ...(use.validates ? invalidAlone(document) : [])].map(({ message, ...span }) =>
    plain("refused-by-macro", message, map.spanToHost(span)),
  );
}

function argumentFaults({ template }: GqlDocument, { extra }: MacroUse): Refusal[] {
  if (extra) {
    const message = `GraphQLClient's macro takes only a string and a literal true or false, but Julia hands it this too. Write ${UNVALIDATED} or @gql_str("…"), with the parentheses.`;
    return [{ ...extra, message }];
  }
  const message = String.raw`GraphQLClient's macro takes no interpolation. Write \$name for a GraphQL variable, and join fragments after the macro: ${UNVALIDATED} * BITS.`;
  return template.parts.flatMap(({ kind, start, end }) => (kind === "interpolation" ? { start, end, message } : []));
}

/** The gaps in GraphQLParser 0.1, which the macro runs whatever its flag. */
function unparsable({ ast, text }: GqlDocument): Refusal[] {
  const found: Refusal[] = [];
  const refuse = (span: Span, what: string, remedy: string): false => {
    found.push({ ...span, message: `GraphQLClient's macro cannot parse ${what}. ${remedy}` });
    return false;
  };
  if (ast.definitions.length === 0) refuse({ start: 0, end: text.length }, "an empty string", "Write an operation.");
  // Beside an operation, these have a diagnostic of their own.
  const hasOperation = ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  const type = hasOperation ? undefined : ast.definitions.find((node) => !isExecutableDefinitionNode(node));
  if (type) {
    const { start } = spanOf(type);
    const end = start + (/^\w+/.exec(text.slice(start))?.[0].length ?? 1);
    refuse({ start, end }, "type definitions", "Move them to a .graphql file.");
  }
  const definitions = ast.definitions.filter(isExecutableDefinitionNode);
  visit(
    { kind: Kind.DOCUMENT, definitions },
    {
      Directive(node, _key, _parent, _path, ancestors) {
        const holder = ancestors.at(-1);
        const kind = holder && "kind" in holder ? holder.kind : undefined;
        const span = { start: spanOf(node).start, end: spanOf(node.name).end };
        const remedy = `Use a plain string, ${ELSEWHERE}.`;
        if (kind === Kind.OPERATION_DEFINITION) return refuse(span, "a directive on an operation", remedy);
        if (kind === Kind.VARIABLE_DEFINITION) return refuse(span, "a directive on a variable", remedy);
        return node.arguments?.length ? undefined : refuse(span, "a directive without arguments", remedy);
      },
      VariableDefinition({ type }) {
        if (type.kind === Kind.NON_NULL_TYPE && spanOf(type.type).end + 1 < spanOf(type).end)
          refuse(spanOf(type), 'a space before this "!"', "Remove the space.");
      },
      EnumValue(node) {
        const word = /^(?:true|false|null)/.exec(node.value)?.[0];
        if (word) refuse(spanOf(node), `an enum value that starts with "${word}"`, "Pass it in a variable.");
      },
      IntValue(node) {
        if (BigInt.asIntN(64, BigInt(node.value)) !== BigInt(node.value))
          refuse(spanOf(node), "an integer beyond Int64", "Pass it in a variable.");
      },
      StringValue(node, key) {
        const span = spanOf(node);
        if (key === "description") refuse(span, "a description", "Make it a # comment.");
        else if (node.block && /^[ \t\r\n]*$/.test(node.value)) refuse(span, "a blank block string", 'Write "".');
        else if (!node.block && /(?<!\\)(?:\\\\)*\\u\{/.test(text.slice(span.start, span.end)))
          refuse(span, "the escape \\u{…}", "Write the character itself.");
      },
    },
  );
  return found;
}

function invalidAlone(document: GqlDocument): Refusal[] {
  const { ast, fragments, parsed, template } = document;
  const found: Refusal[] = [];
  const hasOperation = ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  for (const { name, nameStart } of fragments.filter(({ name }) => !parsed.outline.spreads.includes(name))) {
    const remedy = hasOperation
      ? "Spread it here, or remove it."
      : `To share it, write ${UNVALIDATED}, which gqlens still checks.`;
    const message = `${ALONE}, and refuses "${name}", which this one does not spread. ${remedy}`;
    found.push({ start: nameStart, end: nameStart + name.length, message });
  }
  // The library overlooks the directives of a spread when it looks for the uses of a variable.
  const overlooked = new Set<string>();
  const seen = new Set<string>();
  visit(ast, {
    VariableDefinition: () => false,
    Variable: ({ name }) => void seen.add(name.value),
    FragmentSpread(node) {
      visit(node, { Variable: ({ name }) => void overlooked.add(name.value) });
      const name = node.name.value;
      const resolution = resolveFragment(document, name);
      // A name that nothing has is reported as unknown.
      if (fragments.some((own) => own.name === name) || resolution.kind === "missing") return false;
      const home = resolution.kind === "found" ? resolution.fragment.document : undefined;
      const isJoinable = !home || home.file.language === document.file.language;
      const remedy = isJoinable
        ? `Write ${UNVALIDATED} * ${home?.template.name ?? "FRAGMENT"}, which gqlens still checks.`
        : `Write ${UNVALIDATED}, and send the generated document.`;
      const message = `${ALONE}, and "${name}" is not defined in this one${template.isContinued ? ", whatever is joined to it" : ""}. ${remedy}`;
      if (hasOperation) found.push({ ...spanOf(node.name), message });
      return false;
    },
  });
  if (found.length > 0) return found;
  visit(ast, {
    VariableDefinition({ variable }) {
      const name = variable.name.value;
      const message = `GraphQLClient's macro takes "$${name}" for unused, as it overlooks directives on a spread. Put the directive on an inline fragment around the spread: ... @include(if: $${name}) { ...Bits }.`;
      if (overlooked.has(name) && !seen.has(name)) found.push({ ...spanOf(variable), message });
    },
  });
  return found;
}
