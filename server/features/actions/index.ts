// Quick fixes and refactorings. Each proposes changes to a document's GraphQL text; this file maps them to the host
// file and tries them on a copy. An action only returns edits. It must never overwrite an interpolation or cause an error.

import type { Span } from "../../base/span";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { diagnoseFile, isSplicedSelection, type Rules } from "../diagnostics";
import type { Code, Diagnostic } from "../diagnostics/diagnostic";
import type { Action, ActionKind, Proposal } from "./action";
import { addId } from "./add-id";
import { addRequired } from "./add-required";
import { addSelection } from "./add-selection";
import { callFixesAt } from "./call-fixes";
import { correctVariableType } from "./correct-variable-type";
import { declareVariable } from "./declare-variable";
import { didYouMean } from "./did-you-mean";
import { extractFragment } from "./extract-fragment";
import { extractVariable } from "./extract-variable";
import { includeFragment } from "./include-fragment";
import { inlineFragment } from "./inline-fragment";
import { nameOperation } from "./name-operation";
import { mergeRepeat, removeUnreadField } from "./remove-field";
import { removeSelection } from "./remove-selection";
import { removeVariable } from "./remove-variable";
import { selectScalars } from "./select-scalars";
import { silence } from "./silence";
import { type Site, siteAt } from "./site";
import { editsOf, errorsAddedBy } from "./trial";
import { removeUnreferencedFragment } from "./unused-fragment";
import { wrapField } from "./wrap-field";

type Fix = (site: Site, diagnostic: Diagnostic) => Proposal[];

/** In the order in which they are offered; the first that works is the preferred one. */
const FIXES: Partial<Record<Code, Fix[]>> = {
  "unknown-field": [wrapField, didYouMean],
  "unknown-argument": [didYouMean],
  "unknown-type": [didYouMean],
  "unknown-directive": [didYouMean],
  "unknown-fragment": [didYouMean],
  "invalid-value": [didYouMean, addRequired],
  "missing-argument": [addRequired],
  "missing-selection": [addSelection],
  "unexpected-selection": [removeSelection],
  "undefined-variable": [didYouMean, declareVariable],
  "unused-variable": [removeVariable],
  "variable-type-mismatch": [correctVariableType],
  "lone-anonymous-operation": [nameOperation],
  "anonymous-operation": [nameOperation],
  "missing-id": [addId],
  "repeated-field": [mergeRepeat],
  "unread-field": [removeUnreadField],
  "unreferenced-fragment": [removeUnreferencedFragment],
};

/** Actions that are offered without a diagnostic. */
const AT_CURSOR: [ActionKind, (site: Site) => Proposal[]][] = [
  ["quickfix", nameOperation],
  ["refactor.extract", extractFragment],
  ["refactor.extract", extractVariable],
  ["refactor.inline", inlineFragment],
  ["refactor.rewrite", selectScalars],
];

/** A selection of a whole file may hold hundreds, and each fix is tried on a copy of the file. */
const MOST_DIAGNOSTICS = 20;

export interface ActionOptions {
  /** Kinds, each of which includes those below it: "refactor" asks for "refactor.inline" too. */
  only?: readonly string[];
  editorRules?: Rules;
}

/** The fixes and refactorings for a cursor or selection, in the host's offsets. */
export function actionsAt(workspace: Workspace, file: SourceFile, range: Span, options: ActionOptions = {}): Action[] {
  const { only, editorRules } = options;
  const wants = (kind: ActionKind): boolean =>
    !only?.length || only.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`));
  if (!file.project || file.isGenerated) return [];
  const actions = wants("quickfix") && file.language.calls ? callFixesAt(workspace, file, range, editorRules) : [];
  if (!file.scan.templates.some((each) => touches(each, range))) return actions;
  if (wants("quickfix")) {
    const diagnostics = diagnoseFile(workspace, file.path, editorRules).filter((each) => touches(each, range));
    // An error on a whole object or selection set comes after one on the word under the cursor.
    diagnostics.sort((one, other) => one.end - one.start - (other.end - other.start));
    actions.push(...diagnostics.slice(0, MOST_DIAGNOSTICS).flatMap((each) => fixesFor(workspace, file, each)));
  }
  const site = siteAt(file, range);
  if (site && file.documents.includes(site.document) && !isSplicedSelection(site.document)) {
    for (const [kind, propose] of AT_CURSOR)
      if (wants(kind)) actions.push(...workingActions(site.document, propose(site)).map((each) => ({ ...each, kind })));
  }
  return merged(actions);
}

function fixesFor(workspace: Workspace, file: SourceFile, diagnostic: Diagnostic): Action[] {
  const site = siteAt(file, diagnostic);
  if (!site || !file.documents.includes(site.document)) return [];
  const proposals = (FIXES[diagnostic.code] ?? []).flatMap((fix) => fix(site, diagnostic));
  const actions = [
    ...includeFragment(workspace, site.document, diagnostic),
    ...workingActions(site.document, proposals, diagnostic),
    ...workingActions(site.document, silence(site, diagnostic)),
  ];
  const preferred = actions.find((action) => action.isPreferred);
  return actions.map((action) => ({ ...action, diagnostics: [diagnostic], isPreferred: action === preferred }));
}

/** The proposals that can be written and add no error. If there is none, the first that may only uncover errors. */
function workingActions(document: GqlDocument, proposals: Proposal[], fixed?: Diagnostic): Action[] {
  const tried = proposals.flatMap((proposal) => {
    const edits = editsOf(document, proposal);
    return edits
      ? [{ proposal, edits, isClean: proposal.isSafe || errorsAddedBy(document, edits, fixed).length === 0 }]
      : [];
  });
  const clean = tried.filter(({ isClean }) => isClean);
  const kept = clean.length > 0 ? clean : tried.filter(({ proposal }) => proposal.mayUncoverErrors).slice(0, 1);
  return kept.map(({ proposal: { title, isSecondary }, edits }) => ({
    title,
    kind: "quickfix",
    edits,
    diagnostics: [],
    isPreferred: !isSecondary,
  }));
}

/** One action for the same edits, however many diagnostics ask for them. Preferred fixes come first. */
function merged(actions: Action[]): Action[] {
  const byEdits = new Map<string, Action>();
  for (const action of actions) {
    const key = JSON.stringify(action.edits);
    const known = byEdits.get(key);
    if (known) known.diagnostics.push(...action.diagnostics);
    else byEdits.set(key, { ...action, isPreferred: action.isPreferred && action.diagnostics.length > 0 });
  }
  const rank = ({ kind, isPreferred }: Action): number => (isPreferred ? 0 : kind === "quickfix" ? 1 : 2);
  return [...byEdits.values()].sort((one, other) => rank(one) - rank(other));
}

function touches(one: Span, other: Span): boolean {
  return one.start <= other.end && other.start <= one.end;
}
