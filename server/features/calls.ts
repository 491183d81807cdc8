import type { GqlDocument } from "../workspace/model";
import type { Completions } from "./completion/item";
import type { Diagnostic } from "./diagnostics/diagnostic";
import { checkCall } from "./julia-calls/check";
import { completeCall } from "./julia-calls/complete";

/** What is offered in calls that stand for an operation. Each library has rules of its own for them. */
interface CallFeatures {
  check(document: GqlDocument): Diagnostic[];
  complete(document: GqlDocument, offset: number, hostOffset: number): Completions | undefined;
}

const BY_HOST: Record<string, CallFeatures> = { julia: { check: checkCall, complete: completeCall } };

/** Undefined for a document that is not derived from a call. */
export function callFeaturesOf(document: GqlDocument): CallFeatures | undefined {
  return document.isDerived ? BY_HOST[document.file.language.id] : undefined;
}
