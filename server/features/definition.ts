import { distinct, type FileSpan, nameAt, placeOf } from "../analysis/names";
import { SpreadGraph } from "../analysis/names/fragments";
import { declarationsOf } from "../analysis/names/variables";
import {
  clientSchemaFor,
  declarationsIn,
  locateSchemaElement,
  type NavigationContext,
} from "../analysis/schema-element";
import type { SourceFile } from "../workspace/model";

/** Where the name at a host offset is declared. There are several places where the text leaves the choice open. */
export function definitionsAt(context: NavigationContext, file: SourceFile, offset: number): FileSpan[] {
  const name = nameAt(file, offset);
  if (!name) return [];
  const graph = new SpreadGraph(context.workspace, file);
  switch (name.kind) {
    case "schema": {
      const places = locateSchemaElement(context, clientSchemaFor(context, file), name.id);
      return places.length > 0 ? places : declarationsIn(file, name.id);
    }
    case "variable":
      return distinct(declarationsOf(name, graph).map(placeOf));
    case "fragment":
      return distinct(
        graph
          .fragmentsFor(name)
          .map(({ document, heading: { nameStart: start } }) =>
            placeOf({ document, start, end: start + name.id.length }),
          ),
      );
    default:
      return [placeOf(name)];
  }
}
