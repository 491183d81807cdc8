/**
 * Julia as a host: `gql"…"` strings, and calls of GraphQLClient.jl such as `query("books"; output_fields="id")`.
 * A call holds no GraphQL text, so the operation that the library would send is written out, mapped to its literals.
 */
import type { HostLanguage } from "../host";
import { declareInJulia } from "./declare";
import { JuliaModules } from "./modules";
import { QUOTINGS } from "./quote";
import { scanJulia } from "./scan";

export const julia: HostLanguage = {
  id: "julia",
  name: "Julia",
  endings: ["jl"],
  editorIds: ["julia"],
  scan: scanJulia,
  quotings: QUOTINGS,
  declare: declareInJulia,
  // The macro parses its string, and refuses anything less than a document.
  needsWholeDocuments: true,
  nothingFound:
    'No GraphQL found: no gql"…" string, and no call of GraphQLClient with a literal name. Calls count where this file, or one that includes it, imports GraphQLClient.',
  calls: { title: "GraphQLClient calls", createIndex: () => new JuliaModules() },
};
