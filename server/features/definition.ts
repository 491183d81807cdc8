import { distinct, nameAt, type Place, placeOf } from "../analysis/names";
import { SpreadGraph } from "../analysis/names/fragments";
import { declarationsOf } from "../analysis/names/variables";
import { clientSchemaFor, declarationsIn, locateSchemaElement, type Surroundings } from "../analysis/schema-element";
import type { SourceFile } from "../workspace/model";

/** Where the name at a host offset is declared. There are several places where the text leaves the choice open. */
export function definitionsAt(surroundings: Surroundings, file: SourceFile, offset: number): Place[] {
  const name = nameAt(file, offset);
  if (!name) return [];
  const graph = new SpreadGraph(surroundings.workspace, file);
  switch (name.kind) {
    case "schema": {
      const places = locateSchemaElement(surroundings, clientSchemaFor(surroundings, file), name.id);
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
