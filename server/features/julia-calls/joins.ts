/** Julia shares fragments by joining strings with `*`. The server then gets them all, so they must be just those needed. */
import { Kind, visit } from "graphql";
import type { Span } from "../../base/span";
import { isExecuted, isExtendedLater, mayBeLocal } from "../../hosts/julia/joins";
import type { Expression } from "../../hosts/types";
import { spanOf } from "../../syntax/parser";
import { suggestion } from "../../syntax/suggest";
import { resolveFragments } from "../../workspace/fragments";
import type { Fragment, GqlDocument, SourceFile } from "../../workspace/model";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { plain } from "../diagnostics/set-up";

/** A fragment that is sent, and the name in the operation's own join that brings it. */
interface Joined {
  fragment: Fragment;
  operand?: Span;
}

/** Ends constants that are joined in a circle. */
const MOST_STRINGS = 1000;
const BY_CONSTANT = {};

export function checkJoins(document: GqlDocument): Diagnostic[] {
  const { template, file, parsed } = document;
  if (template.isSyntaxOnly || !parsed.outline.headings.some(({ keyword }) => keyword !== "fragment")) return [];
  const mayLack = parsed.outline.spreads.length > 0 && isExecuted(file.text, template);
  if (!(template.listed.length > 0 || mayLack) || isExtendedLater(file.text, template)) return [];
  const joined = joinedFragments(document);
  if (!joined) return [];
  return [...absent(document, joined), ...surplus(document, joined)];
}

/** The constants to join to an operation so that it has all its fragments. Undefined if one is in no such constant. */
export function constantsToJoin(document: GqlDocument): string[] | undefined {
  const joined = joinedFragments(document);
  if (!joined) return undefined;
  const homes = [...resolveFragments(document)]
    .filter(([name]) => !joined.some(({ fragment }) => fragment.name === name))
    .map(([, resolution]) => (resolution.kind === "found" ? resolution.fragment.document : undefined));
  const brought = homes.flatMap((home) => home?.template.listed.map((each) => stringOf(each, home.file)) ?? []);
  const names = homes.filter((home) => !home || !brought.includes(home)).map((home) => constantOf(home, document));
  return names.every((name) => name !== undefined) ? [...new Set(names)] : undefined;
}

/** Undefined where some of the text is unknown. */
function joinedFragments(root: GqlDocument): Joined[] | undefined {
  const strings: { document: GqlDocument; operand?: Span }[] = [{ document: root }];
  for (const { document, operand } of strings) {
    const { template, parsed, file } = document;
    const isInterpolated = template.parts.some(({ kind }) => kind === "interpolation");
    if (isInterpolated || parsed.errors.length > 0 || strings.length > MOST_STRINGS) return undefined;
    for (const expression of template.listed) {
      const next = stringOf(expression, file);
      if (!next || expression.kind !== "name") return undefined;
      const own = { start: expression.at, end: expression.at + expression.name.length };
      strings.push({ document: next, operand: operand ?? own });
    }
  }
  return strings.flatMap(({ document, operand }) => document.fragments.map((fragment) => ({ fragment, operand })));
}

/** The one marked string that has the name: in the same file, or else in the project, since files include one another. */
function stringOf(expression: Expression, file: SourceFile): GqlDocument | undefined {
  if (expression.kind !== "name") return undefined;
  const { name, at } = expression;
  if (mayBeLocal(file, name, at)) return undefined;
  const files = constantsOf(file).includes(name)
    ? [file]
    : [...(file.project?.filesByName(BY_CONSTANT, constantsOf, name) ?? [])];
  const found = files
    .filter(({ language }) => language === file.language)
    .flatMap(({ documents }) => documents.filter(({ template }) => template.name === name));
  return found.length === 1 ? found[0] : undefined;
}

function constantsOf({ scan }: SourceFile): string[] {
  return scan.templates.flatMap(({ name }) => name ?? []);
}

function constantOf(home: GqlDocument | undefined, { file }: GqlDocument): string | undefined {
  const hasOnlyFragments = home?.parsed.outline.headings.every(({ keyword }) => keyword === "fragment");
  return hasOnlyFragments && home?.file.language === file.language ? home.template.name : undefined;
}

function absent(document: GqlDocument, joined: Joined[]): Diagnostic[] {
  const resolutions = resolveFragments(document);
  const found: Diagnostic[] = [];
  const reported = new Set<string>();
  visit(document.ast, {
    FragmentSpread({ name: node }) {
      const span = document.map.spanToHost(spanOf(node));
      for (const name of reachedFrom([node.value], joined)) {
        if (reported.has(name) || joined.some(({ fragment }) => fragment.name === name)) continue;
        reported.add(name);
        const resolution = resolutions.get(name);
        if (resolution?.kind === "found") {
          const constant = constantOf(resolution.fragment.document, document);
          const subject = `Fragment "${name}"${name === node.value ? "" : `, which "${node.value}" needs,`}`;
          const remedy = constant ? `Add * ${constant}.` : "Send the generated document instead.";
          const message = `${subject} is not joined to this string, so the server will not get it. ${remedy}`;
          found.push(plain("fragment-not-included", message, span));
        } else if (resolution?.kind === "opaque") {
          const known = joined.map(({ fragment }) => fragment.name);
          found.push(plain("unknown-fragment", `Unknown fragment "${name}".${suggestion(name, known)}`, span));
        }
      }
    },
  });
  return found;
}

function surplus({ parsed }: GqlDocument, joined: Joined[]): Diagnostic[] {
  const needed = reachedFrom(parsed.outline.spreads, joined);
  // A spread that leads nowhere may be a slip for the fragment that seems unused.
  const isWhole = [...needed].every((name) => joined.some(({ fragment }) => fragment.name === name));
  return joined.flatMap(({ fragment: { name }, operand }, index) => {
    if (!operand) return [];
    if (joined.findIndex(({ fragment }) => fragment.name === name) < index) {
      const message = `This joins fragment "${name}" a second time, which servers refuse. Join each fragment once, to the operation.`;
      return plain("duplicate-fragment", message, operand);
    }
    const message = `This joins fragment "${name}", which the operation does not use, and servers refuse that. Spread it, or leave it out.`;
    return isWhole && !needed.has(name) ? plain("unused-fragment", message, operand) : [];
  });
}

/** The names, and all that their fragments spread in turn. */
function reachedFrom(names: readonly string[], joined: Joined[]): Set<string> {
  const reached = new Set(names);
  for (const name of reached) {
    const node = joined.find(({ fragment }) => fragment.name === name)?.fragment.node;
    if (node) visit(node, { [Kind.FRAGMENT_SPREAD]: (spread) => void reached.add(spread.name.value) });
  }
  return reached;
}
