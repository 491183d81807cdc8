import type { ExecutableDefinitionNode } from "graphql";
import type { Span } from "../../../base/span";
import type { Options } from "../../../config/types";
import type { ClientSchema } from "../../../schema/client-schema";
import { foundIn, type Resolution } from "../../../workspace/fragments";
import type { Fragment, GqlDocument, Project } from "../../../workspace/model";
import type { Workspace } from "../../../workspace/workspace";
import type { Code, RelatedPlace } from "../diagnostic";

/** One document, and what is around it. */
export interface LintContext {
  workspace: Workspace;
  project: Project;
  options: Options;
  document: GqlDocument;
  client: ClientSchema;
  resolutions: ReadonlyMap<string, Resolution>;
}

/** Its span counts in the document's own text. */
export interface LintFinding extends Span {
  message: string;
  related?: RelatedPlace[];
}

export interface LintRule {
  code: Code;
  /** Whether `lint: true` turns it on. */
  isRecommended: boolean;
  check(definition: ExecutableDefinitionNode, context: LintContext): LintFinding[];
}

/** Undefined where the fragment is unknown, ambiguous or does not parse. */
export function fragmentNamed({ resolutions }: LintContext, name: string): Required<Fragment> | undefined {
  const fragment = foundIn(resolutions, name);
  return fragment?.node ? (fragment as Required<Fragment>) : undefined;
}

/** Whether an interpolation of unknown value lies in the span, and so may add anything to it. */
export function hasHole({ holes }: GqlDocument, { start, end }: Span): boolean {
  return holes.some((hole) => hole.role === "syntax" && hole.start < end && start < hole.end);
}
