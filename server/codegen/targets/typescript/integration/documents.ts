/** The typed documents of a .graphql file, which has no variable that could be annotated. */
import { Kind, print } from "graphql";
import { remember } from "../../../../base/remember";
import type { Integration } from "../../../../config/types";
import type { Resolved } from "../../../document/resolve";
import { type GeneratedFile, headerFor, type TargetSource } from "../../target";
import { Syntax, templateLiteral } from "../syntax";
import { clientModule, importOf, languageOfOutput, parserImport } from "./imports";

export interface NamedDocument {
  /** What the names in its decoders file start with. */
  name: string;
  resolved: Resolved;
}

/** `decoders` is the path of the source's decoders file. */
export function printDocuments(
  source: TargetSource,
  decoders: string,
  documents: readonly NamedDocument[],
  integration: Integration,
): GeneratedFile {
  const { hints } = source.layout;
  const path = decoders.replace(/\.decoders(\.\w+)$/, ".documents$1");
  const syntax = new Syntax(languageOfOutput(path));
  const types: string[] = [];
  const constants = new Map<string, string>();
  const declarations = new Map<string, string>();
  for (const { name, resolved } of documents) {
    const { definition, fragments } = resolved;
    const isFragment = definition.kind === Kind.FRAGMENT_DEFINITION;
    const exported = `${name}${isFragment ? "Fragment" : ""}Document`;
    if (declarations.has(exported)) continue;
    const own = isFragment ? [`${name}Fragment`] : [`${name}Data`, `${name}Variables`];
    types.push(...own);
    const texts = [...(isFragment ? [definition] : []), ...fragments.values()].map((fragment) =>
      remember(constants, print(fragment), () => `fragment${constants.size + 1}`),
    );
    const text = [...(isFragment ? [] : [templateLiteral(print(definition))]), ...texts].join(" + ");
    const head = `${syntax.export(exported)}const ${exported}`;
    const value = `/* @__PURE__ */ parse(${text})`;
    declarations.set(exported, syntax.variable(head, `TypedDocumentNode<${own.join(", ")}>`, value));
  }
  const asTypes = (names: string[]) => names.map((name) => ({ imported: name, local: name, isType: true }));
  const parser = parserImport(integration, path, hints);
  const imports = [
    ...syntax.import(asTypes(["TypedDocumentNode"]), clientModule(integration, path, hints)),
    ...syntax.import(parser.names, parser.from),
    ...syntax.import(asTypes(types), importOf(decoders, path, hints)),
  ];
  const shared = [...constants].map(([text, name]) => `const ${name} = ${templateLiteral(`\n${text}`)};`);
  const text = syntax.file(headerFor(path, source), imports, [...shared, ...declarations.values()]);
  return { path, text, source: source.path };
}
