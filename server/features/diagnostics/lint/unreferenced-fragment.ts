import { type ExecutableDefinitionNode, Kind } from "graphql";
import { baseName } from "../../../base/paths";
import { spanOf } from "../../../syntax/parser";
import { keysOf } from "../../../workspace/code-words/keys";
import type { GqlDocument } from "../../../workspace/model";
import type { LintContext, LintFinding, LintRule } from "./rule";

export const unreferencedFragment: LintRule = { code: "unreferenced-fragment", isRecommended: true, check };

/** A tag that starts a line, after code that does not go on. */
const OWN_STATEMENT = /(?:^|[^\s=(,:[?&|+>]|<script.*>)\s*\n[ \t]*(?<!\{\s*)[\w$.]+\(?\s*(?:\/\*[^*]*\*\/\s*)?["'`]+$/;

function check(
  definition: ExecutableDefinitionNode,
  { workspace, project, document, client }: LintContext,
): LintFinding[] {
  if (definition.kind !== Kind.FRAGMENT_DEFINITION) return [];
  const name = definition.name.value;
  if (project.has("spreads", name) || isHandedToCode(document)) return [];
  // Beside an operation it is `unused-fragment`.
  if (document.ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION)) return [];
  if (definition.directives?.some(({ name }) => client.list("declarationMarkers").includes(`@${name.value}`)))
    return [];
  const { template, file } = document;
  const holder = template.quoting === "none" ? baseName(file.path) : template.name?.split(".").at(-1);
  const declared = holder && template.quoting !== "none" ? keysOf(holder) : [];
  const names = [holder ?? name, name, `${name}Doc`, `${name}Document`, `${name}Store`, ...keysOf(`${name}Fragment`)];
  const words = workspace.codeWords;
  const isUsed = (): boolean => names.some((key) => words.count(key) > (declared.includes(key) ? 1 : 0));
  if (words.findsAround(file.path, isUsed) || !words.whenRead() || isUsed()) return [];
  // Another project, or a file that none checks, may borrow it.
  if (words.count(`...${name}`) > 0 && words.count(`fragment ${name}`) < 2) return [];
  const message = `Fragment "${name}" is spread by no document, and no code uses it or its generated names. Spread it, or remove it.`;
  return [{ ...spanOf(definition.name), message }];
}

/** Whether the template is a value in an expression, as in `useFragment(gql\`…\`)`, with no name to look for. */
function isHandedToCode({ template, file }: GqlDocument): boolean {
  if (template.name || template.quoting === "none") return false;
  return !OWN_STATEMENT.test(`\n${file.text.slice(Math.max(0, template.start - 200), template.start)}`);
}
