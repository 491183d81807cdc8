import type { GqlDocument, SourceFile } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import type { Completions } from "./completion/item";
import type { Diagnostic } from "./diagnostics/diagnostic";
import { checkCall } from "./julia-calls/check";
import { completeCall } from "./julia-calls/complete";
import { type Rewrite, rewriteFor } from "./julia-calls/fixes";
import { checkStrings } from "./julia-calls/strings";

/** What is offered in calls that stand for an operation. Each library has rules of its own for them. */
interface CallFeatures {
  check(document: GqlDocument): Diagnostic[];
  complete(document: GqlDocument, offset: number, hostOffset: number): Completions | undefined;
  /** What the library refuses in the strings that hold GraphQL. */
  checkStrings(workspace: Workspace, file: SourceFile): Diagnostic[];
  rewriteFor(workspace: Workspace, file: SourceFile, diagnostic: Diagnostic): Rewrite | undefined;
}

const BY_HOST: Record<string, CallFeatures> = {
  julia: { check: checkCall, complete: completeCall, checkStrings, rewriteFor },
};

/** Undefined for a document that is not derived from a call. */
export function callFeaturesOf(document: GqlDocument): CallFeatures | undefined {
  return document.isDerived ? BY_HOST[document.file.language.id] : undefined;
}

/** What a client library makes of a file's calls and strings. */
export function checkLibraryUse(workspace: Workspace, file: SourceFile): Diagnostic[] {
  const features = BY_HOST[file.language.id];
  return features ? [...file.calls.flatMap(features.check), ...features.checkStrings(workspace, file)] : [];
}

/** A change to the host's code that mends one of those diagnostics. */
export function libraryFixFor(workspace: Workspace, file: SourceFile, diagnostic: Diagnostic): Rewrite | undefined {
  return BY_HOST[file.language.id]?.rewriteFor(workspace, file, diagnostic);
}
