import type { ProjectSelector } from "./selector";

interface Position {
  line: number;
  character: number;
}

interface Range {
  start: Position;
  end: Position;
}

/** A row of the explorer or of a picker. All its text is plain. */
export interface SchemaEntry {
  /** A schema coordinate, such as `Query.books(first:)`, or a group's own name, such as `#enum`. */
  id: string;
  label: string;
  /** "branch": a possible type of a union or interface. */
  kind: "root" | "group" | "field" | "argument" | "inputField" | "value" | "branch" | "directive" | TypeKeyword;
  /** Its type, or a group's size. */
  detail: string;
  /** The start of its description, on one line. Absent in the tree, which asks for documentation on demand. */
  summary?: string;
  hasChildren: boolean;
  isDeprecated: boolean;
}

export type TypeKeyword = "type" | "interface" | "union" | "enum" | "input" | "scalar";

/** A root field, and the path of names below it, written as in `--fields`. */
export interface BuildRoute {
  field: string;
  path: string[];
}

/** A field or possible type, and what is selected in it. */
export interface PickedField {
  name: string;
  children: PickedField[];
}

export interface BuildChoices {
  /** An argument that `isNeeded` is passed whether or not it is picked. One that `identifies` says which object is meant. */
  arguments: (SchemaEntry & { isNeeded: boolean; identifies: boolean })[];
  /** `omission` says why a field is never selected unasked. */
  fields: (SchemaEntry & { omission?: string; hasFields: boolean })[];
  /** What to start from: a screenful, or with `isNested`, a few fields. */
  selected: PickedField[];
}

export interface BuildParams extends ProjectSelector {
  field: string;
  /** Optional arguments to pass too. Without a list, the one that identifies the object is passed. */
  arguments?: string[];
  fields?: string;
  alias?: string;
  name?: string;
  depth?: number;
  /** Where to insert it. */
  cursor?: { uri: string; position: Position; tabSize?: number; insertSpaces?: boolean };
}

export interface BuildResult {
  /** The operation alone. */
  text: string;
  operationName: string;
  /** JSON text, so that large integers keep their digits. */
  variables: string;
  /** Sentences on what was left out, renamed or filled in. */
  notes: string[];
  /** Absent without a cursor, and in a file that takes no operations, such as a schema. */
  edits?: { range: Range; newText: string }[];
}

export interface BuildRequests {
  /** Without `id`, the top of the tree. */
  "gqlens/schemaChildren": { params: ProjectSelector & { id?: string }; result: SchemaEntry[] };
  /** The best matches; `total` counts them all. */
  "gqlens/schemaSearch": {
    params: ProjectSelector & { query: string };
    result: { entries: SchemaEntry[]; total: number };
  };
  /** Markdown that is safe to show. */
  "gqlens/schemaDocumentation": { params: ProjectSelector & { id: string }; result: string };
  /** Null for what is built into GraphQL. */
  "gqlens/schemaLocation": { params: ProjectSelector & { id: string }; result: { uri: string; range: Range } | null };
  "gqlens/rootFields": { params: ProjectSelector; result: SchemaEntry[] };
  /** The shortest route to a type or field from each root field that reaches it, shortest first. */
  "gqlens/routesTo": { params: ProjectSelector & { id: string }; result: BuildRoute[] };
  "gqlens/buildChoices": { params: ProjectSelector & BuildRoute & { isNested?: boolean }; result: BuildChoices };
  /** A free name for an operation on a root field, in the file at `into`, and whether `name` is in use already. */
  "gqlens/operationName": {
    params: ProjectSelector & { field: string; into?: string; name?: string };
    result: { suggested: string; isTaken: boolean };
  };
  "gqlens/build": { params: BuildParams; result: BuildResult };
}
