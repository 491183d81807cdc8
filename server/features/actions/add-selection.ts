import { Kind } from "graphql";
import type { Proposal } from "./action";
import { scalarsOf, selectionFor, smallestSelection } from "./fields";
import { innermost, type Site } from "./site";

export function addSelection(site: Site): Proposal[] {
  const { node, type } = innermost(site, Kind.FIELD) ?? {};
  if (!node || !type) return [];
  const [least, all] = [smallestSelection(type), scalarsOf(type)];
  const proposals = [{ title: `Add the selection "{ ${least} }"`, changes: [selectionFor(site, node, least)] }];
  if (all.length > 0 && all.join() !== least.join())
    proposals.push({ title: "Add a selection of all scalar fields", changes: [selectionFor(site, node, all)] });
  return proposals;
}
