import type { CallMap } from "../../hosts/julia/calls-document";
import type { GqlDocument } from "../../workspace/model";

/** One of the `calls` of a Julia file. */
export type CallDocument = GqlDocument & { map: CallMap };
