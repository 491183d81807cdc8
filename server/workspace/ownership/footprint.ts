import { COMMON, DIALECTS } from "../../syntax/dialects";
import { STAND_IN } from "../../syntax/holes";
import { isExecutable, outline } from "../../syntax/outline";
import { kindOf, tokenTextsIn } from "../../syntax/tokens";

/** The names in one operation or fragment that tell which schema it was written for. */
export interface Footprint {
  /** "query", "mutation", "subscription" or "fragment". */
  keyword: string;
  name: string;
  rootFields: string[];
  typeConditions: string[];
  variableTypes: string[];
  spreads: string[];
}

const LOCAL_DIRECTIVES = new Set([COMMON, ...DIALECTS].flatMap(({ localFields }) => localFields ?? []));

/** Reads tokens rather than a tree, so that a definition with a syntax error still counts. */
export function footprintsIn(text: string): Footprint[] {
  return outline(text)
    .headings.filter(isExecutable)
    .map((heading) => readDefinition(heading.keyword, heading.name, tokenTextsIn(text, heading)));
}

/** What a definition is about, to tell one mistake from another. */
export function leadingName({ rootFields, typeConditions }: Footprint): string {
  return rootFields[0] ?? typeConditions[0] ?? "";
}

function readDefinition(keyword: string, name: string, tokens: string[]): Footprint {
  const footprint: Footprint = { keyword, name, rootFields: [], typeConditions: [], variableTypes: [], spreads: [] };
  const at = (index: number): string => tokens[index] ?? "";
  let braces = 0;
  let parentheses = 0;
  /** While inside a selection that the client resolves, the depth at which it stands. */
  let localDepth = Infinity;
  let lastRoot = -1;
  for (let index = 0; index < tokens.length; index++) {
    const text = at(index);
    const kind = kindOf(text);
    const before = at(index - 1);
    if (text === "(" || text === ")") parentheses += text === "(" ? 1 : -1;
    else if (parentheses > 0) {
      if (braces === 0 && kind === "name" && (before === ":" || before === "[")) footprint.variableTypes.push(text);
    } else if (text === "{") braces++;
    else if (text === "}") {
      if (--braces <= localDepth) localDepth = Infinity;
    } else if (kind !== "name" || braces > localDepth) continue;
    else if (before === "@") {
      if (!LOCAL_DIRECTIVES.has(text)) continue;
      if (braces === 0) return { ...footprint, typeConditions: [] };
      localDepth = braces;
      if (braces === 1 && lastRoot >= 0) footprint.rootFields.length = lastRoot;
    } else {
      localDepth = Infinity;
      lastRoot = braces === 1 ? -1 : lastRoot;
      // Meta-fields and unknown interpolations fit any schema.
      if (text.startsWith("__") || text.includes(STAND_IN)) continue;
      if (before === "on" && (at(index - 2) === "..." || (braces === 0 && keyword === "fragment")))
        footprint.typeConditions.push(text);
      else if (before === "...") {
        if (text !== "on") footprint.spreads.push(text);
      } else if (braces === 1 && keyword !== "fragment" && at(index + 1) !== ":")
        lastRoot = footprint.rootFields.push(text) - 1;
    }
  }
  return footprint;
}
