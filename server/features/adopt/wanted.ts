// Decides which documents of a file get an annotation, and says why the others do not.
import { Kind } from "graphql";
import { typedElsewhere } from "../../analysis/typed-elsewhere";
import { dataTypeName } from "../../codegen/unit";
import { type AnnotationSite, annotationSites } from "../../hosts/javascript/annotation-sites";
import { spanOf } from "../../syntax/parser";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import { certainDocuments, type NamedDefinition, namedDefinitions } from "../generate/names";
import { makesDocuments } from "./client";

export interface Wanted {
  site: AnnotationSite;
  /** The generated types: of the data, and for an operation, of the variables. */
  types: string[];
}

/** Something that was passed over, or that is less than it could be. Equal messages are shown as one. */
export interface Note {
  path: string;
  offset: number;
  message: string;
  /** Whether nothing is amiss, so that it is not worth repeating after a save. */
  isExpected?: boolean;
}

export function wantedIn(file: SourceFile): { wanted: Wanted[]; notes: Note[] } {
  const wanted: Wanted[] = [];
  const notes: Note[] = [];
  const definitions = namedDefinitions(file);
  for (const document of certainDocuments(file)) {
    const note = (message: string, isExpected?: boolean): void =>
      void notes.push({ path: file.path, offset: document.template.start, message, isExpected });
    const candidates = mainDefinitions(document, definitions);
    const [main] = candidates;
    if (!main) continue;
    const site = annotationSites(file).get(document.template.start);
    const tool = typedElsewhere(document);
    const obstacle = tool ? undefined : obstacleTo(candidates, site);
    if (tool)
      note(
        `Left alone, as typed by ${tool}: checked at run time, with scalars as sent. Remove those types to adopt.`,
        true,
      );
    else if (file.language.id === "graphql")
      note("A GraphQL file cannot be annotated. Import its typed documents from NAME.documents instead.", true);
    else if (obstacle) note(obstacle);
    else if (site) {
      const isFragment = main.definition.kind === Kind.FRAGMENT_DEFINITION;
      const data = dataTypeName({ kind: isFragment ? "fragment" : "operation", name: main.name });
      wanted.push({ site, types: isFragment ? [data] : [data, `${main.name}Variables`] });
    }
    if (!main.definition.name && !obstacle)
      note("An anonymous operation is typed, but its responses are neither checked nor converted. Give it a name.");
  }
  return { wanted, notes };
}

/** Its operations, or where it has none, the fragments that are written in it. */
function mainDefinitions(document: GqlDocument, all: NamedDefinition[]): NamedDefinition[] {
  const own = all.filter((each) => each.document === document);
  const operations = own.filter(({ definition }) => definition.kind === Kind.OPERATION_DEFINITION);
  if (operations.length > 0) return operations;
  return own.filter(({ definition }) => {
    const { start } = spanOf(definition);
    return !document.map.touchesInterpolation({ start, end: start + 1 });
  });
}

function obstacleTo([main, other]: NamedDefinition[], site: AnnotationSite | undefined): string | undefined {
  if (!main || main.document.file.language.id === "graphql") return undefined;
  const { file, template } = main.document;
  if (!site || template.isString || !makesDocuments(file, site.tag))
    return "Not annotated, as it is not known to be a parsed document. Tag it with the client's gql.";
  if (other) return "Not annotated, as one type cannot stand for several definitions. Give each a template of its own.";
  if (site.type) return undefined;
  if (!site.wrapping) return "Not annotated, as it is part of a larger expression. Move it to a constant.";
  // The parentheses of a JSDoc cast would part it from the variable that its types are named after.
  if (site.wrapping.closeAt !== undefined && template.name && !main.definition.name)
    return "Not annotated, as the operation is anonymous. Give it a name.";
  return undefined;
}
