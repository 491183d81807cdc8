/** Optional rules, for documents that are valid and still likely to be wrong. One that is off does no work at all. */
import { isExecutableDefinitionNode } from "graphql";
import type { Options } from "../../../config/types";
import { STAND_IN } from "../../../syntax/holes";
import { resolveFragments } from "../../../workspace/fragments";
import type { GqlDocument } from "../../../workspace/model";
import type { Workspace } from "../../../workspace/workspace";
import type { Diagnostic } from "../diagnostic";
import { plain } from "../set-up";
import { anonymousOperation } from "./anonymous-operation";
import { duplicateOperationName } from "./duplicate-operation-name";
import { missingId } from "./missing-id";
import { repeatedField } from "./repeated-field";
import type { LintContext, LintRule } from "./rule";
import { selectionDepth } from "./selection-depth";
import { unreadField } from "./unread-field";
import { unreferencedFragment } from "./unreferenced-fragment";

export const LINT_RULES: readonly LintRule[] = [
  anonymousOperation,
  duplicateOperationName,
  missingId,
  repeatedField,
  selectionDepth,
  unreadField,
  unreferencedFragment,
];

export function lintRulesIn(rules: Readonly<Options["rules"]>, takesRecommended: boolean): LintRule[] {
  return LINT_RULES.filter(({ code, isRecommended }) =>
    rules[code] ? rules[code] !== "off" : isRecommended && takesRecommended,
  );
}

export function lint(workspace: Workspace, document: GqlDocument, rules: readonly LintRule[]): Diagnostic[] {
  const { project, clientSchema: client } = document.file;
  if (!project) return [];
  const { options } = project.config;
  const context: LintContext = {
    workspace,
    project,
    options,
    document,
    client,
    resolutions: resolveFragments(document),
  };
  return document.ast.definitions.filter(isExecutableDefinitionNode).flatMap((definition) =>
    rules.flatMap(({ code, check }) =>
      check(definition, context)
        // The name that it is about was interpolated, and is not known.
        .filter(({ message }) => !message.includes(STAND_IN))
        .map(({ message, related = [], ...span }) => ({
          ...plain(code, message, document.map.spanToHost(span)),
          related,
        })),
    ),
  );
}
